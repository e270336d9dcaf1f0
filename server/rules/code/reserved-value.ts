import { allOnes, extract, maskOf, overlaps, sameBits } from "../../../svd/bits";
import { meaningOf } from "../../../svd/decode";
import { touchedFields } from "../../registers/access/touched";
import type { Field } from "../../registers/model";
import { listOf } from "../../wording/text";
import { describedHere } from "../related";
import type { Rule } from "../rule";

const RESERVED = /^\W*(reserved|not allowed|prohibited|setting prohibited|invalid|forbidden|do not use)\b/i;

/** A few values of a wide field, or a list that starts and ends a range, are only examples. */
function isComplete({ enumeratedValues: values, width, selects }: Field): boolean {
  const isRange = values.some(({ name, description }) => /^(min|max)/i.test(name) || /\.\.\.|…/.test(description));
  return values.length >= 2 && !isRange && !selects && (width <= 4 || values.length * 2 >= 2 ** width);
}

export const reservedValue: Rule = {
  name: "reserved-value",
  severity: "info",
  summary: "A field is given a value that its named values leave out or call reserved.",
  *access(access) {
    const { register, bits, value } = access;
    if (!bits || !value || access.via === "copy") return;
    // A complement or all ones fills the other fields without choosing their values.
    if (bits.ones === allOnes(register.size)) return;
    if (access.operands.some(({ sense, inverted }) => sense === "set" && inverted)) return;
    for (const touched of touchedFields(access)) {
      const field = register.documented.find((each) => sameBits(each, touched) && each.name === touched.name);
      if (!field || (maskOf(field) & ~(bits.ones | bits.zeros)) !== 0n) continue;
      if (register.documented.some((other) => other !== field && overlaps(other, field))) continue;
      const number = extract(bits.ones, field);
      const meaning = meaningOf(field, number, "write") ?? meaningOf(field, number);
      const isReserved = meaning
        ? RESERVED.test(meaning.name) || RESERVED.test(meaning.description)
        : isComplete(field) && number !== 0n;
      // Clearing a field is often only the first half of setting it.
      const isOnlyCleared = number === 0n && access.kind === "modify";
      if (!isReserved || isOnlyCleared) continue;
      const allowed = field.enumeratedValues
        .filter((each) => each.value !== undefined && !RESERVED.test(each.name || each.description))
        .map((each) => String(each.value));
      yield {
        at: value,
        message: `${number} is ${meaning ? "a reserved value" : "not a named value"} of ${register.name}.${field.name}, which takes ${listOf(allowed, 9)}.`,
        related: [describedHere(field)],
      };
    }
  },
};
