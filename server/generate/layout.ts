import type { Cluster, Peripheral, Register } from "../../svd/model";
import { factsOf, isReserved } from "../registers/join/from-svd";
import type { Hints, RegisterFacts } from "../registers/model";

/** A peripheral's registers as C can hold them. Offsets and sizes are in bytes. */

export interface Extent {
  readonly offset: number;
  /** Of one element, for an array. */
  readonly size: number;
  readonly alignment: number;
  /** Absent unless it is an array. */
  readonly count?: number;
}

export interface RegisterSlot extends Extent {
  readonly kind: "register";
  readonly name: string;
  readonly facts: RegisterFacts;
}

export interface ClusterSlot extends Extent {
  readonly kind: "cluster";
  readonly name: string;
  readonly description: string;
  readonly slots: readonly Slot[];
}

export type Slot = RegisterSlot | ClusterSlot;

type Child = Cluster | Register;

export function layoutOf(peripheral: Peripheral, hints: Hints): Slot[] {
  return slotsOf(peripheral.children, 0, hints);
}

export function endOf({ offset, size, count = 1 }: Extent): number {
  return offset + size * count;
}

export function roundUp(value: number, step: number): number {
  return Math.ceil(value / step) * step;
}

/** The size and alignment of a struct of these. */
export function measure(parts: readonly Extent[]): Pick<Extent, "size" | "alignment"> {
  const alignment = parts.reduce((most, part) => Math.max(most, part.alignment), 1);
  const end = parts.reduce((last, part) => Math.max(last, endOf(part)), 0);
  return { size: roundUp(end, alignment), alignment };
}

/** Equal for layouts that can share a type. Reset values often differ between instances, and do not count. */
export function signatureOf(slots: readonly Slot[]): string {
  return JSON.stringify(slots, (key, value: unknown) => {
    if (["place", "resetValue", "resetMask", "maximumSpan"].includes(key)) return undefined;
    return typeof value === "bigint" ? value.toString() : value;
  });
}

function slotsOf(children: readonly Child[], base: number, hints: Hints): Slot[] {
  return runsOf(children.filter((child) => !isReserved(child)))
    .flatMap((run) => {
      const elements = run.map((child) => slotsOfChild(child, base, hints));
      return arrayOf(run, elements) ?? elements.flat();
    })
    .sort((a, b) => a.offset - b.offset);
}

/** Puts the elements of each `NAME[%s]` together. */
function runsOf(children: readonly Child[]): Child[][] {
  const runs: Child[][] = [];
  for (const child of children) {
    const run = runs.at(-1);
    const { array } = child;
    if (array && run?.length === array.index && run[0]?.array?.name === array.name) run.push(child);
    else runs.push([child]);
  }
  return runs;
}

function slotsOfChild(child: Child, base: number, hints: Hints): Slot[] {
  const { name, description } = child;
  const offset = child.offset - base;
  if (child.kind === "register") {
    const size = [1, 2, 4].find((bytes) => child.size <= bytes * 8) ?? 8;
    const alignment = child.offset % size === 0 ? size : 1;
    return [{ kind: "register", name, offset, size, alignment, facts: factsOf(child, hints) }];
  }
  const slots = slotsOf(child.children, child.offset, hints);
  if (slots.length === 0) return [];
  const extent = measure(slots);
  if (child.offset % extent.alignment === 0) return [{ kind: "cluster", name, description, offset, ...extent, slots }];
  // No struct can start there, so its members join the struct around it.
  return slots.map((slot) => ({ ...slot, name: `${name}_${slot.name}`, offset: offset + slot.offset }));
}

/** Undefined where C's array would put the elements elsewhere; they then become members of their own. */
function arrayOf(run: readonly Child[], elements: readonly (readonly Slot[])[]): Slot | undefined {
  const name = run[0]?.array?.name;
  const slots = elements.flat();
  const [first, second] = slots;
  const isIndexed = slots.every((slot, index) => slot.name === `${name}[${index}]`);
  if (name === undefined || !first || !isIndexed || slots.length !== run.length) return undefined;

  const stride = second ? second.offset - first.offset : first.size;
  const fits = first.kind === "register" ? stride === first.size : stride >= first.size;
  if (!fits || stride % first.alignment !== 0) return undefined;
  return { ...first, name, size: stride, count: run.length };
}
