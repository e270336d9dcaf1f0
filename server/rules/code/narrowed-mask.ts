import { allOnes } from "../../../svd/bits";
import type { Type } from "../../c/semantics/types";
import { withoutCasts, type Value } from "../../c/semantics/value";
import { bitsOf } from "../../registers/access/effect";
import { maskText } from "../../wording/registers";
import { fix, operandText, replace, withBrackets } from "../fixes/edits";
import type { Fix, Rule } from "../rule";

/** The types that a value is converted to, one after the other, until it is stored. */
function conversionsOf(value: Value): Type[] {
  const { parent } = value;
  if (parent?.kind === "cast")
    return [parent.type, ...(parent.type.kind === "integer" && parent.type.boolean ? [] : conversionsOf(parent))];
  if (parent?.kind === "assign" && parent.value === value && (parent.operator === "=" || parent.operator === "|="))
    return [parent.target.type];
  if (parent?.kind === "root" && parent.role === "return") return [parent.type];
  if (parent?.kind !== "call" || parent.callee.type.kind !== "function") return [];
  const parameter = parent.callee.type.parameters[parent.arguments.indexOf(value)];
  return parameter ? [parameter.type] : [];
}

function compareWithZero(masked: Value, isCast: boolean): Fix | undefined {
  const text = operandText(masked);
  return fix("Compare with 0", [replace(withBrackets(masked), text && (isCast ? `(${text} != 0)` : `${text} != 0`))]);
}

export const narrowedMask: Rule = {
  name: "narrowed-mask",
  severity: "warning",
  summary: "Masked bits are stored in a type that holds none of them.",
  anyChip: true,
  *access({ bits, tested, node, register, place }) {
    const masked = withoutCasts(node);
    if (bits || !tested || masked === place || masked.kind !== "binary") return;
    const possible = allOnes(register.size) & ~bitsOf(masked).zeros;
    const narrow = conversionsOf(masked).find(
      (type) => type.kind === "integer" && !type.boolean && (possible & allOnes(type.size * 8)) === 0n,
    );
    if (possible === 0n || narrow?.kind !== "integer") return;
    yield {
      at: masked,
      message: `This leaves only ${maskText(possible)} of ${register.name}, and ${narrow.alias ?? `a type of ${narrow.size * 8} bits`} cannot hold that: the result is always 0.`,
      fixes: [compareWithZero(masked, masked !== node)],
    };
  },
};
