import type { Variable } from "./scope";
import { UNKNOWN } from "./types";
import { derivedValue, type Value } from "./value";

/** What each local holds at one point of a function. */
export type Locals = Map<Variable, Value>;

const MOST_OPTIONS = 16;

export function unknownLike(value: Value): Value {
  return derivedValue({ kind: "opaque", parts: [] }, value, UNKNOWN);
}

export function eitherValue(a: Value, b: Value): Value {
  if (a === b) return a;
  const both = [a, b].flatMap((each) =>
    each.kind === "merge" && each.options.length < MOST_OPTIONS ? each.options : [each],
  );
  return derivedValue({ kind: "merge", options: [...new Set(both)] }, a, a.type, {
    constant: a.constant === b.constant ? a.constant : undefined,
  });
}

/** Where paths join. `undefined` is a path that never arrives. */
export function joined(paths: readonly (Locals | undefined)[]): Locals | undefined {
  const [first, ...others] = paths.filter((path) => path !== undefined);
  if (!first) return undefined;
  const result = new Map(first);
  for (const other of others) {
    for (const [variable, value] of other) {
      const known = result.get(variable);
      result.set(variable, known ? eitherValue(known, value) : value);
    }
  }
  return result;
}

/** At the head of a loop or at a label, a variable may also hold whatever later code gives it. */
export function loosened(locals: Locals, assigned: ReadonlySet<string>): Locals {
  const result = new Map(locals);
  for (const [variable, value] of locals) {
    const passedOn = variable.type.kind === "array";
    if (passedOn || assigned.has(variable.name.text)) result.set(variable, eitherValue(value, unknownLike(value)));
  }
  return result;
}
