import { namesOf } from "../features/wording";
import { touchedBits } from "../registers/access/accesses";
import { fieldsIn, maskOfAll } from "../registers/merge";
import { describedHere } from "./meaning";
import type { Rule } from "./rule";

export const writeReadOnly: Rule = {
  name: "write-read-only",
  severity: "warning",
  summary: "A write names only read-only bits.",
  *access(access) {
    const { register, bits, via, node, part } = access;
    if (!bits || via === "copy") return;
    if (register.access === "read-only") {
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
      fields.some((field) => field.access !== "read-only")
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
