import fc from "fast-check";
import { expect, test } from "vitest";
import { decode, encode, meaningOf } from "../../svd/decode";
import { element, field, readPeripheral, register, registersOf, values } from "./fixtures";

const fieldWith = (...lists: string[]) =>
  registersOf(readPeripheral(register("R", 0, field("F", 0, 3, ...lists))))[0]!.fields[0]!;

test("an exact value wins over a pattern, and a pattern over the default", () => {
  const named = fieldWith(
    values({ High: "#1xx", Top: 7 }, element("enumeratedValue", { name: "Other", isDefault: "true" })),
  );
  expect([7n, 5n, 3n].map((value) => meaningOf(named, value)?.name)).toEqual(["Top", "High", "Other"]);
});

test("reading and writing have their own names", () => {
  const flag = fieldWith(values({ Clear: 1, Reset: 2 }, { usage: "write" }), values({ Pending: 1 }, { usage: "read" }));
  expect(meaningOf(flag, 1n, "write")?.name).toBe("Clear");
  expect(meaningOf(flag, 2n, "read")).toBeUndefined();
  expect([1n, 2n].map((value) => meaningOf(flag, value)?.name)).toEqual(["Pending", undefined]);
  expect(meaningOf({ ...flag, access: "write-only" }, 2n)?.name).toBe("Reset");
});

test("encoding what was decoded gives the value back, whatever the layout", () => {
  fc.assert(
    fc.property(fc.bigInt(0n, 2n ** 64n - 1n), fc.uniqueArray(fc.integer({ min: 1, max: 63 })), (value, cuts) => {
      const starts = [0, ...cuts.sort((a, b) => a - b)];
      const fields = starts.map((lsb, i) => ({ lsb, width: (starts[i + 1] ?? 64) - lsb, enumeratedValues: [] }));
      expect(encode(decode(fields, value))).toBe(value);
    }),
  );
});

test("encoding keeps the other bits, and refuses a value that does not fit", () => {
  const bits = { lsb: 4, width: 2 };
  expect(encode([{ field: bits, value: 1n }], 0xffn)).toBe(0xdfn);
  expect(() => encode([{ field: bits, value: 4n }])).toThrow("4 does not fit in a 2-bit field");
});
