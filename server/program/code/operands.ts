import type { Span } from "../../c/preprocess/origin";
import { commonKind, givesTruth, promoted } from "../../c/semantics/integers";
import { integerType, pointee, sizeOf, UNKNOWN, type Type } from "../../c/semantics/types";
import type { Target } from "../../c/target";
import { binary, convert, moved, type Shape } from "../values/operators";
import { ANY, exact, type Scalar, type Value } from "../values/value";
import type { Builder } from "./builder";
import type { Place, Term } from "./model";

/** Typed terms, and C's conversions and operators on them. Whatever is constant is worked out at once. */

export interface Rvalue {
  readonly kind: "value";
  readonly type: Type;
  readonly term: Term;
}

export interface InMemory extends Omit<Place, "scalar" | "volatile"> {
  readonly kind: "memory";
  readonly type: Type;
}

export type Operand = Rvalue | InMemory | { readonly kind: "slot"; readonly type: Type; readonly slot: number };

export function constant(value: Value): Term {
  return { op: "constant", value };
}

export function count(number: number): Term {
  return constant(exact(BigInt(number)));
}

export function rvalue(type: Type, term: Term): Rvalue {
  return { kind: "value", type, term };
}

export function unknownOf(type: Type = UNKNOWN): Rvalue {
  return rvalue(type, constant(ANY));
}

export function intOf({ int }: Target): Type {
  return integerType({ size: int, signed: true });
}

export function addressKind({ pointer }: Target): Scalar {
  return { kind: "integer", size: pointer, signed: false };
}

export function scalarOf(type: Type, target: Target): Scalar | undefined {
  if (type.kind === "integer" || type.kind === "float") return type;
  return type.kind === "pointer" || type.kind === "reference" ? addressKind(target) : undefined;
}

export function knownSize(type: Type, target: Target): number | undefined {
  const size = sizeOf(type, target);
  return size === undefined || Number.isNaN(size) ? undefined : size;
}

export function move(pointer: Term, bytes: Term, target: Target, shape: Shape = {}): Term {
  const kind = addressKind(target);
  if (pointer.op === "constant" && bytes.op === "constant")
    return constant(moved(pointer.value, bytes.value, kind, shape));
  return { op: "move", pointer, bytes, kind, shape };
}

export function placeOf(operand: InMemory, target: Target): Place | undefined {
  const { address, bits, site, within, type } = operand;
  const scalar = scalarOf(type, target);
  return scalar && { address, scalar, bits, site, within, volatile: !!type.volatile, isPointer: "to" in type };
}

/** What an operand holds. An array gives its address, and so does a struct. */
export function valueOf(operand: Operand, target: Target): Rvalue {
  const { type } = operand;
  if (operand.kind === "value") return operand;
  if (operand.kind === "slot") return rvalue(type, { op: "local", slot: operand.slot, scalar: scalarOf(type, target) });
  if (type.kind === "array")
    return rvalue(
      { kind: "pointer", to: type.of },
      move(operand.address, count(0), target, { extent: knownSize(type, target) || undefined }),
    );
  if (type.kind === "function") return rvalue({ kind: "pointer", to: type }, operand.address);
  if (type.kind === "record") return rvalue(type, operand.address);
  const place = placeOf(operand, target);
  // A bit-field that an `int` can hold is promoted to one, whatever its own type.
  const isNarrow = operand.bits && operand.bits.width < target.int * 8;
  return place ? rvalue(isNarrow ? intOf(target) : type, { op: "load", place }) : unknownOf(type);
}

function toScalar({ type, term }: Rvalue, to: Scalar, target: Target): Term {
  const from = scalarOf(type, target);
  if (term.op === "constant") return constant(convert(from || term.value.kind === "pointer" ? term.value : ANY, to));
  const isSame =
    from?.kind === to.kind &&
    from.size === to.size &&
    (from.kind === "float" || (to.kind === "integer" && from.signed === to.signed && (from.boolean || !to.boolean)));
  return isSame ? term : { op: "convert", operand: term, from, to };
}

export function converted(value: Rvalue, to: Type, target: Target): Rvalue {
  const scalar = scalarOf(to, target);
  if (scalar) return rvalue(to, value.type.kind === "record" ? constant(ANY) : toScalar(value, scalar, target));
  // A type that is not known may cut a number to any width.
  return to.kind === "unknown" && value.type.kind !== "pointer" ? unknownOf(to) : rvalue(to, value.term);
}

export function operation(operator: string, left: Term, right: Term, kind: Scalar): Term {
  return left.op === "constant" && right.op === "constant"
    ? constant(binary(operator, left.value, right.value, kind))
    : { op: "binary", operator, left, right, kind };
}

function elementSize(to: Type, target: Target): Term {
  const size = to.kind === "void" ? 1 : knownSize(to, target);
  return size === undefined ? constant(ANY) : count(size);
}

function pointerArithmetic(operator: string, left: Rvalue, right: Rvalue, to: Type, target: Target): Rvalue {
  const kind = addressKind(target);
  const size = elementSize(to, target);
  if (pointee(left.type) && pointee(right.type)) {
    const signed = { kind: "integer", size: target.pointer, signed: true } as const;
    const bytes = toScalar(rvalue(kind, operation("-", left.term, right.term, kind)), signed, target);
    return rvalue(signed, operation("/", bytes, size, signed));
  }
  const [pointer, steps] = pointee(left.type) ? [left, right] : [right, left];
  const bytes = operation("*", toScalar(steps, kind, target), size, kind);
  const forwards = operator === "+" ? bytes : operation("-", count(0), bytes, kind);
  return rvalue({ kind: "pointer", to }, move(pointer.term, forwards, target, { stride: knownSize(to, target) }));
}

/** The type in which C works on two operands. */
export function commonScalar(a: Scalar, b: Scalar, target: Target): Scalar {
  if (a.kind === "integer" && b.kind === "integer")
    return { ...commonKind(a, b, target), kind: "integer", boolean: false };
  return { kind: "float", size: Math.max(...[a, b].map(({ kind, size }) => (kind === "float" ? size : 0))) };
}

export function combined(operator: string, left: Rvalue, right: Rvalue, target: Target): Rvalue {
  const to = pointee(left.type) ?? pointee(right.type);
  if (to && (operator === "+" || operator === "-")) return pointerArithmetic(operator, left, right, to, target);
  const [a, b] = [left, right].map(({ type }) => scalarOf(type, target));
  const int = intOf(target);
  // What has no type, such as a name from a header that is missing, is taken for an `int` of any value.
  const [x, y] = [a ?? (int as Scalar), b ?? (int as Scalar)];
  const isShift = operator === "<<" || operator === ">>";
  const kind: Scalar =
    isShift && x.kind === "integer"
      ? { ...promoted(x, target), kind: "integer", boolean: false }
      : commonScalar(x, y, target);
  const second = isShift ? (b ? right.term : constant(ANY)) : toScalar(right, kind, target);
  return rvalue(givesTruth(operator) ? int : kind, operation(operator, toScalar(left, kind, target), second, kind));
}

/** Stores a value, which already has the operand's type. */
export function store(code: Builder, operand: Operand, value: Rvalue, span: Span): void {
  const { target } = code;
  if (operand.kind === "slot") return code.emit({ op: "set", slot: operand.slot, value: value.term });
  if (operand.kind === "value") {
    // What the C library declares, such as `errno`, is no register and none of the program's variables.
    if (/^(errno|stdout|stdin|stderr)$/.test(span.tokens[span.first]?.text ?? "")) return;
    const reason = "what this assigns to is not declared in any header that was found";
    return code.emit({ op: "unseen", reason, operands: [value.term], span });
  }
  const place = placeOf(operand, target);
  if (place) return code.emit({ op: "store", place, value: value.term, span });
  const size = knownSize(operand.type, target);
  if (size !== undefined && value.type.kind === "record")
    code.emit({ op: "copy", to: operand.address, from: value.term, size, span });
  else code.emit({ op: "fill", address: operand.address, size, zero: false });
}
