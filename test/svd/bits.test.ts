import fc from "fast-check";
import { expect, test } from "vitest";
import {
  allOnes,
  countBits,
  extract,
  fits,
  formatAddress,
  formatHex,
  formatRange,
  insert,
  maskOf,
  rangeOf,
} from "../../svd/bits";

const word = fc.bigInt(0n, 2n ** 64n - 1n);
const range = fc
  .nat(63)
  .chain((lsb) =>
    fc.record({ lsb: fc.constant(lsb), width: fc.integer({ min: 1, max: 64 - lsb }) }, { noNullPrototype: true }),
  );

test("extract reads the same digits as the value's binary spelling", () => {
  fc.assert(
    fc.property(word, range, (value, { lsb, width }) => {
      const digits = value
        .toString(2)
        .padStart(64, "0")
        .slice(64 - lsb - width, 64 - lsb);
      expect(extract(value, { lsb, width })).toBe(BigInt(`0b${digits}`));
    }),
  );
});

test("insert changes the range and nothing else", () => {
  fc.assert(
    fc.property(word, range, word, (value, bits, fieldValue) => {
      const result = insert(value, bits, fieldValue);
      expect(extract(result, bits)).toBe(fieldValue & allOnes(bits.width));
      expect(result & ~maskOf(bits)).toBe(value & ~maskOf(bits));
    }),
  );
});

test("rangeOf undoes maskOf", () => {
  fc.assert(fc.property(range, (bits) => void expect(rangeOf(maskOf(bits))).toEqual(bits)));
});

test.each([0n, 0b101n, -1n, 0x8000_0000_0000_0001n])("%s is not a run of bits", (mask) => {
  expect(rangeOf(mask)).toBeUndefined();
});

test("countBits adds up over the parts of a value", () => {
  fc.assert(
    fc.property(word, range, (value, bits) => {
      expect(countBits(value | maskOf(bits))).toBe(countBits(value & ~maskOf(bits)) + bits.width);
    }),
  );
  expect(countBits(0n)).toBe(0);
});

test("fits", () => {
  expect([fits(255n, 8), fits(256n, 8), fits(-1n, 8)]).toEqual([true, false, false]);
});

test("formatting", () => {
  expect([formatRange({ lsb: 12, width: 2 }), formatRange({ lsb: 13, width: 1 })]).toEqual(["13:12", "13"]);
  expect([formatAddress(0x1cn), formatAddress(0x1_0000_0000n)]).toEqual(["0x0000001C", "0x100000000"]);
  expect([formatHex(0xan, 8), formatHex(1n, 9), formatHex(-2n, 16)]).toEqual(["0x0A", "0x001", "0xFFFE"]);
});
