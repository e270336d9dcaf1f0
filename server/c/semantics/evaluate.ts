import type { Span } from "../preprocess/origin";
import type { Token } from "../preprocess/token";
import type { Expression, Name } from "../syntax/ast";
import { callValue } from "./calls";
import type { Flow } from "./flow";
import { initialValue } from "./initializers";
import { readCharacter, readInteger } from "./integers";
import { lookUp } from "./names";
import { asNumberIfObject, operatorCall } from "./objects";
import {
  addressValue,
  binaryValue,
  castValue,
  conditionalValue,
  converted,
  derefValue,
  followed,
  numberOf,
  offsetBy,
  unaryValue,
} from "./operators";
import { completed } from "./records";
import type { Scope } from "./scope";
import { typeOfDeclaration, typeOfEither } from "./type-of";
import {
  addOffsets,
  alignOf,
  findMember,
  integerType,
  pointee,
  qualified,
  sizeOf,
  UNKNOWN,
  type RecordType,
  type Type,
} from "./types";
import { derivedValue, makeValue, type Known, type ListItem, type Value, type ValueOf } from "./value";

export interface Context {
  readonly scope: Scope;
  /** Present inside a function's body, where locals have values and statements have effects. */
  readonly flow?: Flow;
}

type Syntax<Kind extends Expression["kind"]> = Expression & { readonly kind: Kind };

const TRUTH: Readonly<Record<string, bigint>> = { true: 1n, false: 0n, nullptr: 0n };

function opaque(parts: readonly Value[], span: Span, type: Type = UNKNOWN, known?: Known): Value {
  return makeValue({ kind: "opaque", parts }, span, type, known);
}

function literal(node: Syntax<"literal">, { dialect: { target } }: Scope): Value {
  const { kind, text } = node.token;
  const integer =
    kind === "number" ? readInteger(text, target) : kind === "character" ? readCharacter(text, target) : undefined;
  const type: Type = integer
    ? integerType(integer)
    : kind === "number"
      ? { kind: "float", size: target.double }
      : UNKNOWN;
  return makeValue({ kind: "literal" }, node, type, { constant: integer?.value });
}

/** A volatile object may have changed since it was given its value. */
function holding(holds: Value | undefined, type: Type, scope: Scope): Known {
  return {
    holds,
    constant: holds && !type.volatile ? converted(numberOf(holds), type, scope.dialect.target) : undefined,
  };
}

/** `this`. In a method that is run for one call, it is known what that points at. */
export function self(record: RecordType | undefined, span: Span, scope: Scope): Value {
  const bound = scope.lookup("this");
  const holds = bound?.kind === "variable" ? bound.fixed?.() : undefined;
  const type: Type = holds?.type ?? { kind: "pointer", to: record ? { kind: "record", record } : UNKNOWN };
  return opaque([], span, type, { holds, constant: holds?.constant });
}

function named(name: Name, span: Span, { scope, flow }: Context): Value {
  const { token } = name;
  const entity = lookUp(name, scope);
  const make = (type: Type, known?: Known): Value => makeValue({ kind: "name", token, entity }, span, type, known);
  switch (entity?.kind) {
    case "variable": {
      const holds = entity.automatic ? flow?.held(entity) : entity.fixed?.();
      return followed(make(entity.type, { ...holding(holds, entity.type, scope), address: entity.address }));
    }
    case "enumerator":
      return make(entity.type, { constant: entity.constant, holds: entity.value });
    case "function":
      return make(entity.type);
    case "member":
      return member(derefValue(self(entity.record, span, scope), span), token, span, scope);
    default:
      if (token.text === "this") return self(scope.enclosingRecord, span, scope);
      return Object.hasOwn(TRUTH, token.text)
        ? make({ kind: "integer", size: 1, signed: false, boolean: true }, { constant: TRUTH[token.text] })
        : make(UNKNOWN);
  }
}

/** The list that an object was made from, through any pointers to it. */
function listBehind(object: Value | undefined): ValueOf<"list"> | undefined {
  if (!object || object.kind === "list") return object;
  if (object.kind !== "deref") return listBehind(object.holds);
  let pointer: Value | undefined = object.operand;
  while (pointer && pointer.kind !== "address") pointer = pointer.holds;
  return listBehind(pointer?.operand);
}

/** An element of a constant table, or a member that a constructor has fixed. */
function entryOf(object: Value, type: Type, matches: (item: ListItem) => boolean): Value | undefined {
  const item = listBehind(object)?.items.find(matches);
  const isConstant = type.const || type.kind === "reference" || (type.kind === "array" && type.of.const);
  return isConstant || item?.lasting ? item?.value : undefined;
}

function member(object: Value, token: Token, span: Span, scope: Scope): Value {
  const record = completed(object.type, scope);
  const path = (record && findMember(record, token.text)) ?? [];
  const last = path.at(-1);
  const shape = { kind: "member", object, token, path, record } as const;
  if (!record || !last) {
    const other = record?.scope.inside(token.text);
    const type = other && "type" in other ? other.type : UNKNOWN;
    return followed(
      makeValue(shape, span, type, other?.kind === "variable" ? holding(other.fixed?.(), type, scope) : undefined),
    );
  }
  const type = [object, ...path].reduce(
    (inner, outer) => qualified(inner, outer.type.kind === "record" ? outer.type : {}),
    last.type,
  );
  const offset = path.reduce<number | undefined>((sum, each) => addOffsets(sum, each.offset), 0);
  const address = object.address === undefined || offset === undefined ? undefined : object.address + BigInt(offset);
  const preset = last.initializer && (last.type.const || last.type.kind === "reference") ? last.initializer : undefined;
  const namesItself = preset?.tokens
    .slice(preset.first, preset.last + 1)
    .some(({ text }) => !!findMember(record, text));
  const holds =
    entryOf(object, type, (item) => item.member === last) ??
    (preset && !namesItself ? initialValue(preset, type, { scope: record.scope }) : undefined);
  return followed(makeValue(shape, span, type, { ...holding(holds, type, scope), address }));
}

function element(node: Syntax<"index">, context: Context): Value {
  const [array, index] = [evaluate(node.array, context), evaluate(node.index, context)];
  const type = pointee(array.type) ?? UNKNOWN;
  const holds =
    index.constant === undefined ? undefined : entryOf(array, type, (item) => item.index === Number(index.constant));
  const address = offsetBy(array, index.constant, context.scope.dialect.target);
  return makeValue({ kind: "index", array, index }, node, type, { ...holding(holds, type, context.scope), address });
}

function assignment(
  operator: string,
  token: Token,
  target: Value,
  value: Value,
  span: Span,
  { scope, flow }: Context,
): Value {
  const overloaded = operatorCall(target, `operator${operator}`, token, [value], span, scope);
  if (overloaded) return overloaded;
  const stored =
    operator === "="
      ? value
      : binaryValue(operator.slice(0, -1), token, target, value, span, scope.dialect.target, derivedValue);
  flow?.assign(target, stored);
  return makeValue({ kind: "assign", operator, token, target, value, stored }, span, target.type);
}

function measure(node: Syntax<"measure">, scope: Scope): Value {
  const { target } = scope.dialect;
  const type = typeOfEither(node.of, scope);
  const amount =
    type.kind === "unknown" ? undefined : node.what === "size" ? sizeOf(type, target) : alignOf(type, target);
  const constant = amount === undefined || Number.isNaN(amount) ? undefined : BigInt(amount);
  return opaque([], node, integerType({ size: target.pointer, signed: false }), { constant });
}

function binary(node: Syntax<"binary" | "assign">, context: Context): Value {
  const { flow, scope } = context;
  const operator = node.operator.text;
  const left = evaluate(node.left, context);
  const rest = (): Value => evaluate(node.right, context);
  const right =
    flow && (operator === "&&" || operator === "||") ? flow.either(undefined, rest, () => undefined)[0] : rest();
  return (
    operatorCall(left, `operator${operator}`, node.operator, [right], node, scope) ??
    binaryValue(
      operator,
      node.operator,
      asNumberIfObject(left, scope),
      asNumberIfObject(right, scope),
      node,
      scope.dialect.target,
    )
  );
}

function conditional(node: Syntax<"conditional">, context: Context): Value {
  const condition = evaluate(node.condition, context);
  const [yes, no] = [(): Value => evaluate(node.whenTrue, context), (): Value => evaluate(node.whenFalse, context)];
  const [whenTrue, whenFalse] = context.flow ? context.flow.either(condition.constant, yes, no) : [yes(), no()];
  return conditionalValue(condition, whenTrue, whenFalse, node, context.scope.dialect.target);
}

/** Types an expression and works out what can be known of its value. */
export function evaluate(node: Expression, context: Context): Value {
  const { scope, flow } = context;
  const { target } = scope.dialect;
  switch (node.kind) {
    case "literal":
      return literal(node, scope);
    case "name":
      return named(node.name, node, context);
    case "group": {
      const inner = evaluate(node.inner, context);
      if (inner.first - inner.brackets === node.first + 1) inner.brackets++;
      return inner;
    }
    case "unary": {
      const operand = evaluate(node.operand, context);
      if (node.operator.text === "*") return derefValue(operand, node);
      return node.operator.text === "&"
        ? addressValue(operand, node)
        : unaryValue(node.operator, operand, node, target);
    }
    case "step": {
      const one = opaque([], node, integerType({ size: target.int, signed: true }), { constant: 1n });
      return assignment(
        `${node.operator.text[0]}=`,
        node.operator,
        evaluate(node.operand, context),
        one,
        node,
        context,
      );
    }
    case "binary":
      return binary(node, context);
    case "assign": {
      const given = evaluate(node.right, context);
      const left = evaluate(node.left, context);
      const value = left.type.kind === "integer" ? asNumberIfObject(given, scope) : given;
      return assignment(node.operator.text, node.operator, left, value, node, context);
    }
    case "conditional":
      return conditional(node, context);
    case "cast": {
      const to = typeOfDeclaration(node.to, scope);
      return followed(castValue(initialValue(node.operand, to, context), to, node, target));
    }
    case "measure":
      return measure(node, scope);
    case "member": {
      const object = evaluate(node.object, context);
      return member(node.arrow ? derefValue(object, node.object) : object, node.member, node, scope);
    }
    case "index":
      return element(node, context);
    case "call":
      return callValue(node, context);
    case "list":
      return initialValue(node, UNKNOWN, context);
    case "statements": {
      const result = flow?.runInline(node.body, scope);
      return opaque([], node, result?.type, { holds: result, constant: result?.constant });
    }
    case "lambda":
      flow?.runApart(node.parameters, node.body, scope);
      return opaque([], node);
    case "other":
      return opaque(
        node.parts.map((part) => evaluate(part, context)),
        node,
      );
  }
}
