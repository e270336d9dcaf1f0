import { allOnes, countBits, formatHex } from "../../../svd/bits";
import { rootOf, withoutCasts, type Value } from "../../c/semantics/value";
import { bitsOf } from "../../registers/access/effect";
import type { Access } from "../../registers/access/model";
import { isComparison, isFixed, isTested, otherOperand } from "../evidence/conditions";
import { isZeroBit } from "../evidence/plain-masks";
import { fix, replace, textOfValue, withBrackets, written } from "../fixes/edits";
import type { Report, Rule } from "../rule";

/** The other side of `==` or `!=`, or the labels of a `switch`. */
function comparedWith(node: Value): readonly Value[] {
  const { parent } = node;
  if (parent?.kind === "root") return parent.cases;
  return parent?.kind === "binary" && isComparison(parent) ? [otherOperand(parent, node)] : [];
}

/** What to compare a single bit with, where the code took it for 1, or a bit-field for its mask. */
function valueWhenSet({ part, operands }: Access, wanted: bigint): string | undefined {
  if (part) return "1";
  const mask = operands.find(({ sense }) => sense === "test");
  return mask && wanted === 1n ? textOfValue(mask.site) : undefined;
}

function* comparedWithOtherBits(access: Access): Generator<Report> {
  const { node, register, part, tested } = access;
  if ((tested === undefined && !part) || node.type.kind !== "integer") return;
  const comparison = node.parent?.kind === "binary" ? node.parent : undefined;
  const possible = allOnes(part?.width ?? 64) & ~bitsOf(node).zeros;
  for (const other of comparedWith(node).filter(isFixed)) {
    const wanted = BigInt.asUintN(register.size > 32 ? 64 : 32, other.constant ?? 0n);
    if ((wanted & ~possible) === 0n) continue;
    const outcome = comparison ? `This is always ${comparison.operator === "!="}` : "This case is never taken";
    const replacement = countBits(possible) === 1 ? valueWhenSet(access, wanted) : undefined;
    yield {
      at: comparison ?? other,
      message: `${outcome}: the value from ${register.name} can only have the bits ${formatHex(possible & allOnes(register.size), 8)}, and is compared with ${formatHex(wanted, 8)}.`,
      fixes: [fix(`Compare with ${replacement}`, [replace(written(other), replacement)])],
    };
  }
}

/** `REG & MASK == 0` compares first. */
function* comparisonAsMask({ operands, register }: Access): Generator<Report> {
  for (const { value, sense } of operands) {
    const test = value.parent;
    if (sense !== "test" || test?.kind !== "binary" || value.kind !== "binary" || !isComparison(value)) continue;
    if (value.brackets > 0 || value.left.constant === undefined) continue;
    // With the mask 1 and `!= 0` or `== 1`, it happens to come out right.
    if (value.left.constant === 1n && value.constant === 1n) continue;
    const [from, to] = [withBrackets(test.left), withBrackets(value.left)];
    const edits =
      from && to ? [replace({ ...from, end: from.start }, "("), replace({ ...to, start: to.end }, ")")] : [undefined];
    yield {
      at: test,
      message: `${value.operator} binds tighter than &, so this tests ${register.name} against ${value.constant ?? "0 or 1"} and not against the mask.`,
      fixes: [fix("Put the & in brackets", edits, true)],
    };
  }
}

/** `if (REG | MASK)`. */
function* orAsTest({ node, register, tested }: Access): Generator<Report> {
  const { parent } = node;
  if (parent?.kind !== "binary" || parent.operator !== "|" || !isTested(parent)) return;
  const mask = otherOperand(parent, node);
  if (!mask.constant || !isFixed(mask)) return;
  const fixes = tested === undefined ? [fix("Use &", [replace(parent.token, "&")])] : [];
  yield { at: parent, message: `This is never 0: | sets the mask's bits whatever ${register.name} holds.`, fixes };
}

/** `if (REG & VALUE)`, where the named value is 0. */
function* zeroAsMask({ node, operands, tested }: Access): Generator<Report> {
  const zero = operands.find(
    ({ sense, value, site, named }) => sense === "test" && value.constant === 0n && site === value && named,
  );
  const test = withoutCasts(node);
  if (zero && tested === 0n && isTested(node) && test.kind === "binary" && !test.token.origin) {
    yield {
      at: node,
      message: `This is always 0, because ${zero.named?.constant.name} is 0. Mask the field and compare it with that value.`,
    };
  }
}

/** `if (REG & (0 << n))`, which is meant to ask whether that bit is 0. */
function* zeroBitAsMask({ node, register }: Access): Generator<Report> {
  const test = withoutCasts(node);
  if (test.kind !== "binary" || test.operator !== "&" || !isTested(node)) return;
  const mask = [test.left, test.right].find(isZeroBit);
  if (!mask) return;
  yield {
    at: node,
    message: `This is always 0 whatever ${register.name} holds, because ${textOfValue(mask)} is 0. To test for a 0, mask with a 1 and negate the result.`,
  };
}

/** `REG & A & B`, for `REG & (A | B)`. */
function* masksInTurn({ node, operands, register, tested }: Access): Generator<Report> {
  const [first, second, ...more] = operands.filter(
    ({ sense, named }) => sense === "test" && named?.constant.role === "mask",
  );
  if (tested !== 0n || !first?.value.constant || !second?.value.constant || more.length > 0) return;
  const [a, b] = [first, second].map(({ site }) => textOfValue(site));
  if (rootOf(first.site) !== rootOf(second.site) || (first.value.constant & second.value.constant) !== 0n || !a || !b)
    return;
  yield {
    at: node,
    message: `This is always 0 whatever ${register.name} holds, because ${a} and ${b} have no bit in common.`,
  };
}

/** `if (REG |= MASK)` and `if (REG = VALUE)`. */
function* writeAsTest({ node, register, bits, value, part }: Access): Generator<Report> {
  if (node.kind !== "assign" || !node.token || node.token.origin || !bits || !value) return;
  const meant = node.operator === "|=" ? "&" : node.operator === "=" ? "==" : undefined;
  const isSettled = node.operator === "=" ? isFixed(value) : bits.ones !== 0n || (!part && bits.runtime !== 0n);
  if (!meant || !isSettled || !isTested(node)) return;
  yield {
    at: node,
    message: `This writes ${register.name} and tests what it wrote, so the result does not depend on what ${register.name} held.`,
    fixes: [fix(`Use ${meant}`, [replace(node.token, meant)])],
  };
}

export const impossibleTest: Rule = {
  name: "impossible-test",
  severity: "warning",
  summary: "A test of a register always has the same result.",
  anyChip: true,
  *access(access) {
    if (access.bits) return yield* access.via === "copy" ? [] : writeAsTest(access);
    yield* comparisonAsMask(access);
    yield* comparedWithOtherBits(access);
    yield* orAsTest(access);
    yield* masksInTurn(access);
    yield* zeroAsMask(access);
    yield* zeroBitAsMask(access);
  },
};
