import { allOnes, countBits, formatHex } from "../../../svd/bits";
import { isLocal, withoutCasts, type Value, type ValueOf } from "../../c/semantics/value";
import { bitsOf } from "../../registers/access/effect";
import type { Access } from "../../registers/access/model";
import { fix, replace, textOfValue, withBrackets, written } from "../fixes/edits";
import type { Report, Rule } from "../rule";

function otherOperand({ left, right }: ValueOf<"binary">, operand: Value): Value {
  return left === operand ? right : left;
}

function isComparison(value: Value | undefined): boolean {
  return value?.kind === "binary" && (value.operator === "==" || value.operator === "!=");
}

/** Whether only the value's truth is used. */
function isTested(value: Value): boolean {
  const { parent } = value;
  if (parent?.kind === "root") return parent.role === "condition";
  if (parent?.kind === "conditional") return parent.condition === value;
  if (parent?.kind === "binary" && isComparison(parent)) return otherOperand(parent, value).constant === 0n;
  return (parent?.kind === "unary" || parent?.kind === "binary") && ["!", "&&", "||"].includes(parent.operator);
}

/** A variable that happens to hold a constant here may be there to be changed. */
function isFixed(value: Value): boolean {
  const bare = withoutCasts(value);
  return bare.constant !== undefined && (!isLocal(bare) || !!bare.type.const);
}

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

export const impossibleTest: Rule = {
  name: "impossible-test",
  severity: "warning",
  summary: "A test of a register always has the same result.",
  anyChip: true,
  *access(access) {
    if (access.bits) return;
    yield* comparisonAsMask(access);
    yield* comparedWithOtherBits(access);
    yield* orAsTest(access);
    yield* zeroAsMask(access);
  },
};
