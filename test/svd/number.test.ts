import fc from "fast-check";
import { expect, test } from "vitest";
import { parseBitPattern, parseNumber } from "../../svd/number";

test("every spelling of a number gives that number", () => {
  fc.assert(
    fc.property(fc.bigInt(0n, 2n ** 64n - 1n), (value) => {
      const [hex, bits] = [value.toString(16), value.toString(2)];
      for (const text of [`${value}`, `+00${value}`, `0x${hex}`, `0X${hex.toUpperCase()}`, `#${bits}`, `0b${bits}`]) {
        expect(parseNumber(text)).toBe(value);
      }
    }),
  );
});

test("scales are powers of 1024", () => {
  expect(["4k", "0x1M", "2G"].map(parseNumber)).toEqual([4096n, 2n ** 20n, 2n ** 31n]);
});

test.each(["", "-1", "0x", "1.5", "#2", "#1x", "ten", "9".repeat(600)])("%.20s is not a number", (text) => {
  expect(parseNumber(text)).toBeUndefined();
});

test("x marks the bits that do not matter", () => {
  expect(parseBitPattern("#1x0X")).toEqual({ value: 0b1000n, dontCare: 0b0101n });
  expect(parseBitPattern("0x10")).toEqual({ value: 16n });
});
