import { describe, expect, test } from "vitest";
import { isHarmless } from "../../../../client/debug/evaluate";
import { assignmentAsC } from "../../../../client/values/c-text";
import { headerCatalogue } from "../../../../server/features/catalogue/headers";
import { mentionsAround } from "../../../../server/features/catalogue/mentions";
import { spellingOf } from "../../../../server/features/catalogue/spelling";
import { analyse } from "../../../analyse";

const HEADER = `
typedef struct { volatile unsigned CR; volatile unsigned DR; volatile unsigned SLOT[2]; } UART_TypeDef;
#define UART1 ((UART_TypeDef *)0x40001000)
#define UART2 ((UART_TypeDef *)0x40002000)
#define UART_CR_EN_Pos 0
#define UART_CR_EN_Msk (1u << UART_CR_EN_Pos)
#define UART_CR_STOP_Pos 4
#define UART_CR_STOP_Msk (3u << UART_CR_STOP_Pos)
#define UART_CR_STOP_Half 1u
#define UART_CR_STOP_Two 2u
#define WDT_KEY (*(volatile unsigned short *)0x40003000)
#define ENABLE(h) ((h)->Instance->CR |= UART_CR_EN_Msk)
typedef struct { UART_TypeDef *Instance; } Handle;
UART_TypeDef *next(void);
`;

function mentions(body: string) {
  const { analysis, offset } = analyse(`${HEADER}void f(Handle *h, UART_TypeDef **all, int i) {$0\n${body}\n}`);
  const { text } = analysis.source;
  const lineOf = (at: number) => text.slice(offset, at).split("\n").length - 1;
  return mentionsAround(analysis, offset, [headerCatalogue(analysis.registerMap, "/")!]).map((each) => ({
    ...each,
    written: text.slice(each.start, each.end),
    lines: [lineOf(each.scope.start), lineOf(each.scope.end)],
  }));
}

describe("a register in the source", () => {
  test("has its address, its place in the tree and its hazard", () => {
    expect(mentions("UART2->DR = i;")).toMatchObject([
      {
        written: "DR",
        lvalue: undefined,
        listed: { peripheral: "UART2", register: "UART2.DR" },
        register: { address: 0x40002004n, hazard: { kind: "side-effect" } },
      },
    ]);
  });

  test.each([
    ["h->Instance->CR |= UART_CR_EN_Msk;", "CR", "h->Instance->CR"],
    ["ENABLE(h);", "ENABLE", "(h)->Instance->CR"],
    ["all[i + 1]->CR = 0;", "CR", "all[i+1]->CR"],
    ["UART1->SLOT[i] = 0;", "SLOT", "((UART_TypeDef*)0x40001000)->SLOT[i]"],
  ])("in %s is left to the debugger to place", (body, written, lvalue) => {
    expect(mentions(body)).toMatchObject([{ written, lvalue, listed: { peripheral: "UART1" } }]);
    expect(isHarmless(lvalue)).toBe(true);
  });

  test.each(["next()->CR = 0;", "all[i++]->CR = 0;", "all[UART1->DR]->CR = 0;"])("in %s is not", (body) => {
    expect(mentions(body).find(({ written }) => written === "CR")).toMatchObject({ lvalue: undefined });
  });
});

test("a local is a copy only from its load until it is given something else, and only unshifted", () => {
  const body = [
    "unsigned t = UART1->CR;",
    "t |= UART_CR_EN_Msk;",
    "t = UART2->CR;",
    "t = 5;",
    "t = UART1->CR >> 4;",
    "i = t;",
  ];
  const copies = mentions(body.join("\n")).filter(({ variable }) => variable);
  expect(copies.map(({ written, register, lines }) => `${written} ${register.path} ${lines}`)).toEqual([
    "t UART1.CR 2,3",
    "t UART1.CR 2,3",
    "t UART2.CR 4,4",
  ]);
});

describe("headers alone", () => {
  const { registerMap } = analyse(HEADER).analysis;
  const catalogue = headerCatalogue(registerMap, "/")!;

  test("give peripherals, registers and fields", () => {
    expect(catalogue.device.peripherals.map(({ name, group = "" }) => `${group}/${name}`)).toEqual([
      "UART/UART1",
      "UART/UART2",
      "/WDT",
    ]);
    expect(catalogue.registersOf("UART2").map(({ name }) => name)).toEqual(["CR", "DR", "SLOT[0]", "SLOT[1]"]);
    expect(catalogue.registersAt(0x40001003n)[0]!.fields.map(({ name }) => name)).toEqual(["EN", "STOP"]);
  });

  test("give no address in memory to a register of a chip on a bus", () => {
    const chip = analyse("#define ACC_CTRL_REG 0x20\n#define ACC_CTRL_RATE_Pos 4\n#define ACC_CTRL_RATE_Msk 0xF0\n");
    expect(headerCatalogue(chip.analysis.registerMap, "/")!.registersOf("ACC")).toMatchObject([{ address: undefined }]);
  });

  test("give no device where they define no register", () => {
    expect(
      headerCatalogue(
        analyse("#define USE_UART_REGISTER_CALLBACKS 1\nstruct point { int x; } origin;").analysis.registerMap,
        "/",
      ),
    ).toBeUndefined();
  });

  test.each([
    [0x40002000n, 0x21n, "UART2->CR = (UART_CR_STOP_Two << UART_CR_STOP_Pos) | UART_CR_EN_Msk;"],
    [0x40003000n, 0xaan, "WDT_KEY = 0x00AAU;"],
  ])("spell the register at %s", (address, value, text) => {
    const register = catalogue.registersAt(address)[0]!;
    expect(assignmentAsC(register, spellingOf(registerMap, register), value)).toBe(text);
  });
});
