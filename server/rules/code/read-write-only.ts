import { maskOfAll } from "../../../svd/bits";
import type { Value } from "../../c/semantics/value";
import { writeOnlyRegister } from "../evidence/access-rights";
import { fix, replace } from "../fixes/edits";
import { describedHere } from "../related";
import type { Rule } from "../rule";

/** `(void)REG;` and `REG;` read on purpose, and drop the value. */
function isDropped(node: Value): boolean {
  return node.type.kind === "void" || (node.parent?.kind === "root" && node.parent.role === "statement");
}

export const readWriteOnly: Rule = {
  name: "read-write-only",
  severity: "warning",
  summary: "A value read from a write-only register is used.",
  *access({ register, via, kind, node, range, part, bits }) {
    if (register.access !== "write-only" || via !== "lvalue" || kind === "write") return;
    const claim = `${register.path} is write-only`;
    const restsOn = [writeOnlyRegister(register)];
    const related = [describedHere(register)];
    if (kind === "read" && !isDropped(node)) {
      yield { at: range, message: `${claim}, so the value read from it means nothing.`, restsOn, related };
    } else if (kind === "modify" && node.kind === "assign" && !part) {
      const isOr = node.operator === "|=";
      const carried =
        bits && register.fields.length > 0 ? (bits.kept | bits.flipped) & maskOfAll(register.fields) : -1n;
      // A value that is masked out whole does no harm.
      if (!isOr && carried === 0n) return;
      yield {
        at: node,
        message: `${claim}, and ${node.operator === "=" ? "this" : node.operator} reads it first.`,
        severity: isOr ? "info" : undefined,
        restsOn,
        fixes: [isOr ? fix("Write without reading", [replace(node.token, "=")]) : undefined],
        related,
      };
    }
  },
};
