import { memoize } from "../../../base/memoize";
import type { Span } from "../../c/preprocess/origin";
import { lookUp, scopeInside } from "../../c/semantics/names";
import { completed } from "../../c/semantics/records";
import type { Scope } from "../../c/semantics/scope";
import { namedType } from "../../c/semantics/type-of";
import { pointee, recordOf, UNKNOWN, type RecordType, type Type } from "../../c/semantics/types";
import type { Expression, Name } from "../../c/syntax/ast";
import { assembly, builtIn } from "./built-ins";
import type { Builder } from "./builder";
import { declarationsOf, isFunction, ownName, qualifiedName, typeOf } from "./declarations";
import { addressOf, cast, dereferenced, followed, member, operand, unseen, value } from "./expressions";
import { construct, initialValue } from "./initializers";
import type { Call, Definition, Term } from "./model";
import { callNested } from "./nested";
import { converted, count, intOf, move, rvalue, scalarOf, valueOf, type Operand } from "./operands";
import {
  choose,
  defaultOf,
  isVirtual,
  methodsOf,
  parametersOf,
  referenceTo,
  signatureOf,
  type Method,
} from "./overloads";

type CallSyntax = Expression & { readonly kind: "call" };

interface Callee {
  readonly term: Term;
  readonly type: Type;
  /** For its default arguments. */
  readonly declared?: Definition;
  readonly self?: Term;
  readonly virtual?: Call["virtual"];
}

function emitCall(callee: Callee, actuals: readonly Expression[], span: Span, scope: Scope, code: Builder): Operand {
  const { target } = code;
  const { declared, self, virtual } = callee;
  const signature = pointee(callee.type) ?? callee.type;
  const { parameters, returns } =
    signature.kind === "function" ? signature : { parameters: [], returns: intOf(target) };
  const given = actuals.map((actual, i) => {
    const type = parameters[i]?.type;
    return (type && type.kind !== "unknown" ? initialValue(actual, type, scope, code) : value(actual, scope, code))
      .term;
  });
  const defaults = (declared ? parametersOf(declared) : [])
    .map(defaultOf)
    .flatMap((fallback, i) =>
      declared && fallback && i >= actuals.length
        ? initialValue(fallback, parameters[i]?.type ?? UNKNOWN, declared.scope, code).term
        : [],
    );
  const into = returns.kind === "record" ? code.automatic("a result", returns) : undefined;
  const hidden = [self, into].filter((each) => each !== undefined);
  const readOnly = parameters.map(({ type }) => type.kind === "record" || ("to" in type && !!type.to.const));
  const result = code.slot();
  code.emit({
    op: "call",
    callee: callee.term,
    arguments: [...hidden, ...given, ...defaults],
    readOnly: [...hidden.map(() => false), ...readOnly],
    virtual,
    result,
    span,
  });
  if (into) return { kind: "memory", type: returns, address: into };
  return followed(rvalue(returns, { op: "local", slot: result, scalar: scalarOf(returns, target) }), code);
}

function typesOf(actuals: readonly Expression[], scope: Scope, code: Builder): Type[] {
  return actuals.map((each) =>
    each.kind === "list" ? UNKNOWN : code.unevaluated(() => operand(each, scope, code)).type,
  );
}

function chosen<T extends Definition>(
  all: readonly T[],
  actuals: readonly Expression[],
  scope: Scope,
  code: Builder,
): T | undefined {
  return all.length === 1 ? all[0] : choose(all, typesOf(actuals, scope, code));
}

function overriderOf(method: Method): Call["virtual"] {
  return memoize((record: RecordType) => {
    const found = methodsOf(
      record,
      ownName(method.declarator),
      method.unit,
      (each) => signatureOf(each) === signatureOf(method),
    )[0];
    return found && { reference: referenceTo(found), offset: found.offset };
  });
}

/** Calls whichever of the methods fits the arguments. `isNamed` says that the code names the class, as in `Base::f()`. */
export function callMethod(
  methods: readonly Method[],
  object: Operand | undefined,
  actuals: readonly Expression[],
  span: Span,
  scope: Scope,
  code: Builder,
  isNamed = false,
): Operand {
  const method = chosen(methods, actuals, scope, code);
  const isStatic = method?.declaration.storage === "static";
  const address = object && addressOf(object, code, span);
  if (!method || (!isStatic && !address) || method.declaration.templateParameters) {
    const operands = [...(address ? [address] : []), ...actuals.map((each) => value(each, scope, code))];
    return unseen(code, "it is not clear which function this calls", span, operands);
  }
  const callee: Callee = {
    term: { op: "function", reference: referenceTo(method) },
    type: typeOf(method),
    declared: method,
    self: address && !isStatic ? move(address.term, count(method.offset), code.target) : undefined,
    virtual: !isNamed && isVirtual(method) ? overriderOf(method) : undefined,
  };
  return emitCall(callee, actuals, span, scope, code);
}

/** With `isOptional`, it gives the object itself if its class has no such operator. */
export function overloadedOperator(
  operator: string,
  object: Operand,
  actuals: readonly Expression[],
  span: Span,
  scope: Scope,
  code: Builder,
  isOptional = false,
): Operand {
  const record = recordOf(object.type);
  const methods = record ? methodsOf(record, `operator${operator}`, code.unit) : [];
  return isOptional && methods.length === 0 ? object : callMethod(methods, object, actuals, span, scope, code);
}

function ownerOf({ qualifiers }: Name, scope: Scope): RecordType | undefined {
  const last = qualifiers.at(-1);
  return last && scopeInside(lookUp({ ...last, qualifiers: qualifiers.slice(0, -1) }, scope))?.record;
}

/** A call by a bare or qualified name in C++, where that may be a method, an overload or a template. */
function callByName(name: Name, node: CallSyntax, scope: Scope, code: Builder): Operand | undefined {
  const { text } = name.token;
  const named = ownerOf(name, scope);
  const entity = lookUp(name, scope);
  if (entity?.kind !== "function") return undefined;
  const self = code.self && dereferenced(valueOf(code.self, code.target), code);
  const owner = named ?? (entity.scope.record && (recordOf(self?.type) ?? entity.scope.record));
  const methods = owner ? methodsOf(owner, text, code.unit) : [];
  if (methods.length > 0)
    return callMethod(methods, self, node.arguments, node, scope, code, !!named || code.isConstructor);

  const full = qualifiedName(entity, text, code.unit);
  const all = declarationsOf(code.unit, full).filter(({ declarator }) => isFunction(declarator));
  const isInstance = all.length === 0 || all.some(({ declaration }) => declaration.templateParameters);
  const declared = isInstance ? { ...entity, name: full, unit: code.unit } : chosen(all, node.arguments, scope, code);
  if (!declared) return callMethod([], undefined, node.arguments, node, scope, code);
  const reference = isInstance
    ? referenceTo(declared)
    : { name: full, unit: code.unit, signature: signatureOf(declared) };
  return emitCall(
    { term: { op: "function", reference }, type: typeOf(declared), declared },
    node.arguments,
    node,
    scope,
    code,
  );
}

/** `T(x)` converts or constructs; in C, `(T)(x)` looks like a call where `T` is a local typedef. */
function conversion(name: Name, node: CallSyntax, scope: Scope, code: Builder): Operand | undefined {
  const entity = lookUp(name, scope);
  const type = !entity || entity.kind === "type" ? namedType(name, scope) : UNKNOWN;
  const [first] = node.arguments;
  if (type.kind === "record") {
    const object: Operand = { kind: "memory", type, address: code.automatic("a temporary", type) };
    construct(object, node.arguments, node, scope, code);
    return object;
  }
  if (type.kind === "unknown") return undefined;
  return first ? cast(first, type, scope, code) : converted(rvalue(intOf(code.target), count(0)), type, code.target);
}

export function call(node: CallSyntax, scope: Scope, code: Builder): Operand {
  const isCpp = scope.dialect.language === "cpp";
  let written = node.callee;
  while (written.kind === "group") written = written.inner;
  if (written.kind === "name") {
    const { name } = written;
    const { text } = name.token;
    if (text === "__assembly") return assembly(node, scope, code);
    const special =
      builtIn(text, node, scope, code) ??
      conversion(name, node, scope, code) ??
      (isCpp ? callByName(name, node, scope, code) : undefined);
    if (special) return special;
    const entity = lookUp(name, scope);
    if (entity?.kind === "function" && code.functions.has(entity.declaration))
      return callNested(entity, node, scope, code);
    if (!entity) {
      const term: Term = { op: "function", reference: { name: text, unit: code.unit } };
      return emitCall({ term, type: UNKNOWN }, node.arguments, node, scope, code);
    }
  }
  let callee: Operand;
  if (written.kind === "member" && isCpp) {
    const outer = operand(written.object, scope, code);
    const object = written.arrow ? dereferenced(valueOf(outer, code.target), code) : outer;
    const record = completed(object.type, scope);
    const methods = record ? methodsOf(record, written.member.text, code.unit) : [];
    if (methods.length > 0) return callMethod(methods, object, node.arguments, node, scope, code);
    callee = member(object, written.member, scope, code);
  } else callee = operand(written, scope, code);
  if (callee.type.kind === "record") return callMethod([], callee, node.arguments, node, scope, code);
  return emitCall(valueOf(callee, code.target), node.arguments, node, scope, code);
}
