import fc from "fast-check";
import { expect, test } from "vitest";
import { valueToWrite } from "../../../client/debug/edit";
import { field, register } from "../registers";

/** What a write does to one bit of the hardware. */
const BEHAVIOURS = {
  plain: (_held, written) => written,
  oneToClear: (held, written) => held & ~written,
  oneToSet: (held, written) => held | written,
  oneToToggle: (held, written) => held ^ written,
  zeroToClear: (held, written) => held & written,
  zeroToSet: (held, written) => held | (written ^ 1n),
  zeroToToggle: (held, written) => held ^ written ^ 1n,
};

test("an edit changes no other bit, not even a flag that was raised after the read", () => {
  const kinds = fc.array(fc.constantFrom(...Object.keys(BEHAVIOURS)), { minLength: 64, maxLength: 64 });
  const word = fc.bigInt(0n, 2n ** 64n - 1n);
  fc.assert(
    fc.property(kinds, word, word, word, word, (kinds, read, raised, mask, value) => {
      const fields = kinds.map((kind, bit) => field(`F${bit}`, bit, 1, kind === "plain" ? {} : { onWrite: kind }));
      const written = valueToWrite(register("P.R", 0n, { size: 64, fields }), { mask, value }, read);
      expect(written & mask).toBe(value & mask);
      kinds.forEach((kind, bit) => {
        const at = (bits) => (bits >> BigInt(bit)) & 1n;
        const held = at(kind === "plain" ? read : read | raised);
        if (!at(mask)) expect(BEHAVIOURS[kind](held, at(written))).toBe(held);
      });
    }),
  );
});

test("a register's own behaviour covers the bits that no field names", () => {
  const pending = register("EXTI.PR", 0n, {
    onWrite: "oneToClear",
    fields: [field("PR0", 0, 1, { onWrite: "oneToClear" })],
  });
  expect(valueToWrite(pending, { mask: 1n, value: 1n }, 0xffn)).toBe(1n);
});

test("reserved bits are kept, and a write-only field is not written as it happened to read", () => {
  const control = register("P.CR", 0n, {
    resetValue: 0n,
    fields: [field("EN", 0), field("GO", 1, 1, { access: "write-only" })],
  });
  expect(valueToWrite(control, { mask: 1n, value: 1n }, 0x82n)).toBe(0x81n);
});
