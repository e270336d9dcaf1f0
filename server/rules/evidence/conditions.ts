import { isLocal, withoutCasts, type Value, type ValueOf } from "../../c/semantics/value";

/** How a value takes part in a condition. */

export function otherOperand({ left, right }: ValueOf<"binary">, operand: Value): Value {
  return left === operand ? right : left;
}

export function isComparison(value: Value | undefined): boolean {
  return value?.kind === "binary" && (value.operator === "==" || value.operator === "!=");
}

/** Whether only the value's truth is used. */
export function isTested(value: Value): boolean {
  const { parent } = value;
  if (parent?.kind === "root") return parent.role === "condition";
  if (parent?.kind === "conditional") return parent.condition === value;
  if (parent?.kind === "binary" && isComparison(parent)) return otherOperand(parent, value).constant === 0n;
  return (parent?.kind === "unary" || parent?.kind === "binary") && ["!", "&&", "||"].includes(parent.operator);
}

/** A variable that happens to hold a constant here may be there to be changed. */
export function isFixed(value: Value): boolean {
  const bare = withoutCasts(value);
  return bare.constant !== undefined && (!isLocal(bare) || !!bare.type.const);
}

/** For a value that is 0 or one bit: whether the condition around it needs it set (true) or clear (false) to hold. */
export function neededToHold(value: Value, whenSet = true): boolean | undefined {
  const { parent } = value;
  if (parent?.kind === "root") return whenSet;
  if (parent?.kind === "cast") return neededToHold(parent, whenSet);
  if (parent?.kind === "unary") return parent.operator === "!" ? neededToHold(parent, !whenSet) : undefined;
  if (parent?.kind !== "binary") return undefined;
  if (parent.operator === "&&") return isConjunct(parent) ? whenSet : undefined;
  const other = isComparison(parent) ? otherOperand(parent, value).constant : undefined;
  return other === undefined ? undefined : neededToHold(parent, whenSet === ((parent.operator === "==") === !!other));
}

function isConjunct({ parent }: Value): boolean {
  return parent?.kind === "root" || (parent?.kind === "binary" && parent.operator === "&&" && isConjunct(parent));
}
