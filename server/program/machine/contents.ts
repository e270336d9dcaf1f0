import { allOnes } from "../../../svd/bits";
import type { Variable } from "../code/model";
import { ANY, bits, bitsOf, join, widen, ZERO, type Value } from "../values/value";

export interface Extent {
  readonly start: number;
  readonly end: number;
}

export interface Cell extends Extent {
  readonly value: Value;
}

/** The widest scalar, in bytes. */
const WIDEST = 8;
/** How often a shared cell may take in a further value before it is taken to count. */
const MOST_SHARED_CHANGES = 3;
const EVERYTHING: readonly Extent[] = [{ start: 0, end: Infinity }];

function overlap(a: Extent, start: number, end: number): boolean {
  return a.start < end && start < a.end;
}

function without(extents: readonly Extent[], start: number, end: number): Extent[] {
  return extents
    .flatMap((each) => [
      { start: each.start, end: Math.min(each.end, start) },
      { start: Math.max(each.start, end), end: each.end },
    ])
    .filter((each) => each.start < each.end);
}

function including(extents: readonly Extent[], { start, end }: Extent): readonly Extent[] {
  const touching = extents.filter((each) => each.start <= end && start <= each.end);
  if (touching.some((each) => each.start <= start && end <= each.end)) return extents;
  const whole = {
    start: Math.min(start, ...touching.map((each) => each.start)),
    end: Math.max(end, ...touching.map((each) => each.end)),
  };
  return [...extents.filter((each) => !touching.includes(each)), whole];
}

/** The bytes of one variable, least significant first. A byte in no cell is 0, unless it is among the `unknown`. */
export class Contents {
  constructor(
    readonly variable: Variable,
    /** The table that may change it in place. */
    readonly owner: object | undefined,
    private unknown: readonly Extent[] = EVERYTHING,
    private readonly cells = new Map<number, Cell>(),
    /** What an interrupt or DMA may put there at any time. */
    private shared: readonly (Cell & { readonly changes: number })[] = [],
  ) {}

  copy(owner: object): Contents {
    return new Contents(this.variable, owner, this.unknown, new Map(this.cells), this.shared);
  }

  load(start: number, end: number): Value {
    let value = this.own(start, end);
    for (const cell of this.shared)
      if (overlap(cell, start, end))
        value = cell.start === start && cell.end === end ? join(cell.value, value) : join(ANY, value);
    return value;
  }

  /** The cells that lie at least partly in a stretch. */
  within(start: number, end: number): Cell[] {
    if (end - start > this.cells.size) return [...this.cells.values()].filter((cell) => overlap(cell, start, end));
    const found: Cell[] = [];
    for (let at = start - WIDEST + 1; at < end; at++) {
      const cell = this.cells.get(at);
      if (cell && cell.end > start) found.push(cell);
    }
    return found;
  }

  /** Whether every byte there that no cell holds is 0. */
  isZeroBetween(start: number, end: number): boolean {
    return !this.unknown.some((each) => overlap(each, start, end)) && !this.isShared(start, end);
  }

  isShared(start: number, end: number): boolean {
    return this.shared.some((each) => overlap(each, start, end));
  }

  store(start: number, end: number, value: Value): void {
    if (this.cells.get(start)?.end !== end) this.cut(start, end);
    this.cells.set(start, { start, end, value });
  }

  fill(start: number, end: number, zero: boolean): void {
    this.cut(start, end);
    this.unknown = zero ? without(this.unknown, start, end) : including(this.unknown, { start, end });
  }

  /** Gives whether that is news. */
  share({ start, end, value }: Cell): boolean {
    const known = this.shared.find((each) => each.start === start && each.end === end);
    const joined = known ? (known.changes < MOST_SHARED_CHANGES ? join : widen)(known.value, value) : value;
    if (joined === known?.value) return false;
    const others = this.shared.filter((each) => each !== known);
    this.shared = [...others, { start, end, value: joined, changes: (known?.changes ?? 0) + 1 }];
    return true;
  }

  /** What holds of both. Gives itself where it already covers the other. */
  joined(other: Contents, combine: typeof join, owner: object): Contents {
    const unknown = other.unknown === this.unknown ? this.unknown : other.unknown.reduce(including, this.unknown);
    const changed: Cell[] = [];
    const compare = ({ start, end }: Cell): void => {
      const before = this.own(start, end);
      const value = combine(before, other.own(start, end));
      const wouldBeLost = unknown !== this.unknown && !this.cells.has(start);
      if (value !== before || wouldBeLost) changed.push({ start, end, value });
    };
    for (const [start, cell] of this.cells) if (other.cells.get(start) !== cell) compare(cell);
    for (const [start, cell] of other.cells) if (this.cells.get(start)?.end !== cell.end) compare(cell);
    if (changed.length === 0 && unknown === this.unknown && other.shared === this.shared) return this;
    const result = new Contents(this.variable, owner, unknown, new Map(this.cells), this.shared);
    for (const { start, end, value } of changed) result.store(start, end, value);
    const sharesMore = other.shared.filter((cell) => result.share(cell)).length > 0;
    return changed.length > 0 || unknown !== this.unknown || sharesMore ? result : this;
  }

  private own(start: number, end: number): Value {
    const hit = this.cells.get(start);
    if (hit?.end === end) return hit.value;
    const parts = this.within(start, end);
    if (parts.length === 0 && !this.unknown.some((each) => overlap(each, start, end))) return ZERO;
    let [value, unknown] = [0n, 0n];
    for (let at = end - 1; at >= start; at--) {
      const cell = parts.find((each) => overlap(each, at, at + 1));
      const byte = cell ? bitsOf(cell.value) : this.unknown.some((each) => overlap(each, at, at + 1)) ? ANY : ZERO;
      const shift = BigInt(cell ? (at - cell.start) * 8 : 0);
      value = (value << 8n) | ((byte.value >> shift) & 0xffn);
      unknown = (unknown << 8n) | ((byte.unknown >> shift) & 0xffn);
    }
    // A pointer that is copied byte by byte still leads to its object.
    return parts.reduce<Value>(
      (all, cell) => (cell.value.kind === "pointer" ? join(all, cell.value) : all),
      bits(value, unknown & allOnes((end - start) * 8)),
    );
  }

  /** Takes the cells out of a stretch, and keeps the bytes of them that lie outside it. */
  private cut(start: number, end: number): void {
    for (const cell of this.within(start, end)) {
      const rest = [
        { start: cell.start, end: start },
        { start: end, end: cell.end },
      ].flatMap((each) => (each.start < each.end ? { ...each, value: this.own(each.start, each.end) } : []));
      this.cells.delete(cell.start);
      for (const each of rest) this.cells.set(each.start, each);
    }
  }
}
