import type { Access } from "../model";

/** A run of bytes or bits that something occupies; `end` is exclusive. */
export interface Occupant<T> {
  readonly item: T;
  readonly start: number;
  readonly end: number;
  readonly accesses: readonly Access[];
}

/**
 * Each item that starts inside an earlier one, with that one. Hardware often puts something read-only and something
 * write-only in one place, so the readable and the writable are compared apart.
 */
export function overlaps<T>(occupants: readonly Occupant<T>[]): [later: T, earlier: T][] {
  const sorted = occupants.toSorted((a, b) => a.start - b.start);
  return [isReadable, isWritable].flatMap((allows) => {
    const pairs: [T, T][] = [];
    let furthest: Occupant<T> | undefined;
    for (const next of sorted) {
      if (!next.accesses.some(allows)) continue;
      if (furthest && next.start < furthest.end) pairs.push([next.item, furthest.item]);
      if (!furthest || next.end > furthest.end) furthest = next;
    }
    return pairs;
  });
}

function isReadable(access: Access): boolean {
  return access !== "write-only" && access !== "writeOnce";
}

function isWritable(access: Access): boolean {
  return access !== "read-only";
}
