import type { BitRange } from "../../../svd/model";
import { numberOf } from "../../c/semantics/operators";
import { addOffsets, pointee, recordOf, type Member, type RecordType } from "../../c/semantics/types";
import { withoutCasts, type Value } from "../../c/semantics/value";

export interface Step {
  readonly member: Member;
  /** From the start of the record before it. */
  readonly offset: number | undefined;
  readonly indexes: (number | undefined)[];
  /** The expression that ends with this step. */
  value: Value;
}

/** An lvalue taken apart: what it starts from, and the members and indexes that follow. */
export interface Route {
  /** A variable, or a pointer that is followed. */
  readonly root: Value;
  readonly record: RecordType | undefined;
  readonly steps: readonly Step[];
  /** A pointer on the way was moved by an unknown amount, so this may be a neighbour of what it names. */
  readonly strays: boolean;
}

const DEEPEST = 16;

/** The lvalue that a pointer is known to point at. */
function pointedAt(pointer: Value, depth = 0): { lvalue: Value; strays: boolean; decayed?: boolean } | undefined {
  const bare = withoutCasts(pointer);
  if (bare.kind === "address") return { lvalue: bare.operand, strays: false };
  if (bare.type.kind === "array" && bare.kind !== "name") return { lvalue: bare, strays: false, decayed: true };
  if (depth > DEEPEST) return undefined;
  if (bare.holds) return pointedAt(bare.holds, depth + 1);
  const moved =
    bare.kind === "merge"
      ? bare.options.slice(0, 1)
      : bare.kind === "binary" && bare.operator === "+"
        ? [bare.left, bare.right]
        : [];
  const inner = moved.map((each) => pointedAt(each, depth + 2)).find(Boolean);
  return inner && { ...inner, strays: true };
}

/** Follows a pointer back to the member whose address it is, as in `*(volatile uint8_t *)&SPI1->DR`. */
function through(lvalue: Value, pointer: Value, index: bigint | undefined, depth: number): Route {
  const own = { root: lvalue, record: recordOf(lvalue.type), steps: [], strays: false };
  const found = depth < DEEPEST ? pointedAt(pointer) : undefined;
  if (!found) return own;
  const inner = routeOf(found.lvalue, depth + 1);
  const sameRecord = recordOf(found.decayed ? pointee(found.lvalue.type) : found.lvalue.type) === own.record;
  const strays = found.strays || index !== 0n;
  if ((own.record && !sameRecord) || (strays && lvalue.address !== undefined && !found.decayed)) return own;
  const steps = inner.steps.map((step, i) => {
    if (i < inner.steps.length - 1) return step;
    const indexes = found.decayed
      ? [...step.indexes, found.strays || index === undefined ? undefined : Number(index)]
      : step.indexes;
    return { ...step, value: lvalue, indexes: strays && !found.decayed ? indexes.map(() => undefined) : [...indexes] };
  });
  return { ...inner, steps, strays: inner.strays || (strays && !steps.at(-1)?.indexes.length) };
}

export function routeOf(lvalue: Value, depth = 0): Route {
  if (lvalue.kind === "deref") return through(lvalue, lvalue.operand, 0n, depth);
  if (lvalue.kind === "index") {
    if (lvalue.array.type.kind !== "array") return through(lvalue, lvalue.array, lvalue.index.constant, depth);
    const route = routeOf(lvalue.array, depth);
    const last = route.steps.at(-1);
    if (!last) return { ...route, record: recordOf(lvalue.type) };
    last.indexes.push(lvalue.index.constant === undefined ? undefined : Number(lvalue.index.constant));
    last.value = lvalue;
    return route;
  }
  const member = lvalue.kind === "member" ? lvalue.path.at(-1) : undefined;
  if (lvalue.kind !== "member" || !member)
    return { root: lvalue, record: recordOf(lvalue.type), steps: [], strays: false };
  const route = routeOf(lvalue.object, depth);
  const offset = lvalue.path.reduce<number | undefined>((sum, each) => addOffsets(sum, each.offset), 0);
  return {
    ...route,
    record: route.steps.length === 0 ? lvalue.record : route.record,
    steps: [...route.steps, { member, offset, indexes: [], value: lvalue }],
  };
}

/** The pointer that a route's root follows. */
export function pointerOf(root: Value): Value | undefined {
  return root.kind === "deref"
    ? root.operand
    : root.kind === "index" && root.array.type.kind === "pointer"
      ? root.array
      : undefined;
}

/** Whether a pointer was made from a number, known or not, and so points at hardware. */
export function isMadeFromNumber(pointer: Value, depth = 0): boolean {
  const bare = withoutCasts(pointer);
  if (bare !== pointer && bare.type.kind === "integer") return numberOf(bare) !== 0n;
  return depth < DEEPEST && !!bare.holds && isMadeFromNumber(bare.holds, depth + 1);
}

/** An address as a pointer to a struct, if it has one, plus a number. `exact` is false if something unknown is added too. */
export interface Sum {
  readonly record: RecordType | undefined;
  readonly offset: bigint;
  readonly exact: boolean;
}

export function sumOf(address: Value, depth = 0): Sum {
  const bare = withoutCasts(address);
  const record = bare.type.kind === "pointer" ? recordOf(bare.type.to) : undefined;
  if (bare.constant !== undefined || record)
    return { record: bare.constant === undefined ? record : undefined, offset: bare.constant ?? 0n, exact: true };
  if (bare.holds && depth < DEEPEST) return sumOf(bare.holds, depth + 1);
  const step = bare.type.kind === "pointer" && bare.type.to.kind === "integer" ? bare.type.to.size : 1;
  if (bare.kind !== "binary" || bare.operator !== "+" || depth >= DEEPEST)
    return { record: undefined, offset: 0n, exact: false };
  const [left, right] = [sumOf(bare.left, depth + 1), sumOf(bare.right, depth + 1)];
  return {
    record: left.record,
    offset: left.offset + right.offset * BigInt(step),
    exact: left.exact && right.exact && !right.record,
  };
}

/** The bits that the steps after a register name within it; nothing if that is all of it. */
export function partOf(steps: readonly Step[], lvalue: Value): BitRange | undefined {
  const last = steps.at(-1);
  const bytes = lvalue.type.kind === "integer" ? lvalue.type.size : 0;
  const start = steps.reduce((sum, { offset, indexes }) => sum + (offset ?? 0) + (indexes[0] ?? 0) * bytes, 0) * 8;
  if (last?.member.bits) return { lsb: start + last.member.bits.lsb, width: last.member.bits.width };
  return start > 0 && bytes > 0 ? { lsb: start, width: bytes * 8 } : undefined;
}
