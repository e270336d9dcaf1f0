import type { Span } from "../preprocess/origin";
import type { Token } from "../preprocess/token";
import type { Target } from "../target";
import {
  applyBinary,
  applyUnary,
  givesTruth,
  promoted,
  resultKind,
  wrap,
  type Integer,
  type IntegerKind,
} from "./integers";
import { integerType, pointee, sizeOf, UNKNOWN, type Type } from "./types";
import { makeValue, type derivedValue, type Value } from "./value";

/** The types and constant results of C's operators. */

function kindOf(type: Type, target: Target): IntegerKind | undefined {
  return type.kind === "integer" ? type : pointee(type) && { size: target.pointer, signed: false };
}

/** An array stands for its address. */
export function numberOf(value: Value): bigint | undefined {
  return value.type.kind === "array" ? value.address : value.constant;
}

function asInteger(value: Value, target: Target): Integer | undefined {
  const [kind, number] = [kindOf(value.type, target), numberOf(value)];
  return kind && number !== undefined ? { value: number, size: kind.size, signed: kind.signed } : undefined;
}

/** What a constant becomes when it is stored in, or cast to, a type. */
export function converted(constant: bigint | undefined, to: Type, target: Target): bigint | undefined {
  if (constant === undefined || to.kind === "reference") return constant;
  if (to.kind === "integer" && to.boolean) return BigInt(constant !== 0n);
  const kind = to.kind === "array" ? undefined : kindOf(to, target);
  return kind && wrap(constant, kind);
}

export function castValue(operand: Value, to: Type, span: Span, target: Target): Value {
  return makeValue({ kind: "cast", operand }, span, to, { constant: converted(numberOf(operand), to, target) });
}

export function derefValue(operand: Value, span: Span): Value {
  const type = operand.type.kind === "reference" ? operand.type.to : (pointee(operand.type) ?? UNKNOWN);
  return makeValue({ kind: "deref", operand }, span, type, { address: numberOf(operand) });
}

export function addressValue(operand: Value, span: Span): Value {
  return makeValue(
    { kind: "address", operand },
    span,
    { kind: "pointer", to: operand.type },
    { constant: operand.address },
  );
}

/** A reference is treated as a pointer that is followed wherever it is named. */
export function followed(value: Value): Value {
  return value.type.kind === "reference" ? derefValue(value, value) : value;
}

export function unaryValue(token: Token, operand: Value, span: Span, target: Target): Value {
  const operator = token.text;
  const integer = asInteger(operand, target);
  const kind =
    operator === "!"
      ? { size: target.int, signed: true }
      : operand.type.kind === "integer" && promoted(operand.type, target);
  const constant = integer && applyUnary(operator, integer, target).value;
  return makeValue({ kind: "unary", operator, token, operand }, span, kind ? integerType(kind) : operand.type, {
    constant,
  });
}

export function offsetBy(pointer: Value, steps: bigint | undefined, target: Target): bigint | undefined {
  const to = pointee(pointer.type);
  const [base, size] = [numberOf(pointer), to?.kind === "void" ? 1 : to && sizeOf(to, target)];
  if (base === undefined || steps === undefined || !size) return undefined;
  return BigInt.asUintN(target.pointer * 8, base + steps * BigInt(size));
}

function binaryResult(operator: string, left: Value, right: Value, target: Target): [Type, bigint | undefined] {
  if (operator === ",") return [right.type, undefined];
  const [leftTo, rightTo] = [pointee(left.type), pointee(right.type)];
  const to = leftTo ?? rightTo;
  if (to && (operator === "+" || operator === "-")) {
    if (leftTo && rightTo) return [integerType({ size: target.pointer, signed: true }), undefined];
    const [pointer, steps] = leftTo ? [left, right.constant] : [right, left.constant];
    return [{ kind: "pointer", to }, offsetBy(pointer, steps && operator === "-" ? -steps : steps, target)];
  }
  const int = { size: target.int, signed: true };
  if (operator === "&&" || operator === "||") {
    const decisive = BigInt(operator === "||");
    if (left.constant !== undefined && BigInt(left.constant !== 0n) === decisive) return [integerType(int), decisive];
  }
  if (!givesTruth(operator) && (left.type.kind === "float" || right.type.kind === "float"))
    return [{ kind: "float", size: target.double }, undefined];
  const [a, b] = [asInteger(left, target), asInteger(right, target)];
  const [leftKind, rightKind] = [kindOf(left.type, target), kindOf(right.type, target)];
  const kind =
    (leftKind ?? rightKind ?? givesTruth(operator)) && resultKind(operator, leftKind ?? int, rightKind ?? int, target);
  return [kind ? integerType(kind) : UNKNOWN, a && b && applyBinary(operator, a, b, target)?.value];
}

/** `make` is `derivedValue` for the operation inside a compound assignment. */
export function binaryValue(
  operator: string,
  token: Token,
  left: Value,
  right: Value,
  span: Span,
  target: Target,
  make: typeof derivedValue = makeValue,
): Value {
  const [type, constant] = binaryResult(operator, left, right, target);
  return make({ kind: "binary", operator, token, left, right }, span, type, { constant });
}

export function conditionalValue(
  condition: Value,
  whenTrue: Value,
  whenFalse: Value,
  span: Span,
  target: Target,
): Value {
  const [a, b] = [whenTrue.type, whenFalse.type];
  const common = a.kind === "integer" && b.kind === "integer" ? integerType(resultKind("+", a, b, target)) : undefined;
  const type = common ?? (pointee(b)?.kind === "record" || a.kind === "unknown" ? b : a);
  const taken = condition.constant === undefined ? undefined : condition.constant ? whenTrue : whenFalse;
  const constant = taken && converted(numberOf(taken), type, target);
  return makeValue({ kind: "conditional", condition, whenTrue, whenFalse }, span, type, { constant, holds: taken });
}
