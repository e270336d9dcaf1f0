import type { Value } from "../../c/semantics/value";
import { evidenceOfWriteOnly } from "../evidence/access-rights";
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
  *access({ register, via, kind, node, range, part }) {
    if (register.access !== "write-only" || via !== "lvalue" || kind === "write") return;
    const evidence = evidenceOfWriteOnly(register);
    if (evidence === "against") return;
    const isSure = evidence === "for";
    const claim = isSure ? `${register.path} is write-only` : `The SVD calls ${register.path} write-only`;
    const related = [describedHere(register)];
    if (kind === "read" && !isDropped(node)) {
      const message = `${claim}, so the value read from it ${isSure ? "means" : "may mean"} nothing.`;
      yield { at: range, message, severity: isSure ? undefined : "info", related };
    } else if (kind === "modify" && node.kind === "assign" && !part) {
      const isOr = node.operator === "|=";
      yield {
        at: node,
        message: `${claim}, and ${node.operator === "=" ? "this" : node.operator} reads it first.`,
        severity: isSure && !isOr ? undefined : "info",
        fixes: [isOr ? fix("Write without reading", [replace(node.token, "=")]) : undefined],
        related,
      };
    }
  },
};
