import { namesOf } from "../features/wording";
import { touchedBits } from "../registers/access/touched";
import { fieldsIn, maskOfAll } from "../registers/merge";
import type { Field } from "../registers/model";
import type { Register } from "../registers/register";
import { CONTROL_WORDS, STATUS_WORDS } from "../registers/spellings";
import { describedHere } from "./related";
import type { Rule } from "./rule";

/** SVDs mark a fair number of control bits read-only by mistake, so where only the SVD says it, its words have to agree. */
function looksWritable(field: Field, register: Register): boolean {
  if (field.source !== "svd" || register.declaredAccess === "read-only") return false;
  const words = `${field.name.replaceAll("_", " ")} ${field.description}`;
  return (
    !STATUS_WORDS.test(words) &&
    CONTROL_WORDS.test(`${words} ${register.description}`) &&
    !STATUS_WORDS.test(register.description.replace(/control (and|\/) status/i, ""))
  );
}

export const writeReadOnly: Rule = {
  name: "write-read-only",
  severity: "warning",
  summary: "A write names only read-only bits.",
  *access(access) {
    const { register, bits, via, node, part } = access;
    if (!bits || via === "copy") return;
    if (register.access === "read-only") {
      // Many counters that are called read-only restart on any write.
      if (bits.ones === 0n && bits.runtime === 0n && /\bcounter\b/i.test(register.description)) return;
      if (register.fields.some((field) => looksWritable(field, register))) return;
      yield {
        at: node,
        message: `${register.path} is read-only, so this write has no effect.`,
        related: [describedHere(register)],
      };
      return;
    }
    const touched = touchedBits(access);
    const fields = fieldsIn(register, touched);
    const [first] = fields;
    const isKnown = !!part || bits.runtime === 0n;
    if (
      !first ||
      !isKnown ||
      (touched & ~maskOfAll(fields)) !== 0n ||
      fields.some((field) => field.access !== "read-only" || looksWritable(field, register))
    )
      return;
    // Writing a register's reset value back is a way to reset it.
    if (bits.kept === 0n && bits.ones === register.resetValue) return;
    yield {
      at: node,
      message: `${namesOf(fields, 4)} in ${register.name} ${fields.length > 1 ? "are" : "is"} read-only, so this write does not change ${fields.length > 1 ? "them" : "it"}.`,
      related: [describedHere(first)],
    };
  },
};
