import type { Value } from "../c/semantics/value";
import { fix, replace } from "./edits";
import { describedHere } from "./related";
import type { Rule } from "./rule";

/** `(void)REG;` and `REG;` read on purpose, and drop the value. */
function isDropped(node: Value): boolean {
  return node.type.kind === "void" || (node.parent?.kind === "root" && node.parent.role === "statement");
}

export const readWriteOnly: Rule = {
  name: "read-write-only",
  severity: "warning",
  summary: "A value read from a write-only register is used.",
  *access({ register, via, kind, node, range, part }) {
    const isWriteOnly =
      register.access === "write-only" &&
      register.fields.every(
        ({ access, description }) => access === "write-only" && !/read.only|when read|reading/i.test(description),
      );
    if (!isWriteOnly || via !== "lvalue" || kind === "write") return;
    const related = [describedHere(register)];
    if (kind === "read") {
      if (!isDropped(node))
        yield {
          at: range,
          message: `${register.path} is write-only, so the value read from it means nothing.`,
          related,
        };
    } else if (node.kind === "assign" && !part) {
      const isOr = node.operator === "|=";
      yield {
        at: node,
        message: `${register.path} is write-only, and ${node.operator === "=" ? "this" : node.operator} reads it first.`,
        severity: isOr ? "info" : undefined,
        fixes: [isOr ? fix("Write without reading", [replace(node.token, "=")]) : undefined],
        related,
      };
    }
  },
};
