import { expect, test } from "vitest";
import { FrontEnd } from "../../../server/c/front-end";
import { Analysis } from "../../../server/registers/analysis";
import { check } from "../../../server/rules/check";
import { analyse } from "../../analyse";
import { flagsFor } from "../c/unit";

const CHIP = `typedef struct { volatile unsigned char A, B, C, D; } T;\n#define P ((T *)0x40001000)\n`;
const listed = (analysis: Analysis) =>
  analysis
    .readings()
    .flatMap((reading) => reading.accesses())
    .sort((a, b) => a.range.start - b.range.start)
    .map(({ register, outsideBuild, bits }) => `${register.name}=${bits?.ones}${outsideBuild ? " outside" : ""}`);

test("every branch is read once, however they nest, and those left out are marked", () => {
  const { analysis } = analyse(`${CHIP}void f(void) {
#if defined(ONE)
  P->A = 1;
#ifdef TWO
  P->A = 2;
#else
  P->A = 3;
#endif
#elif defined(FOUR)
  P->B = 4;
#else
  P->C = 5;
#ifdef EIGHT
  P->C = 8;
#endif
#endif
  P->D = 6;
}
#if 0
#define SEVEN 7
void g(void) { P->D = SEVEN; }
#endif`);
  expect(listed(analysis)).toEqual([
    "A=1 outside",
    "A=2 outside",
    "A=3 outside",
    "B=4 outside",
    "C=5",
    "C=8 outside",
    "D=6",
    "D=7 outside",
  ]);
  expect(analysis.accesses()).toHaveLength(2);
});

test("an offset leads to the reading that has it, and what is left out draws no warning", () => {
  const { analysis, offset } = analyse(`${CHIP}void f(void) {\n#ifdef X\n#ifdef Y\nP->$0A = 300;\n#endif\n#endif\n}`);
  expect(analysis.at(offset).sectionAt(offset)!.accessesAround(offset)).toMatchObject([{ outsideBuild: true }]);
  expect(analysis.at(0)).toBe(analysis);
  expect(analysis.readings().flatMap((reading) => check(reading))).toEqual([]);
});

test.each(["#if USE_P == TRUE || defined(DOCS)", "#if (USE_P && !OTHER)"])(
  "a driver under %s has its switch on in the headers too",
  (condition) => {
    const headers = { "hal.h": `#define TRUE 1\n#define USE_P 0\n#if USE_P\n${CHIP}#endif\n` };
    const text = `#include "hal.h"\n${condition}\nvoid start(void) {\n${"  P->A = 1;\n".repeat(6)}}\n#endif`;
    expect(listed(analyse(text, { headers }).analysis)).toEqual(Array(6).fill("A=1 outside"));
  },
);

test("a branch that opens among the leading includes is known to be taken in each file that shares them", () => {
  const [frontEnd, flags] = [new FrontEnd(), flagsFor({ headers: { "chip.h": CHIP } })];
  const units = ["/a.c", "/b.c"].map((path) =>
    frontEnd.read({ path, text: `#if 1\n#include "chip.h"\nvoid f(void) { P->A = 1; }\n#endif` }, flags, "c"),
  );
  expect(units[0]!.base).toBe(units[1]!.base);
  expect(units.map((unit) => listed(Analysis.of(unit.file, unit, [], {})))).toEqual([["A=1"], ["A=1"]]);
});

test("a branch for another chip is read with that chip's header, and without this one's description", () => {
  const headers = {
    "chip.h": `#if defined(SMALL)\n${CHIP}#elif defined(LARGE)\n#define Q (*(volatile unsigned char *)0x40001000)\n#endif\n`,
  };
  const register = "<register><name>ONLY_SMALL</name><addressOffset>0</addressOffset><size>8</size></register>";
  const svd = `<device><name>SMALL</name><peripherals><peripheral><name>P</name><baseAddress>0x40001000</baseAddress><registers>${register}</registers></peripheral></peripherals></device>`;
  const text = `#include "chip.h"\nvoid start(void) {\n  P->A = 1;\n#ifdef LARGE\n  Q = 2;\n#endif\n}\n`;
  expect(listed(analyse(text, { headers, svd, defines: ["SMALL"] }).analysis)).toEqual(["ONLY_SMALL=1", "Q=2 outside"]);
});

test("a header's name under the same switch as its use, or under the opposite", () => {
  const headers = {
    "board.h": `${CHIP}#define FAN\n#ifdef LED\n#define LED_PORT P->A\n#endif\n#ifndef FAN\n#define NO_FAN P->B\n#endif\n`,
  };
  const text = `#include "board.h"\nvoid start(void) {\n#ifdef LED\nLED_PORT = 1;\n#endif\n#ifdef FAN\nP->C = 2;\n#else\nNO_FAN = 3;\n#endif\n}\n`;
  expect(listed(analyse(text, { headers }).analysis)).toEqual(["A=1 outside", "C=2", "B=3 outside"]);
});

test("a statement whose name only a false branch defines", () => {
  const text = `${CHIP}#if ONE\n#define UARTx P\n#elif TWO\n#define UARTx Q\n#endif\nvoid f(void) { UARTx->A = $01; P->B = 2; }`;
  const { analysis, offset } = analyse(text);
  expect(listed(analysis)).toEqual(["A=1 outside", "B=2"]);
  expect(analysis.at(offset).accesses()).toHaveLength(1);
});

test("an access in the arguments of a macro that is switched off is listed, and not one in its own body", () => {
  const { analysis } = analyse(
    `${CHIP}#define LOG(x) do { if (0) put(P->D, x); } while (0)\nvoid f(void) { LOG(P->A); }`,
  );
  expect(analysis.accesses()).toMatchObject([{ register: { name: "A" }, doubtful: true }]);
});

test("large headers are read again for the switches that need it, which also serve a branch that asks for more", () => {
  const idle = ["X", "Y", "Z"];
  const tests = idle.map((name) => `#if ${name}\n#endif\n`).join("");
  const headers = { "hal.h": `/*${" ".repeat(7_000_000)}*/\n${CHIP}${tests}#if DUAL\n#define Q P\n#endif\n` };
  const plain = idle.map((name) => `#if ${name}\nP->A = 1;\n#endif\n`).join("");
  const text = `#include "hal.h"\nvoid f(void) {\n${plain}#if DUAL\nQ->B = 2;\n#endif\n#if X && DUAL\nQ->C = 3;\n#endif\n}`;
  expect(listed(analyse(text, { headers }).analysis).slice(idle.length)).toEqual(["B=2 outside", "C=3 outside"]);
});

test("of a name's definitions under false conditions, the one inside this build's own branch is read", () => {
  const names = "#if SMALL\n#define PORT SMALL_PORT\n#endif\n#if LARGE\n#if WIRED\n#define PORT P\n#endif\n#endif\n";
  const { analysis } = analyse(`${CHIP}${names}void f(void) { PORT->A = 1; }`, { defines: ["LARGE"] });
  expect(listed(analysis)).toEqual(["A=1 outside"]);
});
