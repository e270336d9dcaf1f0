import fc from "fast-check";
import { expect, test } from "vitest";
import { formatNumber, NUMBER_FORMATS, parseValue } from "../../../client/values/numbers";

test.each([
  ["12", 12n],
  [" 0x0000_200C\n", 0x200cn],
  ["0X200cUL;", 0x200cn],
  ["0b1100", 12n],
  ["0x2000'0000u", 0x20000000n],
  ["0000200C", 0x200cn],
  ["00002000", 0x2000n],
  ["dead beef", 0xdeadbeefn],
  ["20h", 0x20n],
  ["-1", 0xffffffffn],
])("%j is %s", (text, value) => expect(parseValue(text, 32)).toEqual({ value }));

test.each(["", "0x", "1.5", "twelve", "--1"])("%j is no number", (text) => {
  expect(parseValue(text, 32).error).toMatch(/Enter a number/);
});

test("a number is checked against the width", () => {
  expect(parseValue("3", 2)).toEqual({ value: 3n });
  expect(parseValue("4", 2).error).toBe("That does not fit in 2 bits: the most is 3.");
  expect(parseValue("-3", 2).error).toMatch(/does not fit/);
});

test("what is shown can be typed back", () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 64 }),
      fc.bigInt(),
      fc.constantFrom(...NUMBER_FORMATS),
      (width, bits, format) => {
        const value = BigInt.asUintN(width, bits);
        expect(parseValue(formatNumber(value, width, format), width)).toEqual({ value });
      },
    ),
  );
});
