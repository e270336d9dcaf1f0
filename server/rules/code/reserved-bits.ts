import { allOnes, maskOfAll } from "../../../svd/bits";
import { hasVendorsNames } from "../../registers/join/svd-lookup";
import { maskText } from "../../wording/registers";
import { describedHere } from "../related";
import type { Rule } from "../rule";

export const reservedBits: Rule = {
  name: "reserved-bits",
  severity: "info",
  summary: "A constant sets bits that belong to no field.",
  *access({ register, bits, operands, value, via }) {
    if (!bits || !value || via === "copy" || register.documented.length === 0) return;
    // A layout that serves many chips lacks some of each one's bits.
    if (!register.svd.every(hasVendorsNames)) return;
    // Another register's constant is the cause then, and has its own rule.
    if (operands.some(({ named }) => named && named.register.family !== register.family)) return;
    // Some reserved bits have to be written as they were at reset.
    const allowed = maskOfAll([...register.fields, ...register.headerFields]) | (register.resetValue ?? 0n);
    const stray = bits.ones & ~allowed;
    const isEveryBit =
      [8, 16, 32, 64].some((size) => bits.ones === allOnes(size)) ||
      operands.some((each) => each.sense === "set" && (each.inverted || (each.value.constant ?? 0n) < 0n));
    const takesKey = [register, ...register.fields].some(({ description }) =>
      /\b(key|password|sequence)\b/i.test(description),
    );
    if (stray === 0n || isEveryBit || (takesKey && register.fields.length === 1)) return;
    yield {
      at: value,
      message: `This sets ${maskText(stray)} of ${register.name}, which no field has.`,
      related: [describedHere(register)],
    };
  },
};
