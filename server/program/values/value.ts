import { wrap, type IntegerKind } from "../../c/semantics/integers";

/** What the machine knows of a value: some bits of a number, or the objects that a pointer may lead to. */

/** Bits of a register that a value was made from. */
export interface Reading {
  readonly address: bigint;
  readonly mask: bigint;
  /** The value still has those bits as they were read, each in its place. */
  readonly inPlace: boolean;
  /** They have been worked with as a number, and not as flags. */
  readonly asNumber?: boolean;
}

/** A standard baud rate that went into a number. */
export interface Rate {
  readonly baud: number;
  /** Something has been divided by it. */
  readonly divides: boolean;
  /** What that division comes to in real numbers, where the code has done nothing to round it. */
  readonly quotient?: number;
}

/** Where a number came from. None of it bears on what the number is. */
export interface Notes {
  readonly reading?: Reading;
  /** It counts time, or the turns of a loop. */
  readonly ticks?: boolean;
  readonly rate?: Rate;
  /** The address to which something unknown was added. */
  readonly near?: bigint;
}

/** An integer in two's complement of endless width. `value` has zeros where `unknown` has ones. */
export interface Bits {
  readonly kind: "bits";
  readonly value: bigint;
  readonly unknown: bigint;
  /** Some bit is set, though which is not known. */
  readonly nonzero: boolean;
  readonly notes: Notes | undefined;
}

export interface Real {
  readonly kind: "real";
  readonly value: number;
}

/** A variable, a string, a function or a block of the heap. */
export interface Thing {
  readonly name: string;
}

export interface Target {
  readonly thing: Thing;
  /** In bytes. Where it is not known, it lies between `start` and `end`. */
  readonly offset: number | undefined;
  readonly start: number;
  readonly end: number;
}

export interface Pointer {
  readonly kind: "pointer";
  readonly targets: readonly Target[];
  /** The number that it may be instead, mostly null. */
  readonly otherwise: Bits | undefined;
}

export type Value = Bits | Real | Pointer;

export type Scalar =
  | ({ readonly kind: "integer"; readonly boolean?: boolean } & IntegerKind)
  | { readonly kind: "float"; readonly size: number };

export function bits(value: bigint, unknown: bigint, notes?: Notes, nonzero = false): Bits {
  return { kind: "bits", value: unknown === 0n ? value : value & ~unknown, unknown, nonzero, notes };
}

export function exact(value: bigint): Bits {
  return bits(value, 0n);
}

export const ANY = bits(0n, -1n);
export const ZERO = exact(0n);
export const ONE = exact(1n);

export function noted(value: Bits, notes: Notes): Bits {
  return bits(value.value, value.unknown, { ...value.notes, ...notes }, value.nonzero);
}

export function pointerTo(thing: Thing): Pointer {
  return { kind: "pointer", targets: [{ thing, offset: 0, start: 0, end: Infinity }], otherwise: undefined };
}

export function integerOf(value: Value): bigint | undefined {
  return value.kind === "bits" && value.unknown === 0n ? value.value : undefined;
}

/** The linker decides a pointer's bits. */
export function bitsOf(value: Value): Bits {
  return value.kind === "bits" ? value : ANY;
}

/** The one place that a pointer leads to, if there is just one. */
export function soleTarget(value: Value): Target | undefined {
  const isSole = value.kind === "pointer" && value.targets.length === 1;
  // To follow a null pointer is a fault, so a pointer that is followed is not null.
  return isSole && (!value.otherwise || integerOf(value.otherwise) === 0n) ? value.targets[0] : undefined;
}

export function truthOf(value: Value): boolean | undefined {
  if (value.kind === "real") return value.value !== 0;
  if (value.kind === "pointer") return !value.otherwise || truthOf(value.otherwise) ? true : undefined;
  return value.value !== 0n || value.nonzero ? true : value.unknown === 0n ? false : undefined;
}

export function wrapped(number: Bits, kind: IntegerKind): Bits {
  const value = wrap(number.value, kind);
  const unknown = number.unknown === 0n ? 0n : wrap(number.unknown, kind);
  if (value === number.value && unknown === number.unknown) return number;
  const reading = number.notes?.reading;
  const notes = reading?.inPlace
    ? { ...number.notes, reading: { ...reading, mask: BigInt.asUintN(kind.size * 8, reading.mask) } }
    : number.notes;
  return bits(value, unknown, notes);
}

function joinNotes(a: Notes | undefined, b: Notes | undefined): Notes | undefined {
  if (a === b || (!a && !b)) return a;
  const [x, y] = [a?.reading, b?.reading];
  const isCopy = x?.inPlace && y?.inPlace && x.address === y.address;
  const either = x ?? y;
  return {
    reading: isCopy ? { ...x, mask: x.mask & y.mask } : either && { ...either, inPlace: false },
    ticks: a?.ticks || b?.ticks,
    rate: a?.rate?.baud === b?.rate?.baud ? a?.rate : undefined,
    near: a?.near ?? b?.near,
  };
}

/** Gives `a` itself where that already covers `b`. */
export function joinBits(a: Bits, b: Bits): Bits {
  if (a === b) return a;
  const unknown = a.unknown | b.unknown | (a.value ^ b.value);
  const nonzero = unknown !== 0n && !!truthOf(a) && !!truthOf(b);
  const [x, y] = [a.notes?.reading, b.notes?.reading];
  const isStillCopy = !x?.inPlace || (y?.inPlace && y.address === x.address && (x.mask & ~y.mask) === 0n);
  if (unknown === a.unknown && (nonzero || !a.nonzero) && isStillCopy) return a;
  return bits(a.value, unknown, joinNotes(a.notes, b.notes), nonzero);
}

/** A pointer keeps a few places in one object apart, and past that only their bounds. */
export const MOST_OFFSETS = 16;

function withTarget(targets: readonly Target[], added: Target): readonly Target[] {
  const same = targets.filter(({ thing }) => thing === added.thing);
  const covers = ({ offset, start, end }: Target): boolean =>
    (offset === undefined || offset === added.offset) && start <= added.start && added.end <= end;
  if (same.some(covers)) return targets;
  if (same.length < MOST_OFFSETS && added.offset !== undefined) return [...targets, added];
  const start = Math.min(added.start, ...same.map((each) => each.start));
  const end = Math.max(added.end, ...same.map((each) => each.end));
  return [...targets.filter(({ thing }) => thing !== added.thing), { ...added, offset: undefined, start, end }];
}

/** What holds of both. Gives `a` itself where that already covers `b`. */
export function join(a: Value, b: Value): Value {
  if (a === b) return a;
  if (a.kind === "real" && b.kind === "real" && Object.is(a.value, b.value)) return a;
  if (a.kind !== "pointer" && b.kind !== "pointer") return joinBits(bitsOf(a), bitsOf(b));
  const [x, y] = [a, b].map((each) => (each.kind === "pointer" ? each.otherwise : bitsOf(each)));
  const otherwise = x && y ? joinBits(x, y) : (x ?? y);
  const own = a.kind === "pointer" ? a.targets : [];
  const targets = b.kind === "pointer" ? b.targets.reduce(withTarget, own) : own;
  return a.kind === "pointer" && targets === own && otherwise === x ? a : { kind: "pointer", targets, otherwise };
}

/** A join that gives up on a number which goes on changing, so that a loop settles. */
export function widen(a: Value, b: Value): Value {
  const joined = join(a, b);
  if (joined !== a && joined.kind === "pointer") {
    const targets = joined.targets.map((each) => ({ ...each, offset: undefined })).reduce(withTarget, []);
    return {
      ...joined,
      targets,
      otherwise: joined.otherwise && truthOf(joined.otherwise) !== false ? ANY : joined.otherwise,
    };
  }
  if (joined === a || joined.kind !== "bits" || (a.kind === "bits" && a.unknown === joined.unknown)) return joined;
  const near = joined.notes?.near ?? (a.kind === "bits" && a.value > 0xffffn ? a.value : undefined);
  return bits(0n, -1n, { ticks: true, near }, joined.nonzero);
}
