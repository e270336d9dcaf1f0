import fc from "fast-check";
import { expect, test } from "vitest";
import { entriesFor } from "../../../../../server/registers/facts/families/entries";
import { familyOf } from "../../../../../server/registers/facts/families/family";
import { match, phrasingOf, readPhrasings, readPieces } from "../../../../../server/registers/facts/families/notation";
import "../../../../seed";

const example = (patterns = "") => patterns.split(",")[0]!.replace(/#/g, "1").replace(/[?*]/g, "A");

test.each(["STM32F407", "ATMEGA328P"])("every line of the table of %s can be read", (part) => {
  const { table, holds } = familyOf(part)!;
  const everything = { table, holds: () => true };
  for (const block of table.lines) {
    for (const line of [block, ...block.children, ...block.children.flatMap(({ children }) => children)]) holds(line);
    for (const register of block.children) {
      const entries = entriesFor(everything, example(block.words[0]), example(register.words[0]));
      expect(entries.length, register.words.join(" ")).toBeGreaterThanOrEqual(register.children.length);
      for (const { names, place, subject, phrasings } of entries) {
        expect(subject !== "" || phrasings.every(({ long }) => long), names[0]).toBe(true);
        if (typeof place === "string") continue;
        for (const { lsb, width } of place) expect(width > 0 && lsb + width <= 32, names[0]).toBe(true);
      }
    }
  }
});

test("bits read back", () =>
  fc.assert(
    fc.property(fc.nat(31), fc.integer({ min: 1, max: 16 }), fc.nat(31), (lsb, width, bit) => {
      expect(readPieces(`R.${lsb + width - 1}:${lsb}+${bit}`)).toEqual([
        { register: "R", lsb, width },
        { lsb: bit, width: 1 },
      ]);
    }),
  ));

test("values count on from the last that has a number", () => {
  const phrasings = readPhrasings("off; 4-6=÷{n+1} > divides by {n+1}; top; 5=odd");
  expect([0n, 1n, 4n, 5n, 7n].map((value) => phrasingOf(phrasings, value)?.short)).toEqual([
    "off",
    undefined,
    "÷5",
    "odd",
    "top",
  ]);
  expect(phrasingOf(phrasings, 6n)?.long).toBe("divides by 7");
});

test("names match by their wildcards, whatever their case and underscores", () => {
  expect(match("AFRL,GPIO?", "gpio_d")).toEqual({ "?": "D" });
  expect(match("DMA#", "DMA2D")).toBeUndefined();
  expect(match("EXTICR[3]", "EXTICR3")).toBeUndefined();
});
