import { recordOf } from "../../c/semantics/types";
import { localIn, withoutCasts, type Value } from "../../c/semantics/value";
import { computed, isChecked, isSameNumber } from "./variables";

/** Which of several like units, such as two serial ports or two channels of one timer, an access goes to. */

/** The structs on the way to a register, the innermost first. */
function structsAround(place: Value): Value[] {
  const bare = withoutCasts(place);
  const outer = bare.kind === "member" ? bare.object : bare.kind === "index" ? bare.array : undefined;
  if (!outer || outer.type.kind === "pointer") return [];
  return [...(recordOf(outer.type) ? [outer] : []), ...structsAround(outer)];
}

/** What picks a unit: an address, an element of an array, or a pointer. */
function selectorOf(unit: Value): Value {
  return unit.kind === "deref" ? withoutCasts(unit.operand) : unit;
}

function isParameter(value: Value): boolean {
  return !!localIn(value) && value.holds?.kind === "opaque";
}

/** Whether they are surely two, or one is fixed where the other is the caller's choice. */
function differ(a: Value, b: Value): boolean {
  if (a.address !== undefined && b.address !== undefined) return a.address !== b.address;
  const [x, y] = [selectorOf(a), selectorOf(b)];
  if (x.kind === "member" && y.kind === "member" && x.token.text === y.token.text) return false;
  if (x.kind !== "index" || y.kind !== "index") return b.address !== undefined && isParameter(x) && !isChecked(x);
  if (!isSameArray(x.array, y.array) || y.index.constant === undefined) return false;
  return x.index.constant === undefined ? !isChecked(computed(x.index)) : x.index.constant !== y.index.constant;
}

function isSameArray(a: Value, b: Value): boolean {
  return a.address === undefined ? isSameNumber(a, b) : a.address === b.address;
}

/** The structs of one type that two accesses go through, where the second is another unit than the first. */
export function differingUnits(first: Value, second: Value): readonly [Value, Value] | undefined {
  const pairs = structsAround(first).flatMap((a) =>
    structsAround(second).flatMap((b) => (recordOf(a.type) === recordOf(b.type) ? [[a, b] as const] : [])),
  );
  // A union of one register's views is a type that many registers share.
  return pairs.findLast(([a, b]) => (a.kind !== "member" || b.kind !== "member") && differ(a, b));
}

/** Whether an access may go to this unit. */
export function mayReach(place: Value, unit: Value): boolean {
  return structsAround(place).some((each) => recordOf(each.type) === recordOf(unit.type) && !differ(each, unit));
}

/** The code that picks a unit. */
export function choiceOf(unit: Value): Value {
  return unit.kind === "deref" ? unit.operand : unit;
}
