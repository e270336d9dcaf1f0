import type { Span } from "../../c/preprocess/origin";
import type { Token } from "../../c/preprocess/token";
import { lookUp } from "../../c/semantics/names";
import { completed } from "../../c/semantics/records";
import type { FunctionEntity, Scope, Variable } from "../../c/semantics/scope";
import { loneName, typeOfDeclaration, typeOfEither } from "../../c/semantics/type-of";
import { alignOf, findMember, integerType, pointee, qualified, UNKNOWN, type Type } from "../../c/semantics/types";
import type { Expression, Name } from "../../c/syntax/ast";
import { convert } from "../values/operators";
import { ANY, exact, integerOf, truthOf } from "../values/value";
import type { Builder } from "./builder";
import { allocation } from "./built-ins";
import { call, overloadedOperator } from "./calls";
import { branchOn } from "./conditions";
import { declarationsOf, qualifiedName } from "./declarations";
import { completeType, initialValue } from "./initializers";
import { isString, numberLiteral, stringLiteral } from "./literals";
import { lastingLiteral } from "./locals";
import type { Label } from "./model";
import {
  combined,
  commonScalar,
  constant,
  converted,
  count,
  intOf,
  knownSize,
  move,
  rvalue,
  scalarOf,
  store,
  unknownOf,
  valueOf,
  type Operand,
  type Rvalue,
} from "./operands";
import { inlineStatements } from "./statements";

type Syntax<Kind extends Expression["kind"]> = Expression & { readonly kind: Kind };

const BOOLEAN: Type = { kind: "integer", size: 1, signed: false, boolean: true };
const NULL = rvalue({ kind: "pointer", to: { kind: "void" } }, count(0));
const KEYWORDS = new Map(
  Object.entries({
    true: rvalue(BOOLEAN, count(1)),
    false: rvalue(BOOLEAN, count(0)),
    nullptr: NULL,
    NULL,
    __null: NULL,
  }),
);

export function value(node: Expression, scope: Scope, code: Builder): Rvalue {
  return valueOf(operand(node, scope, code), code.target);
}

export function unseen(code: Builder, reason: string, span: Span, operands: readonly Rvalue[] = []): Rvalue {
  code.emit({ op: "unseen", reason, span, operands: operands.map(({ term }) => term) });
  return unknownOf();
}

export function dereferenced({ type, term }: Rvalue, code: Builder): Operand {
  const to = "to" in type ? type.to : UNKNOWN;
  const fixed = term.op === "constant" ? integerOf(term.value) : undefined;
  if (fixed) code.addresses.add(fixed);
  // Whatever a pointer of no known type leads to may be a register.
  return { kind: "memory", type: to.kind === "unknown" ? { ...to, volatile: true } : to, address: term };
}

/** A reference is a pointer that is followed wherever it is named. */
export function followed(named: Operand, code: Builder): Operand {
  return named.type.kind === "reference" ? dereferenced(valueOf(named, code.target), code) : named;
}

export function addressOf(place: Operand, code: Builder, span: Span): Rvalue {
  const type: Type = { kind: "pointer", to: place.type };
  if (place.kind === "memory") return rvalue(type, place.address);
  if (place.type.kind === "record" || place.type.kind === "unknown")
    return rvalue(type, valueOf(place, code.target).term);
  const address = code.automatic("a temporary", place.type);
  store(code, { kind: "memory", type: place.type, address }, valueOf(place, code.target), span);
  return rvalue(type, address);
}

function global(entity: Variable, name: string, code: Builder): Operand {
  const { unit } = code;
  if (entity.address !== undefined)
    return { kind: "memory", type: entity.type, address: constant(exact(entity.address)) };
  const full = qualifiedName(entity, name, unit);
  const isOpenArray = entity.type.kind === "array" && entity.type.length === undefined;
  const defined = isOpenArray ? declarationsOf(unit, full).find((each) => each.declarator.initializer) : undefined;
  const type = defined ? completeType(entity.type, defined.declarator.initializer, defined.scope, code) : entity.type;
  return { kind: "memory", type, address: { op: "variable", reference: { name: full, unit } } };
}

/** A template's argument, or a constant of C++, which need not be defined anywhere. */
function compileTimeValue(entity: Variable, { dialect }: Scope): Operand | undefined {
  const isConstant = !entity.end || (dialect.language === "cpp" && entity.type.const && !entity.type.volatile);
  const fixed = isConstant && entity.type.kind !== "reference" ? entity.fixed?.()?.constant : undefined;
  const scalar = scalarOf(entity.type, dialect.target);
  return fixed === undefined || !scalar ? undefined : rvalue(entity.type, constant(convert(exact(fixed), scalar)));
}

function functionNamed(entity: FunctionEntity, { unit }: Builder): Operand {
  const [{ text }, owner] = [entity.name, entity.scope.record];
  const name = owner ? `${owner.tag}::${text}` : qualifiedName(entity, text, unit);
  return { kind: "memory", type: entity.type, address: { op: "function", reference: { name, unit } } };
}

function named(name: Name, scope: Scope, code: Builder): Operand {
  const { text } = name.token;
  const entity = lookUp(name, scope);
  switch (entity?.kind) {
    case "variable":
      return followed(code.locals.get(entity) ?? compileTimeValue(entity, scope) ?? global(entity, text, code), code);
    case "enumerator":
      return entity.constant === undefined
        ? unknownOf(entity.type)
        : rvalue(entity.type, constant(exact(entity.constant)));
    case "function":
      return code.functions.has(entity.declaration)
        ? unseen(code, "a nested function's address is not followed", entity.declarator, code.addressesOfLocals())
        : functionNamed(entity, code);
    case "member":
      return code.self
        ? member(dereferenced(valueOf(code.self, code.target), code), name.token, scope, code)
        : unknownOf();
    default:
      if (text === "this" && code.self) return code.self;
      return KEYWORDS.get(text) ?? unknownOf();
  }
}

export function member(object: Operand, token: Token, scope: Scope, code: Builder): Operand {
  const { target } = code;
  const record = completed(object.type, scope);
  const path = (record && findMember(record, token.text)) ?? [];
  const last = path.at(-1);
  const base = object.kind === "memory" ? object.address : valueOf(object, target).term;
  if (!record || !last) {
    const shared = record?.scope.inside(token.text);
    if (shared?.kind === "variable") return compileTimeValue(shared, scope) ?? global(shared, token.text, code);
    if (shared?.kind === "function") return functionNamed(shared, code);
    return { kind: "memory", type: { ...UNKNOWN, volatile: true }, address: move(base, constant(ANY), target) };
  }
  const type = [object, ...path].reduce(
    (inner, outer) => qualified(inner, outer.type.kind === "record" ? outer.type : {}),
    last.type,
  );
  const offset = path.reduce((sum, each) => sum + (each.offset ?? NaN), 0);
  if (Number.isNaN(offset)) return { kind: "memory", type, address: move(base, constant(ANY), target) };
  const outer = (object.kind === "memory" && object.within) || { record, start: 0, end: 0 };
  const size = knownSize(type, target) ?? Infinity;
  const slack = Math.max(0, outer.end - outer.start - (record.layout.size ?? 0));
  const within = { record: outer.record, start: outer.start + offset, end: outer.start + offset + size + slack };
  return followed({ kind: "memory", type, address: move(base, count(offset), target), bits: last.bits, within }, code);
}

function element(node: Syntax<"index">, scope: Scope, code: Builder): Operand {
  const array = operand(node.array, scope, code);
  if (array.type.kind === "record") return overloadedOperator("[]", array, [node.index], node, scope, code);
  const [pointer, index] = [valueOf(array, code.target), value(node.index, scope, code)];
  if (!pointee(pointer.type) && !pointee(index.type)) return dereferenced(unknownOf(), code);
  const found = dereferenced(combined("+", pointer, index, code.target), code);
  return found.kind === "memory" && array.kind === "memory" && array.type.kind === "array"
    ? { ...found, within: array.within }
    : found;
}

function unary(node: Syntax<"unary">, scope: Scope, code: Builder): Operand {
  const { target } = code;
  const operator = node.operator.text;
  const inner = operand(node.operand, scope, code);
  if (operator === "&") return addressOf(inner, code, node);
  if (inner.type.kind === "record")
    return operator === "!" ? unknownOf(intOf(target)) : overloadedOperator(operator, inner, [], node, scope, code);
  const held = valueOf(inner, target);
  if (operator === "*") return dereferenced(held, code);
  const number = (each: number): Rvalue => rvalue(intOf(target), count(each));
  if (operator === "!") return combined("==", held, number(0), target);
  return operator === "~" ? combined("^", held, number(-1), target) : combined(operator, number(0), held, target);
}

/** `isUsed` is false in a statement of its own, where nothing needs the result. */
function assignment(
  node: Syntax<"assign" | "binary"> | Syntax<"step">,
  scope: Scope,
  code: Builder,
  isUsed: boolean,
): Operand {
  const { target } = code;
  const text = node.kind === "step" ? `${node.operator.text[0]}=` : node.operator.text;
  const place = operand(node.kind === "step" ? node.operand : node.left, scope, code);
  if (place.type.kind === "record" && scope.dialect.language === "cpp") {
    const actuals = node.kind === "step" ? [] : [node.right];
    const overloaded = overloadedOperator(node.operator.text, place, actuals, node, scope, code, text === "=");
    if (overloaded !== place) return overloaded;
  }
  const right =
    node.kind === "step"
      ? rvalue(intOf(target), count(1))
      : text === "="
        ? initialValue(node.right, place.type, scope, code)
        : value(node.right, scope, code);
  const isPostfix = isUsed && node.kind === "step" && node.operand.first === node.first;
  const read = valueOf(place, target);
  const old = isPostfix ? rvalue(read.type, code.hold(read.term)) : read;
  const stored = converted(text === "=" ? right : combined(text.slice(0, -1), old, right, target), place.type, target);
  const kept = isUsed ? rvalue(stored.type, code.hold(stored.term)) : stored;
  store(code, place, kept, node);
  if (isPostfix) return old;
  // So that a test of the result says something of the variable.
  if (place.kind === "slot") return valueOf(place, target);
  return isUsed && place.kind === "memory" && place.bits ? unknownOf(place.type) : kept;
}

/** A value that depends on which way a condition goes. */
function either(condition: Expression, arms: readonly (() => Rvalue)[], scope: Scope, code: Builder): Operand {
  const { target } = code;
  const [yes, no] = arms.map((arm) => code.unevaluated(arm).type) as [Type, Type];
  const [a, b] = [scalarOf(yes, target), scalarOf(no, target)];
  const isPointer = pointee(yes) ?? pointee(no);
  const type =
    a && b && !isPointer ? commonScalar(a, b, target) : pointee(yes)?.kind === "void" || !pointee(yes) ? no : yes;
  const slot = code.slot();
  const [labels, end] = [[code.label(), code.label()] as [Label, Label], code.label()];
  branchOn(condition, { yes: labels[0], no: labels[1] }, scope, code);
  arms.forEach((arm, i) => {
    code.place(labels[i] as Label);
    code.emit({ op: "set", slot, value: converted(arm(), type, target).term });
    code.emit({ op: "jump", to: end });
  });
  code.place(end);
  return rvalue(type, { op: "local", slot, scalar: scalarOf(type, target) });
}

/** The type of a chain such as `a ? 1 : b ? 2 : 3` is worked out once for each link. */
const conditionalTypes = new WeakMap<Expression, Type>();

function conditional(node: Syntax<"conditional">, scope: Scope, code: Builder): Operand {
  const known = code.isUnevaluated ? conditionalTypes.get(node) : undefined;
  if (known) return rvalue(known, { op: "local", slot: 0, scalar: undefined });
  const arms = [node.whenTrue, node.whenFalse].map((arm) => () => value(arm, scope, code));
  const result = either(node.condition, arms, scope, code);
  conditionalTypes.set(node, result.type);
  return result;
}

function binary(node: Syntax<"binary" | "assign">, scope: Scope, code: Builder): Operand {
  const operator = node.operator.text;
  if (operator === "&&" || operator === "||")
    return either(
      node,
      [1, 0].map((truth) => () => rvalue(intOf(code.target), count(truth))),
      scope,
      code,
    );
  if (operator === ",") {
    discard(node.left, scope, code);
    return operand(node.right, scope, code);
  }
  const left = operand(node.left, scope, code);
  if (left.type.kind === "record") return overloadedOperator(operator, left, [node.right], node, scope, code);
  return combined(operator, valueOf(left, code.target), value(node.right, scope, code), code.target);
}

export function cast(node: Expression, to: Type, scope: Scope, code: Builder): Operand {
  if (to.kind === "void") {
    discard(node, scope, code);
    return unknownOf(to);
  }
  const type = completeType(to, node, scope, code);
  const isAggregate = type.kind === "array" || type.kind === "record";
  if (isAggregate && node.kind === "list" && code.isStatic && scope.dialect.language === "c")
    return lastingLiteral(type, node, scope, code);
  const result = initialValue(node, type, scope, code);
  const fixed = result.term.op === "constant" && to.kind === "pointer" ? integerOf(result.term.value) : undefined;
  if (fixed) code.addresses.add(fixed);
  return isAggregate ? { kind: "memory", type, address: result.term } : followed(result, code);
}

function measure({ of, what }: Syntax<"measure">, scope: Scope, code: Builder): Operand {
  const { target } = code;
  let inner = of;
  while (inner.kind === "group") inner = inner.inner;
  const name = loneName(inner);
  const measured =
    name && lookUp(name, scope)?.kind === "variable"
      ? named(name, scope, code).type
      : name || inner.kind === "declaration"
        ? typeOfEither(inner, scope)
        : code.unevaluated(() => operand(inner, scope, code)).type;
  const size = knownSize(measured, target);
  const type = integerType({ size: target.pointer, signed: false });
  return size === undefined ? unknownOf(type) : rvalue(type, count(what === "size" ? size : alignOf(measured, target)));
}

function build(node: Expression, scope: Scope, code: Builder): Operand {
  switch (node.kind) {
    case "literal":
      return node.token.kind === "string" ? stringLiteral(node, code) : numberLiteral(node.token, code.target);
    case "name":
      return named(node.name, scope, code);
    case "group":
      return operand(node.inner, scope, code);
    case "unary":
      return unary(node, scope, code);
    case "step":
      return assignment(node, scope, code, true);
    case "assign":
    case "binary":
      return node.kind === "assign" ? assignment(node, scope, code, true) : binary(node, scope, code);
    case "conditional":
      return conditional(node, scope, code);
    case "cast":
      return cast(node.operand, typeOfDeclaration(node.to, scope), scope, code);
    case "measure":
      return measure(node, scope, code);
    case "member": {
      const object = operand(node.object, scope, code);
      return member(node.arrow ? dereferenced(valueOf(object, code.target), code) : object, node.member, scope, code);
    }
    case "index":
      return element(node, scope, code);
    case "call":
      return call(node, scope, code);
    case "statements":
      return inlineStatements(node.body, scope, code);
    case "lambda":
      return unknownOf();
    default:
      if (isString(node)) return stringLiteral(node, code);
      return allocation(node, scope, code) ?? unseen(code, "this expression is of a kind that is not followed", node);
  }
}

/** Emits an expression's effects, and gives what is left of it. */
export function operand(node: Expression, scope: Scope, code: Builder): Operand {
  const result = build(node, scope, code);
  // A macro that names a register has its brackets in it.
  const isNamed = result.kind === "memory" && result.type.volatile && (!result.site || node.kind === "group");
  return isNamed ? { ...result, site: { expression: node, scope, unit: code.unit } } : result;
}

/** Emits an expression for its effects alone, of which a volatile read is one. */
export function discard(node: Expression, scope: Scope, code: Builder): void {
  if (node.kind === "group") return discard(node.inner, scope, code);
  if (node.kind === "assign" || node.kind === "step") return void assignment(node, scope, code, false);
  const { term } = value(node, scope, code);
  if (term.op === "load" && term.place.volatile) code.hold(term);
}

/** The truth of an expression, if that is fixed when it is compiled. */
export function fixedTruth(node: Expression, scope: Scope, code: Builder): boolean | undefined {
  const start = code.next;
  return code.unevaluated(() => {
    const { term } = value(node, scope, code);
    return term.op === "constant" && code.next === start ? truthOf(term.value) : undefined;
  });
}
