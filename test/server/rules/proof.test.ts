import { describe, expect, test } from "vitest";
import { check } from "../../../server/rules/check";
import { doubtful, FIRM, GUESSED, weakest } from "../../../server/rules/evidence/grounds";
import { analyse } from "../../analyse";
import { svdOf } from "./svd-of";

const HEADER = `typedef struct { volatile unsigned CR, MODE; const volatile unsigned ID; } DEV_Type;
#define DEV ((DEV_Type *)0x50000000)
#define DEV_CR_ON_Pos 3
#define DEV_CR_ON_Msk (1u << DEV_CR_ON_Pos)
#define DEV_MODE_FAST_Pos 5
#define DEV_MODE_FAST_Msk (1u << DEV_MODE_FAST_Pos)

#define WAKE (*(volatile unsigned char *)0x55)
#define EDGE 0
#define DEEP 5

#define PINS (*(volatile unsigned char *)0x56)
#define PULL 0
#define SLEW 4
`;

function findings(statement: string, isChipGuessed: boolean, settings = {}) {
  const source = `#include "dev.h"\nvoid f(void) { ${statement} }`;
  return check(analyse(source, { headers: { "dev.h": HEADER }, isChipGuessed }).analysis, settings);
}

test("the weakest ground decides", () => {
  const [first, second] = [doubtful("First."), doubtful("Second.")];
  expect(weakest([])).toBe(FIRM);
  expect(weakest([FIRM, first, second])).toBe(first);
  expect(weakest([first, GUESSED, FIRM])).toBe(GUESSED);
});

describe("where the chip is a guess", () => {
  test.each([
    ["DEV->CR |= DEV_CR_ON_Pos;", "position-as-mask", "warning"],
    ["DEV->CR |= DEV_MODE_FAST_Msk;", "wrong-register", "warning"],
    ["PINS |= 1 << EDGE;", "wrong-register", "info"],
    ["DEV->ID = 1;", "write-read-only", "info"],
  ])("%s draws %s as %s", (statement, rule, severity) => {
    expect(findings(statement, false)).toMatchObject([{ rule, severity: "warning" }]);
    expect(findings(statement, true)).toMatchObject([{ rule, severity }]);
  });

  test("a note names its doubt, and no setting raises it", () => {
    expect(findings("DEV->ID = 1;", true, { "write-read-only": "error" })).toMatchObject([
      { severity: "info", message: "DEV.ID is read-only, so this write has no effect. The chip is only a guess." },
    ]);
  });
});

describe("code for another chip than the SVD's", () => {
  const svd = svdOf(
    { name: "CTRL", fields: { ON: [0, 1] } },
    { name: "STAT", access: "read-only", description: "Status", fields: { BUSY: [0, 1] } },
  );
  const severities = (lines: string, options = {}) =>
    check(analyse(`#define AT(a) (*(volatile unsigned *)(a))\n${lines}\n`, { svd, ...options }).analysis)
      .filter(({ rule }) => rule === "write-read-only")
      .map(({ severity }) => severity);
  const write = (name: string, field: string) =>
    `#define ${name} AT(0x50000004)\n#define ${name}_${field}_Pos 0\n#define ${name}_${field}_Msk 1\nvoid f(void) { ${name} = ${name}_${field}_Msk; }`;

  test("is not shown by a name of the project's own", () =>
    expect(severities(write("MY_STATE", "BSY"))).toEqual(["warning"]));
  test("is shown by another register's name", () => expect(severities(write("DEV_CTRL", "BUSY"))).toEqual(["info"]));
  test("is shown by another field's name", () => expect(severities(write("MY_STATE", "INIT"))).toEqual(["info"]));
  test("is shown by the part that the build defines", () => {
    const built = (part: string) =>
      severities(`#define ${part}\n${write("MY_STATE", "BSY")}`, { svd: svd.replace("CHIP", "STM32F072") });
    expect(built("STM32F042x6")).toEqual(["warning"]);
    expect(built("STM32G0B1xx")).toEqual(["info"]);
  });
});

test("a line's bit in one register is its bit in another, however few lines they have", () => {
  const text = (
    name: string,
  ) => `typedef struct { volatile unsigned MASK2, FALL2; } LINE_Type;\n#define LINE ((LINE_Type *)0x50000000)
#define LINE_MASK2_IM34_Pos 2\n#define LINE_MASK2_IM34_Msk 4\n#define LINE_FALL2_${name}_Pos 2\n#define LINE_FALL2_${name}_Msk 4
void f(void) { LINE->FALL2 |= LINE_MASK2_IM34_Msk; }`;
  expect(check(analyse(text("FT34")).analysis)).toEqual([]);
  expect(check(analyse(text("FT35")).analysis)).toMatchObject([{ rule: "wrong-register" }]);
});

test("a constant that only a heading ties to its register is tied firmly where the SVD agrees", () => {
  const text = `typedef struct { volatile unsigned CTRL, MODE; } DEV_Type;\n#define DEV ((DEV_Type *)0x50000000)

/* Bit definition for DEV_CTRL register */\n#define DEV_WAKE 0x0008\n#define DEV_STOP 0x0010

void f(void) { DEV->MODE |= DEV_WAKE; }`;
  const rules = (wake: string) => {
    const svd = svdOf(
      { name: "CTRL", fields: { [wake]: [3, 1], STOP: [4, 1] } },
      { name: "MODE", fields: { FAST: [3, 1] } },
    );
    return check(analyse(text, { svd }).analysis).map(({ rule }) => rule);
  };
  expect(rules("WAKE")).toEqual(["wrong-register"]);
  expect(rules("OTHER")).toEqual([]);
});
