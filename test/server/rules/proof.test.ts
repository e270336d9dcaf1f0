import { describe, expect, test } from "vitest";
import { check } from "../../../server/rules/check";
import { doubtful, FIRM, GUESSED, weakest } from "../../../server/rules/evidence/grounds";
import { analyse } from "../../analyse";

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
