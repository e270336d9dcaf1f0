import { maskOf } from "../../svd/bits";
import { withoutCasts } from "../c/semantics/value";
import { namesOf } from "../features/wording";
import type { Access } from "../registers/access/model";
import { fix, operandText, replace, textOfValue, written } from "./edits";
import { flagsWrittenBack } from "./flags";
import { describedHere, fieldsWith, hasOnly, maskExpression } from "./meaning";
import type { Fix, Rule } from "./rule";

function plainWrite({ node, register, value, place, bits }: Access): Fix | undefined {
  if (node.kind !== "assign" || !value || !bits) return undefined;
  const flags = fieldsWith(register, "oneToClear");
  const complement = withoutCasts(value);
  if (hasOnly(register, "oneToClear")) {
    if (node.operator === "|=") return fix("Write only these bits", [replace(node.token, "=")], true);
    if (node.operator === "&=" && complement.kind === "unary")
      return fix("Write 1 to clear", [replace(node.token, "="), replace(complement.token, "")]);
    const other =
      complement.kind === "binary" && complement.operator === "|" && textOfValue(complement.left) === textOfValue(place)
        ? complement.right
        : undefined;
    return other && node.operator === "="
      ? fix("Write only these bits", [replace(written(value), textOfValue(other))], true)
      : undefined;
  }
  const [target, operand] = [textOfValue(place), operandText(value)];
  if (!target || !operand || /\+\+|--|\w\(/.test(target) || (node.operator !== "|=" && node.operator !== "&="))
    return undefined;
  const rest = `${target} & ~${maskExpression(register, flags)}`;
  return fix("Mask the flags out first", [
    replace(node.token, "="),
    replace(written(value, true), node.operator === "|=" ? `(${rest}) | ${operand}` : `${rest} & ${operand}`),
  ]);
}

export const flagClobber: Rule = {
  name: "flag-clobber",
  severity: "warning",
  summary: "A read-modify-write clears write-1-to-clear flags that it did not name.",
  *access(access) {
    const { operands, kind, part, register } = access;
    const kept = operands.filter(({ sense }) => sense === "keep" || sense === "limit");
    const named = kept.reduce(
      (all, { value, shift }) =>
        all | (value.constant === undefined || shift === undefined ? -1n : value.constant << BigInt(shift)),
      0n,
    );
    const changes =
      !!part ||
      operands.some(({ sense }) => sense === "set" || sense === "toggle" || (sense === "clear" && kind === "modify"));
    const lost = flagsWrittenBack(access, "oneToClear").filter(
      (field) =>
        (maskOf(field) & named) === 0n ||
        (!hasOnly(register, "oneToClear") && named !== -1n && kept.every(({ named: name }) => !name)),
    );
    const [first] = lost;
    const isUnknownFlag =
      lost.length === 1 &&
      lost[0]?.width === 1 &&
      operands.some(
        ({ sense, value, shift }) => sense === "set" && (value.constant === undefined || shift === undefined),
      ) &&
      hasOnly(register, "oneToClear");
    if (!first || !changes || isUnknownFlag) return;
    yield {
      at: access.node,
      message: `This reads ${register.name} and writes it back, which also clears ${namesOf(lost, 4)} if set: writing 1 clears ${lost.length > 1 ? "them" : "it"}.`,
      fixes: [plainWrite(access)],
      related: [describedHere(first)],
    };
  },
};
