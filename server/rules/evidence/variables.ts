import { childrenOf, localIn, macrosOf, rootOf, walk, withoutCasts, type Value } from "../../c/semantics/value";

/** What a function shows of the numbers that it works with. */

/** Whether two expressions are one variable with one value, one named constant, or the same member of one object. */
export function isSameNumber(first: Value, second: Value): boolean {
  const [a, b] = [withoutCasts(first), withoutCasts(second)];
  if (a.kind === "name" && b.kind === "name") return !!a.entity && a.entity === b.entity && a.holds === b.holds;
  if (a.kind === "member" && b.kind === "member")
    return a.token.text === b.token.text && isSameNumber(a.object, b.object);
  if (a.kind === "deref" && b.kind === "deref") return isSameNumber(a.operand, b.operand);
  const [macro] = macrosOf(first);
  return !!macro && !macro.macro.takesArguments && macro.macro === macrosOf(second)[0]?.macro;
}

/** The expression behind casts, and behind a local that was given a computed value. */
export function computed(value: Value): Value {
  const bare = withoutCasts(value);
  const held = localIn(bare) && bare.holds && withoutCasts(bare.holds);
  return held && (held.kind === "binary" || held.kind === "name") ? computed(held) : bare;
}

/** Whether an expression is worked out from this number. */
export function dependsOn(value: Value, number: Value): boolean {
  const seen = new Set([value]);
  for (const each of seen) {
    if (isSameNumber(each, number)) return true;
    for (const inner of [...childrenOf(each), computed(each)]) seen.add(inner);
  }
  return false;
}

/** Whether any condition of the function looks at this number, so that it may have fewer values than it seems to. */
export function isChecked(number: Value): boolean {
  let found = false;
  for (const root of rootOf(number)?.siblings ?? []) {
    walk(root, (value) => {
      const test =
        value.kind === "root" && (value.role === "condition" || value.role === "switch")
          ? value.operand
          : value.kind === "conditional"
            ? value.condition
            : undefined;
      found ||= !!test && dependsOn(test, number);
      return !found;
    });
  }
  return found;
}

/** The indexes on the way to a register, the last first. */
export function indexesIn(place: Value): Value[] {
  const bare = withoutCasts(place);
  if (bare.kind === "index") return [bare.index, ...indexesIn(bare.array)];
  if (bare.kind === "member") return indexesIn(bare.object);
  return bare.kind === "deref" || bare.kind === "address" ? indexesIn(bare.operand) : [];
}
