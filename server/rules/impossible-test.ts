import { allOnes, countBits, formatHex } from "../../svd/bits";
import { withoutCasts, type Value } from "../c/semantics/value";
import { bitsOf } from "../registers/access/effect";
import type { Access } from "../registers/access/model";
import { fix, replace, textOfValue, written } from "./edits";
import type { Report, Rule } from "./rule";

function isComparison(value: Value | undefined): boolean {
  return value?.kind === "binary" && (value.operator === "==" || value.operator === "!=");
}

/** Whether only the value's truth is used. */
function isTested(value: Value): boolean {
  const { parent } = value;
  if (parent?.kind === "root") return parent.role === "condition";
  if (parent?.kind === "conditional") return parent.condition === value;
  if (parent?.kind === "binary" && isComparison(parent))
    return (parent.left === value ? parent.right : parent.left).constant === 0n;
  return (parent?.kind === "unary" || parent?.kind === "binary") && ["!", "&&", "||"].includes(parent.operator);
}

/** A variable that happens to hold a constant here may be there to be changed. */
function isFixed(value: Value): boolean {
  const bare = withoutCasts(value);
  return (
    bare.constant !== undefined &&
    !(bare.kind === "name" && bare.entity?.kind === "variable" && bare.entity.automatic && !bare.type.const)
  );
}

function* comparedWithOtherBits({ node, register, part, tested, operands }: Access): Generator<Report> {
  const { parent } = node;
  const others =
    parent?.kind === "root"
      ? parent.cases
      : parent?.kind === "binary" && isComparison(parent)
        ? [parent.left === node ? parent.right : parent.left]
        : [];
  const own = bitsOf(node, () => undefined);
  const possible = allOnes(part?.width ?? 64) & ~own.zeros;
  for (const other of others) {
    const wanted = BigInt.asUintN(register.size > 32 ? 64 : 32, other.constant ?? 0n);
    if (
      !isFixed(other) ||
      (wanted & ~possible) === 0n ||
      (tested === undefined && !part) ||
      node.type.kind !== "integer"
    )
      continue;
    const outcome =
      parent?.kind !== "binary"
        ? "This case is never taken"
        : `This is always ${parent.operator === "==" ? "false" : "true"}`;
    const mask = operands.find(({ sense }) => sense === "test");
    const replacement =
      countBits(possible) !== 1 ? undefined : part ? "1" : mask && wanted === 1n ? textOfValue(mask.site) : undefined;
    yield {
      at: parent?.kind === "binary" ? parent : other,
      message: `${outcome}: the value from ${register.name} can only have the bits ${formatHex(possible & allOnes(register.size), 8)}, and is compared with ${formatHex(wanted, 8)}.`,
      fixes: [fix(`Compare with ${replacement}`, [replace(written(other), replacement)])],
    };
  }
}

/** `REG & MASK == 0` compares first. */
function* comparisonAsMask({ operands, register }: Access): Generator<Report> {
  for (const { value, sense } of operands) {
    const test = value.parent;
    if (
      sense !== "test" ||
      value.kind !== "binary" ||
      !isComparison(value) ||
      value.brackets > 0 ||
      test?.kind !== "binary" ||
      value.left.constant === undefined
    )
      continue;
    // With the mask 1 and `!= 0` or `== 1`, it happens to come out right.
    if (value.left.constant === 1n && value.constant === 1n) continue;
    const [from, to] = [written(test.left, true), written(value.left, true)];
    const edits =
      from && to ? [replace({ ...from, end: from.start }, "("), replace({ ...to, start: to.end }, ")")] : [undefined];
    yield {
      at: test,
      message: `${value.operator} binds tighter than &, so this tests ${register.name} against ${value.constant ?? "0 or 1"} and not against the mask.`,
      fixes: [fix("Put the & in brackets", edits, true)],
    };
  }
}

function* fixedTruth({ node, register, operands, tested }: Access): Generator<Report> {
  const { parent } = node;
  const other =
    parent?.kind === "binary" && parent.operator === "|"
      ? parent.left === node
        ? parent.right
        : parent.left
      : undefined;
  if (parent?.kind === "binary" && other?.constant && isFixed(other) && isTested(parent)) {
    const fixes = tested === undefined ? [fix("Use &", [replace(parent.token, "&")])] : [];
    yield { at: parent, message: `This is never 0: | sets the mask's bits whatever ${register.name} holds.`, fixes };
  }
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

export const impossibleTest: Rule = {
  name: "impossible-test",
  severity: "warning",
  summary: "A test of a register always has the same result.",
  *access(access) {
    if (access.bits) return;
    yield* comparisonAsMask(access);
    yield* comparedWithOtherBits(access);
    yield* fixedTruth(access);
  },
};
