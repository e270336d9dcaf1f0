import { allOnes, maskOfAll } from "../../../svd/bits";
import type { Type } from "../../c/semantics/types";
import { withoutCasts, type Value } from "../../c/semantics/value";
import { bitsOf } from "../../registers/access/effect";
import type { Access } from "../../registers/access/model";
import type { Analysis } from "../../registers/analysis";
import type { Register } from "../../registers/register";
import { maskText } from "../../wording/registers";
import { isComparison, otherOperand } from "../evidence/conditions";
import { fix, operandText, replace, textOfValue, withBrackets } from "../fixes/edits";
import type { Fix, Report, Rule } from "../rule";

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

function typeText(type: Type & { kind: "integer" }): string {
  return type.alias ?? `a type of ${type.size * 8} bits`;
}

function* maskedThenNarrowed({ tested, node, register, place }: Access): Generator<Report> {
  const masked = withoutCasts(node);
  if (!tested || masked === place || masked.kind !== "binary") return;
  const possible = allOnes(register.size) & ~bitsOf(masked).zeros;
  const narrow = conversionsOf(masked).find(
    (type) => type.kind === "integer" && !type.boolean && (possible & allOnes(type.size * 8)) === 0n,
  );
  if (possible === 0n || narrow?.kind !== "integer") return;
  yield {
    at: masked,
    message: `This leaves only ${maskText(possible)} of ${register.name}, and ${typeText(narrow)} cannot hold that: the result is always 0.`,
    fixes: [compareWithZero(masked, masked !== node)],
  };
}

/** The bits that a register surely has. One header or description often serves counters of 16 and of 32 bits. */
function sureBits({ fields, documented, size, address, implementedBits }: Register): bigint {
  if (implementedBits) return allOnes(implementedBits);
  const isExact = address !== undefined && documented.length === 1;
  return (fields.length > 0 ? maskOfAll(fields) : size <= 16 ? allOnes(size) : 0n) & (isExact ? -1n : allOnes(16));
}

/** The bits of a register that a copy is taken to have: those that it is masked with, or compared with. */
function bitsExpected({ node, place, register, tested }: Access, { origins }: Analysis): bigint {
  if (tested !== undefined) return node.parent?.kind === "assign" && node.parent.operator !== "=" ? 0n : tested;
  const comparison = node.parent;
  if (node !== place || comparison?.kind !== "binary" || !isComparison(comparison)) return 0n;
  const other = otherOperand(comparison, node);
  const origin = origins.of(other);
  if (origin?.target.register !== register || origin.moved) return 0n;
  return sureBits(register) & (origin.mask ?? -1n) & ~bitsOf(other).zeros;
}

/** `uint8_t copy = REG`, and then a use of the copy that needs the bits which it lost. */
function* narrowedThenUsed(access: Access, analysis: Analysis): Generator<Report> {
  const { place, register, via, tested } = access;
  const { type, holds } = place;
  if (via !== "copy" || type.kind !== "integer" || type.boolean || type.signed || type.size * 8 >= register.size)
    return;
  const origin = holds && analysis.origins.of(holds);
  if (!holds || !origin || origin.moved || origin.target.part || holds.kind === "merge") return;
  const held = allOnes(type.size * 8);
  const expected = bitsExpected(access, analysis);
  // A generous mask loses nothing that the code relies on.
  if ((expected & ~held) === 0n || (tested !== undefined && (expected & held) !== 0n)) return;
  const use = tested === undefined ? `compared with ${register.name} again` : `tested for ${maskText(expected)}`;
  yield {
    at: holds,
    message: `${typeText(type)} keeps only ${maskText(held)} of ${register.name}, but ${textOfValue(place) ?? "the copy"} is then ${use}.`,
  };
}

export const narrowedMask: Rule = {
  name: "narrowed-mask",
  severity: "warning",
  summary: "Bits of a register are stored in a type that cannot hold them.",
  anyChip: true,
  *access(access, { analysis }) {
    if (access.bits) return;
    yield* maskedThenNarrowed(access);
    yield* narrowedThenUsed(access, analysis);
  },
};
