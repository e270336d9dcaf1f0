import { describe, expect, test } from "vitest";
import { check } from "../../../server/rules/check";
import { analyse } from "../../analyse";
import { inFunction } from "../../example";
import { rulesFiring } from "./findings";
import { svdOf, type Fields } from "./svd-of";

/** Sound code that looks like a slip. Each test also has the nearest real slip, which must still be reported. */

/** A header for the peripheral `DEV`. A register's constants leave out the `x` of its name. */
function headerOf(registers: Record<string, Fields>) {
  const macros = Object.entries(registers).flatMap(([register, fields]) =>
    Object.entries(fields).map(([field, [lsb, width]]) => {
      const name = `DEV_${register.replace("x", "")}_${field}`;
      return `#define ${name}_Pos ${lsb}\n#define ${name}_Msk (${2 ** width - 1}u << ${name}_Pos)`;
    }),
  );
  return `typedef struct { volatile unsigned ${Object.keys(registers).join(", ")}; } DEV_Type;
#define DEV ((DEV_Type *)0x50000000)\n${macros.join("\n")}\n`;
}

function findingsIn(header: string, statements: string, svd?: string) {
  const { analysis } = analyse(`#include "dev.h"\nvoid f(unsigned n) {\n${statements}\n}`, {
    headers: { "dev.h": header },
    svd,
  });
  return check(analysis).map(({ severity, rule }) => `${severity} ${rule}`);
}

describe("wrong-register", () => {
  const WARNS = ["warning wrong-register"];

  test("a register's own mask may be built from another's", () => {
    const header = `${headerOf({ IN1: { LOCK1: [7, 1], ON: [0, 1] }, IN2: { LOCK5: [7, 1], LOCK6: [15, 1], RATE: [0, 2] } })}
#define DEV_IN2_LOCKS (DEV_IN1_LOCK1_Msk | (DEV_IN1_LOCK1_Msk << 8))`;
    expect(findingsIn(header, "DEV->IN2 &= ~DEV_IN2_LOCKS;")).toEqual([]);
    expect(findingsIn(header, "DEV->IN2 &= ~DEV_IN1_LOCK1_Msk;")).toEqual(WARNS);
  });

  test("a constant that is built from a register's own is meant for it", () => {
    const header = (shift: string) =>
      `${headerOf({ BAUD: { STEP: [0, 4], SLOW: [8, 1] }, DIV: { MODE: [14, 2], ON: [0, 1] } })}\n#define DEV_BAUD_FINE (2u << ${shift})`;
    expect(findingsIn(header("DEV_DIV_MODE_Pos"), "DEV->DIV = DEV_BAUD_FINE;")).toEqual([]);
    expect(findingsIn(header("14"), "DEV->DIV = DEV_BAUD_FINE;")).toEqual(WARNS);
  });

  test("a macro may sort flags by their register", () => {
    const header = `${headerOf({ SR: { DONE: [0, 1], BUSY: [1, 1] }, ECC: { FIXED: [30, 1], FAILED: [31, 1] } })}
#define ACKNOWLEDGE(flags) if ((flags) & DEV_ECC_FIXED_Msk) DEV->ECC = (flags); else DEV->SR = (flags)`;
    expect(findingsIn(header, "unsigned seen = DEV->SR; ACKNOWLEDGE(seen);")).toEqual([]);
    expect(findingsIn(header, "unsigned seen = DEV->SR; if (seen & DEV_ECC_FIXED_Msk) DEV->ECC = 0;")).toEqual(WARNS);
  });

  test("a constant is its register's when the SVD has another of the same name", () => {
    const header = headerOf({ CAPxR: {}, CAPxCR: { EDGE: [20, 1], ARM: [21, 1] }, MODE: { FAST: [20, 1] } });
    const svd = svdOf(
      { name: "CAPCR", fields: { EDGE: [20, 1], COUNT: [0, 16] } },
      { name: "CAPCCR", fields: { RISING: [20, 1], GO: [21, 1] } },
      { name: "MODE", fields: { FAST: [20, 1] } },
    );
    expect(findingsIn(header, "DEV->CAPxCR |= DEV_CAPCR_EDGE_Msk;", svd)).toEqual([]);
    expect(findingsIn(header, "DEV->MODE |= DEV_CAPCR_EDGE_Msk;", svd)).toEqual(WARNS);
  });

  test("a line's bit serves in each register of lines, also where one mask names them all", () => {
    const lines = (stem: string): Fields => Object.fromEntries([0, 1, 2, 3].map((line) => [stem + line, [line, 1]]));
    const header = headerOf({ GATE: lines("GA"), RISE: { ...lines("UP"), UP: [0, 4] }, MODE: { FAST: [2, 1] } });
    expect(findingsIn(header, "DEV->RISE &= ~DEV_GATE_GA2_Msk;")).toEqual([]);
    expect(findingsIn(header, "DEV->MODE &= ~DEV_GATE_GA2_Msk;")).toEqual(WARNS);
  });

  test.each([
    ["ACTGAIN", []],
    ["GAHSIN", []],
    ["DELAY", WARNS],
  ])("the mask of GAIN on the field %s at the same bits", (field, expected) => {
    const header = headerOf({ WANT: { GAIN: [4, 2], ON: [0, 1] }, HAVE: { [field]: [4, 2], OK: [9, 1] } });
    expect(findingsIn(header, "n = DEV->HAVE & DEV_WANT_GAIN_Msk;")).toEqual(expected);
  });
});

describe("wrong-complement", () => {
  test.each([
    "TIM2->CR1 &= TIM_CR1_CEN; TIM2->CR1 |= n << TIM_CR1_CKD_Pos;",
    "TIM2->PSC = 0; TIM2->CR1 = TIM2->CR1 & TIM_CR1_CKD; TIM2->DIER = 0;",
    "TIM2->CR1 &= ~TIM_CR1_CKD | (~n << TIM_CR1_CKD_Pos);",
    "unsigned mode = 0; if (n) mode = value; MODIFY_REG(TIM2->CR1, ~TIM_CR1_CEN, mode << TIM_CR1_CMS_Pos);",
  ])("silent on %s", (statements) => expect(rulesFiring(inFunction(statements))).toEqual([]));

  test.each([
    "TIM2->CR1 &= TIM_CR1_CKD; TIM2->CR1 |= n << TIM_CR1_CKD_Pos;",
    "TIM2->CR1 &= TIM_CR1_CEN; TIM2->CR1 |= TIM_CR1_DIR;",
    "TIM2->CR1 &= TIM_CR1_CEN; TIM2->CR1 &= ~TIM_CR1_CKD; TIM2->CR1 |= n << TIM_CR1_CKD_Pos;",
    "TIM2->CR1 &= ~TIM_CR1_CKD | n;",
    "TIM2->CR1 &= TIM_CR1_CEN; TIM2->CR1 |= n << 8;",
    "MODIFY_REG(TIM2->CR1, ~TIM_CR1_CKD, 0);",
    "TIM2->PSC = 0; TIM2->CR1 &= TIM_CR1_CEN; TIM2->DIER = 0;",
    "TIM2->CR1 = TIM2->CR1 & TIM_CR1_CEN; TIM2->DIER = 0;",
  ])("fires on %s", (statements) => expect(rulesFiring(inFunction(statements))).toContain("wrong-complement"));

  test("a bit that the SVD lacks, among flags that a 1 clears, is taken for one", () => {
    const fields: Fields = { SENT: [0, 1], LOST: [1, 1] };
    const header = headerOf({ EVENTS: { ...fields, WOKEN: [2, 1] } });
    const findings = (more: string) =>
      findingsIn(header, "DEV->EVENTS &= DEV_EVENTS_WOKEN_Msk;", svdOf({ name: "EVENTS", fields, more }));
    expect(findings("<modifiedWriteValues>oneToClear</modifiedWriteValues>")).toEqual([]);
    expect(findings("")).toEqual(["warning wrong-complement"]);
  });
});

test("a key that unlocks a register for the next write need not fit in it", () => {
  expect(rulesFiring(inFunction("TIM2->PSC = 0xC0DE1234; TIM2->PSC = n;"))).not.toContain("value-too-wide");
  expect(rulesFiring(inFunction("TIM2->PSC = 0xC0DE1234; TIM2->ARR = n;"))).toContain("value-too-wide");
  expect(rulesFiring(inFunction("TIM2->PSC = 84000; TIM2->PSC = n;"))).toContain("value-too-wide");
});

test("a comment that gives a register two accesses proves neither", () => {
  const header = (comment: string) => headerOf({ REG: {} }).replace("REG;", `REG; /* ${comment} */`);
  expect(findingsIn(header("Queue (Read Only), or its mask (Read/Write)"), "DEV->REG = n;")).toEqual([]);
  expect(findingsIn(header("Queue (Read Only)"), "DEV->REG = n;")).toEqual(["warning write-read-only"]);
});

describe("where only the SVD gives the access", () => {
  const fields: Fields = { LOW: [0, 4], HIGH: [4, 4] };
  const header = headerOf({ REG: fields });

  test.each([
    ["Port input", ["warning write-read-only"]],
    ["Converted data", ["warning write-read-only"]],
    ["Boot address", ["info write-read-only"]],
    ["Event input mask register", []],
    ["Flag clear register", []],
  ])("a write to the read-only %j", (description, expected) => {
    const svd = svdOf({ name: "REG", description, access: "read-only", fields });
    expect(findingsIn(header, "DEV->REG = n;", svd)).toEqual(expected);
  });

  test("the header's const settles it", () => {
    const svd = svdOf({ name: "REG", description: "Boot address", access: "read-only", fields });
    expect(findingsIn(header.replace("volatile", "const volatile"), "DEV->REG = n;", svd)).toEqual([
      "warning write-read-only",
    ]);
  });

  test.each([
    ["read-only", "DEV->REG = n;"],
    ["write-only", "n = DEV->REG;"],
  ])("a %s register whose fields are not the header's is another register", (access, statement) => {
    const svd = svdOf({ name: "RESULT", description: "Converted data", access, fields: { SAMPLE: [8, 24] } });
    expect(findingsIn(header, statement, svd)).toEqual([]);
    expect(findingsIn(headerOf({ REG: { SAMPLE0: [8, 1], SAMPLE1: [9, 1] } }), statement, svd)).toHaveLength(1);
  });

  test.each([
    ["Command", "", ["warning read-write-only"]],
    ["Output enable", "", ["info read-write-only"]],
    ["Command", "<description>A read always returns 0</description>", []],
  ])("a read of the write-only %j %s", (description, more, expected) => {
    const svd = svdOf({ name: "REG", description, access: "write-only", fields, more });
    expect(findingsIn(header, "n = DEV->REG;", svd)).toEqual(expected);
  });
});

test("a bit-field's comment may go through the field's own bits", () => {
  const header = (comment: string) =>
    `typedef struct { volatile struct {\nunsigned a : 4;\nunsigned mode : 3; /* ${comment} */\n} CR; volatile unsigned SR; } DEV_Type;\n#define DEV ((DEV_Type *)0x50000000)\n`;
  expect(rulesFiring(analyse(header("bit0: runs, bit1: repeats")))).toEqual([]);
  expect(rulesFiring(analyse(header("bit0: runs")))).toEqual(["layout-mismatch"]);
});
