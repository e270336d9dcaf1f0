import { givesTruth, wrap } from "../../c/semantics/integers";
import { operate } from "./arithmetic";
import {
  ANY,
  bits,
  bitsOf,
  exact,
  integerOf,
  MOST_OFFSETS,
  soleTarget,
  truthOf,
  wrapped,
  type Pointer,
  type Real,
  type Scalar,
  type Target,
  type Value,
} from "./value";

/** Conversions and operators on any value. */

function real(value: number, { size }: Scalar): Real {
  return { kind: "real", value: size === 4 ? Math.fround(value) : value };
}

export function truthValue(truth: boolean | undefined, from?: Value): Value {
  const notes = from?.kind === "bits" ? from.notes : undefined;
  const reading = notes?.reading && { ...notes.reading, inPlace: false };
  return bits(BigInt(truth ?? false), truth === undefined ? 1n : 0n, notes && { reading, ticks: notes.ticks });
}

/** Somewhere in the same objects. */
export function adrift({ targets, otherwise }: Pointer): Pointer {
  const anywhere = targets.map(({ thing }) => ({ thing, offset: undefined, start: 0, end: Infinity }));
  return { kind: "pointer", targets: anywhere, otherwise: otherwise && ANY };
}

export function convert(value: Value, to: Scalar): Value {
  if (to.kind === "float") {
    const number = value.kind === "real" ? value.value : integerOf(value);
    return number === undefined ? ANY : real(Number(number), to);
  }
  if (to.boolean) return truthValue(truthOf(value), value);
  if (value.kind === "bits") return wrapped(value, to);
  if (value.kind === "pointer") return to.size > 1 ? value : wrapped(ANY, to);
  const whole = Number.isFinite(value.value) ? BigInt(Math.trunc(value.value)) : undefined;
  return whole !== undefined && wrap(whole, to) === whole ? exact(whole) : wrapped(ANY, to);
}

const ON_REALS: Readonly<Record<string, (a: number, b: number) => number | boolean>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  ">": (a, b) => a > b,
  "<=": (a, b) => a <= b,
  ">=": (a, b) => a >= b,
};

export function onReals(operator: string, a: number, b: number): number | boolean | undefined {
  return ON_REALS[operator]?.(a, b);
}

/** What is known of the array that a pointer is moved in. Both are in bytes. */
export interface Shape {
  /** The pointer leads to the start of an array of this size, and stays within it. */
  readonly extent?: number;
  /** It moves by whole elements of this size. */
  readonly stride?: number;
}

/** An index that is not known picks one of a short array's elements. */
function elementsOf(target: Target, stride: number | undefined): Target[] | undefined {
  const { offset, start, end } = target;
  if (!stride || offset === undefined || (end - start) / stride > MOST_OFFSETS) return undefined;
  const first = start + ((offset - start) % stride);
  return Array.from({ length: Math.ceil((end - first) / stride) }, (_, i) => ({
    ...target,
    offset: first + i * stride,
  }));
}

export function moved(pointer: Value, bytes: Value, kind: Scalar, { extent, stride }: Shape = {}): Value {
  if (kind.kind !== "integer") return ANY;
  if (pointer.kind !== "pointer") {
    if (bytes.kind === "pointer") return moved(bytes, pointer, kind);
    if (integerOf(bytes) === 0n) return pointer;
    return operate("+", bitsOf(pointer), wrapped(bitsOf(bytes), kind), kind);
  }
  const step = integerOf(bytes);
  const [only] = pointer.targets;
  if (
    step !== undefined &&
    step < 0x8000n &&
    only?.offset !== undefined &&
    pointer.targets.length === 1 &&
    !pointer.otherwise
  ) {
    // A member of one object, which is what most moves are.
    const { thing, start, end } = only;
    const offset = only.offset + Number(step);
    if (extent === undefined && start <= offset && offset <= end)
      return { kind: "pointer", targets: [{ thing, offset, start, end }], otherwise: undefined };
  }
  const by = step === undefined ? undefined : Number(BigInt.asIntN(kind.size * 8, step));
  const targets = pointer.targets.flatMap((target): Target | Target[] => {
    const { thing, offset, start, end } = target;
    const elements = by === undefined && pointer.targets.length === 1 ? elementsOf(target, stride) : undefined;
    if (elements?.length) return elements;
    const to = offset === undefined || by === undefined ? undefined : offset + by;
    if (extent !== undefined && offset !== undefined) return { thing, offset: to, start: offset, end: offset + extent };
    // Code that finds a struct from its member steps out of the bounds.
    const isInside = to === undefined || (start <= to && to <= end);
    return { thing, offset: to, start: isInside ? start : 0, end: isInside ? end : Infinity };
  });
  const { otherwise } = pointer;
  const isNull = otherwise && integerOf(otherwise) === 0n;
  return {
    kind: "pointer",
    targets,
    otherwise: isNull ? otherwise : otherwise && bitsOf(moved(otherwise, bytes, kind)),
  };
}

function onPointers(operator: string, a: Value, b: Value, kind: Scalar): Value {
  const [x, y] = [a, b].map((each) => (each.kind === "pointer" && each.otherwise ? undefined : soleTarget(each)));
  if (x?.offset !== undefined && y?.offset !== undefined && x.thing === y.thing) {
    const result = operator === "-" || givesTruth(operator) ? onReals(operator, x.offset, y.offset) : undefined;
    if (result !== undefined) return convert(exact(BigInt(result)), kind);
  }
  if (operator === "==" || operator === "!=") {
    const differ =
      (x && y && x.thing !== y.thing) || (truthOf(a) && integerOf(b) === 0n) || (truthOf(b) && integerOf(a) === 0n);
    return truthValue(differ ? operator === "!=" : undefined);
  }
  if (givesTruth(operator)) return truthValue(undefined);
  if (a.kind === "pointer" && b.kind === "pointer") return convert(ANY, kind);
  if (operator === "+") return moved(a, b, kind);
  if (operator === "-" && a.kind === "pointer") return moved(a, binary("-", exact(0n), b, kind), kind);
  // The bits may be put together again, so they still lead to the object.
  return { ...adrift((a.kind === "pointer" ? a : b) as Pointer), otherwise: ANY };
}

/** `kind` is the type in which the operation is done. The operands already have it, but for a shift's count. */
export function binary(operator: string, a: Value, b: Value, kind: Scalar): Value {
  if (kind.kind === "float") {
    const result = a.kind === "real" && b.kind === "real" ? onReals(operator, a.value, b.value) : undefined;
    if (typeof result === "number") return real(result, kind);
    return givesTruth(operator) ? truthValue(result) : ANY;
  }
  if (a.kind === "pointer" || b.kind === "pointer") return onPointers(operator, a, b, kind);
  return operate(operator, bitsOf(a), bitsOf(b), kind);
}
