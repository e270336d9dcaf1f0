import fc from "fast-check";
import { expect, test } from "vitest";
import { assignmentAsC, readingAsC } from "../../../client/values/c-text";
import { field, register } from "../registers";

const CR = register("UART1.CR", 0x40000000n, { fields: [field("EN", 0), field("STOP", 4, 2)] });
const MACROS = { EN: 1, STOP: 0x30, STOP_Pos: 4, STOP_TWO: 0x20, STOP_0: 0x10 };
const SPELLING = {
  lvalue: "UART1->CR",
  fields: [
    { lsb: 0, width: 1, mask: "EN", values: [] },
    { lsb: 4, width: 1, mask: "STOP_0", values: [] },
    { lsb: 4, width: 2, mask: "STOP", position: "STOP_Pos", values: [{ value: 2n, text: "STOP_TWO" }] },
  ],
};

test.each([
  [0x21n, "UART1->CR = STOP_TWO | EN;"],
  [0x30n, "UART1->CR = (3U << STOP_Pos);"],
  [0x101n, "UART1->CR = EN | 0x00000100U;"],
  [0n, "UART1->CR = 0x00000000U;"],
])("%s is written in the header's names", (value, text) => expect(assignmentAsC(CR, SPELLING, value)).toBe(text));

test("the statement has the value that it was made from", () => {
  fc.assert(
    fc.property(fc.bigInt(0n, 0xfffn), (value) => {
      const terms = assignmentAsC(CR, SPELLING, value).replace(/.* = |U\b|;/g, "");
      expect(new Function(...Object.keys(MACROS), `return ${terms}`)(...Object.values(MACROS))).toBe(Number(value));
    }),
  );
});

test("a field is read by its macros, or without a header by numbers", () => {
  expect(readingAsC(CR, SPELLING, CR.fields[1])).toBe("((UART1->CR & STOP) >> STOP_Pos)");
  expect(readingAsC(CR, undefined, CR.fields[0])).toBe("((*(volatile uint32_t *)0x40000000UL) & 0x00000001U)");
});
