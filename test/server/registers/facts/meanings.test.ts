import fc from "fast-check";
import { expect, test } from "vitest";
import { readMeanings } from "../../../../server/registers/facts/meanings";

const rows = (description: string, width: number) =>
  readMeanings(description, width)?.values.map(({ value, description }) => `${value ?? "*"} ${description}`);

test("takes the rows out of the description", () => {
  expect(readMeanings("Speed\n0 = Slow.\n1 = Fast, 400 kHz.\nNote: Set it first.", 1)).toEqual({
    description: "Speed\nNote: Set it first.",
    values: [
      { name: "", value: 0n, description: "Slow", usage: "read-write" },
      { name: "", value: 1n, description: "Fast, 400 kHz", usage: "read-write" },
    ],
  });
});

test.each([
  ["00 = A\n10 = B", 2, ["0 A", "2 B"]],
  ["00 = A\n10 = B", 4, ["0 A", "2 B"]],
  ["1 = A\n10 = B", 4, ["1 A", "10 B"]],
  ["0x3: A\n0x1F: B", 5, ["3 A", "31 B"]],
  ["2'b10: A\n0b01: B\n11b = C", 2, ["2 A", "1 B", "3 C"]],
  ["00 = A\n01~10 = B\nOthers = Reserved", 2, ["0 A", "1 B", "2 B", "* Reserved"]],
  ["0 = 1 cycle\n1 = 2 cycles\n...\n7 = 8 cycles", 3, ["0 1 cycle", "1 2 cycles", "7 8 cycles", "* "]],
  ["Slew. 1 = Fast, 0 = Slow. Set it first.", 1, ["1 Fast", "0 Slow"]],
  ["Reload '0': never. '1': always", 1, ["0 never", "1 always"]],
])("reads %j of %i bits", (description, width, expected) => expect(rows(description, width)).toEqual(expected));

test("keeps bits that do not matter", () => {
  expect(readMeanings("00 = A\n01 = B\n1x = C", 2)!.values[2]).toMatchObject({ value: 2n, dontCare: 1n });
  expect(readMeanings("0x1 = A\n100 = B", 3)!.values[0]).toMatchObject({ value: 1n, dontCare: 2n });
});

test.each([
  ["0 = Off", 1],
  ["0 = A\n2 = B", 1],
  ["Read:\n0 = Idle\n1 = Busy\nWrite:\n0 = Nothing\n1 = Start", 1],
  ["Enables. Bit 0: first pin, bit 1: second pin", 2],
  ["Note 1: Set it first. Note 2: Then wait.", 2],
  ["Holds 1:0 of the address, at a ratio of 2:1", 2],
])("leaves %j of %i bits alone", (description, width) => expect(rows(description, width)).toBeUndefined());

test("reads back any list in binary or hexadecimal", () => {
  const lists = fc
    .integer({ min: 1, max: 32 })
    .chain((width) =>
      fc.tuple(
        fc.constant(width),
        fc.uniqueArray(fc.bigInt(0n, 2n ** BigInt(width) - 1n), { minLength: 2, maxLength: 2 }),
      ),
    );
  fc.assert(
    fc.property(lists, fc.boolean(), fc.constantFrom("\n", ". "), ([width, values], isHex, separator) => {
      const spell = (value: bigint) => (isHex ? `0x${value.toString(16)}` : value.toString(2).padStart(width, "0"));
      const text = ["Title", ...values.map((value) => `${spell(value)} = meaning`)].join(separator);
      expect(rows(text, width)).toEqual(values.map((value) => `${value} meaning`));
    }),
  );
});
