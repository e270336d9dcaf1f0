import fc from "fast-check";
import { expect, test } from "vitest";
import { doubtAbout, valueToWrite } from "../../../client/debug/edit";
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

test("a 1 that may act is never written back without a doubt being raised", () => {
  const kinds = fc.array(fc.constantFrom(undefined, "unsure", "oneToClear", "oneToToggle"), {
    minLength: 8,
    maxLength: 8,
  });
  const byte = fc.bigInt(0n, 255n);
  fc.assert(
    fc.property(kinds, byte, byte, byte, (kinds, read, mask, value) => {
      const each = register("P.R", 0n, {
        size: 8,
        fields: kinds.map((onWrite, bit) => field(`F${bit}`, bit, 1, { onWrite })),
      });
      const acting = ~bitsOf(kinds, undefined);
      const meant = (value & mask) === mask ? mask : 0n;
      const doubt = doubtAbout(each, { mask, value }, read);
      expect((doubt?.without ?? valueToWrite(each, { mask, value }, read)) & read & acting & ~meant).toBe(0n);
      // Nor is a setting that only looked like a flag lost without asking.
      expect((doubt?.with ?? valueToWrite(each, { mask, value }, read)) & ~mask & read & bitsOf(kinds, "unsure")).toBe(
        ~mask & read & bitsOf(kinds, "unsure"),
      );
    }),
  );
});

const bitsOf = (kinds, wanted) =>
  kinds.reduce((bits, kind, bit) => (kind === wanted ? bits | (1n << BigInt(bit)) : bits), 0n);

test("one bit of a clear register is written alone, and a number typed over its value is questioned", () => {
  const clear = register("PORT.OUTCLR", 0n, { fields: [field("OUTCLR", 0, 32, { onWrite: "oneToClear" })] });
  const bit = { mask: 0x10n, value: 0x10n };
  expect([valueToWrite(clear, bit, 0x0fn), doubtAbout(clear, bit, 0x0fn)]).toEqual([0x10n, undefined]);
  expect(doubtAbout(clear, { mask: 0xffffffffn, value: 0x1fn }, 0x0fn)).toMatchObject({ bits: 0x0fn, without: 0x10n });
});

test("a key is filled in, and one that is not known is questioned", () => {
  const key = { lsb: 16, width: 16, value: 0x5fan };
  const control = register("SCB.AIRCR", 0n, { key, fields: [field("PRIGROUP", 8, 3), field("VECTKEY", 16, 16)] });
  const edit = { mask: 0x700n, value: 0x300n };
  expect(valueToWrite(control, edit, 0xfa050000n)).toBe(0x05fa0300n);
  expect(valueToWrite(control, { mask: 0xffffffffn, value: 0xfa050300n }, undefined)).toBe(0x05fa0300n);
  expect(doubtAbout(control, edit, 0xfa050000n)).toBeUndefined();
  expect(doubtAbout({ ...control, key: { lsb: 16, width: 16 } }, edit, 0n)).toMatchObject({ lacksKey: true });
});
