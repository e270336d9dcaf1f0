import { best } from "../../../base/lists";
import type { Span } from "../preprocess/origin";
import type { Token } from "../preprocess/token";
import type { Declaration, Expression, Statement } from "../syntax/ast";
import { CONVERSION } from "../syntax/keywords";
import { withActuals, withArguments, withArgumentsPassed } from "./calls";
import { keyOfFunction } from "./declare";
import type { Context } from "./evaluate";
import { initialValue } from "./initializers";
import type { FunctionEntity, Scope } from "./scope";
import {
  findMember,
  pointee,
  recordOf,
  UNKNOWN,
  type Member,
  type Parameter,
  type RecordType,
  type Type,
} from "./types";
import { derivedValue, makeValue, type ListItem, type Value } from "./value";

/** C++ objects: which overload a call means, what a constructor leaves in the members, and overloaded operators. */

/** An integer member is taken for fixed only if it holds an address, since any other may be a count or a state. */
const LOWEST_ADDRESS = 0x4000_0000n;

function parametersOf({ type }: FunctionEntity): readonly Parameter[] {
  return type.kind === "function" ? type.parameters : [];
}

function suits({ type }: Parameter, actual: Type): boolean {
  const [wanted, given] = [type.kind === "reference" ? type.to : type, actual];
  if (wanted.kind === "unknown" || given.kind === "unknown") return true;
  return wanted.kind === given.kind
    ? recordOf(pointee(wanted) ?? wanted) === recordOf(pointee(given) ?? given)
    : !!pointee(wanted) && !!pointee(given);
}

/** The overload that takes these arguments best, and of its declarations the one with a body. */
export function overloadFor(entity: FunctionEntity, actuals: readonly Type[], scope: Scope): FunctionEntity {
  const all = [...entity.overloads, ...(definedOutside(entity, scope)?.overloads ?? [])];
  const score = (each: FunctionEntity): number => {
    const parameters = parametersOf(each);
    if (parameters.length < actuals.length) return -Infinity;
    const suited = actuals.filter((actual, i) => suits(parameters[i] as Parameter, actual)).length;
    return suited * 4 + Number(parameters.length === actuals.length) * 2 + Number(!!each.declaration.body);
  };
  return best(all, score)[0] ?? entity;
}

function definedOutside({ name, scope: { record } }: FunctionEntity, from: Scope): FunctionEntity | undefined {
  if (!record?.tag) return undefined;
  // Asking a file's scope for a name makes it read the declarations that have it.
  for (let scope: Scope | undefined = from; scope; scope = scope.parent) scope.inside(name.text);
  const found = from.lookup(keyOfFunction(record.tag, name.text));
  return found?.kind === "function" ? found : undefined;
}

export function methodOf(type: Type, name: string): FunctionEntity | undefined {
  const record = recordOf(type);
  const entity = record?.definition && record.scope.dialect.language === "cpp" ? record.scope.inside(name) : undefined;
  return entity?.kind === "function" ? entity : undefined;
}

function constructorOf(type: Type): FunctionEntity | undefined {
  return methodOf(type, recordOf(type)?.tag ?? "");
}

export function hasConstructor(type: Type): boolean {
  return !!constructorOf(type);
}

/** A scope in which `this` points at an object. */
export function withObject(outer: Scope, object: Value | undefined): Scope {
  if (!object) return outer;
  const scope = outer.nested();
  const type: Type = { kind: "pointer", to: object.type };
  const pointer = derivedValue({ kind: "address", operand: object }, object, type, { constant: object.address });
  scope.define("this", {
    kind: "variable",
    name: object.tokens[object.first] as Token,
    type,
    automatic: false,
    fixed: () => pointer,
  });
  return scope;
}

function isLasting({ type }: Member, { constant }: Value): boolean {
  if (type.kind === "pointer") return !!type.to.volatile || !!type.const;
  return type.kind === "reference" || type.kind === "record" || !!type.const || (constant ?? 0n) >= LOWEST_ADDRESS;
}

/** Those before a constructor's body, and the plain assignments in it. */
function initializersOf({ memberInitializers = [], body }: Declaration): { name: Token; value: Expression }[] {
  const statements = (inner: Statement | undefined): readonly Statement[] =>
    inner?.kind === "block" ? inner.body.flatMap(statements) : inner ? [inner] : [];
  const assigned = statements(body).flatMap((each) => {
    const node = each.kind === "expression" ? each.value : undefined;
    if (node?.kind !== "assign" || node.operator.text !== "=") return [];
    const name =
      node.left.kind === "name" ? node.left.name.token : node.left.kind === "member" ? node.left.member : undefined;
    return name ? { name, value: node.right } : [];
  });
  return [...memberInitializers, ...assigned];
}

const DEEPEST = 4;
let depth = 0;

function membersAfter(constructor: FunctionEntity, record: RecordType, actuals: readonly Value[]): ListItem[] {
  if (depth >= DEEPEST) return [];
  const scope = withArguments(constructor, actuals);
  depth++;
  try {
    return initializersOf(constructor.declaration).flatMap(({ name, value: written }) => {
      const member = findMember(record, name.text)?.at(-1);
      const value = member && initialValue(written, member.type, { scope });
      return member && value && isLasting(member, value) ? { member, value, lasting: true } : [];
    });
  } finally {
    depth--;
  }
}

/** The object that a class's constructor makes of these arguments; nothing if the class has none. */
export function constructed(type: Type, nodes: readonly Expression[], span: Span, context: Context): Value | undefined {
  const [record, first] = [recordOf(type), constructorOf(type)];
  if (!record || !first) return undefined;
  const { callee, actuals } = withActuals(first, nodes, context);
  const items = membersAfter(callee, record, actuals);
  const holds = derivedValue({ kind: "list", items }, span, type);
  const name = makeValue({ kind: "opaque", parts: [] }, { ...span, last: span.first }, callee.type);
  const call = makeValue({ kind: "call", callee: name, arguments: actuals, function: undefined }, span, type, {
    holds,
  });
  return withArgumentsPassed(call, context);
}

/** `object |= operand` and the like, where the object's class has that operator. */
export function operatorCall(
  object: Value,
  name: string,
  token: Token,
  operands: readonly Value[],
  span: Span,
  scope: Scope,
): Value | undefined {
  const method = methodOf(object.type, name);
  if (!method) return undefined;
  const callee = overloadFor(
    method,
    operands.map(({ type }) => type),
    scope,
  );
  const member = makeValue(
    { kind: "member", object, token, path: [], record: recordOf(object.type) },
    object,
    callee.type,
  );
  const type = callee.type.kind === "function" ? callee.type.returns : UNKNOWN;
  return makeValue(
    { kind: "call", callee: member, arguments: operands, function: callee, object },
    span,
    type.kind === "integer" ? type : UNKNOWN,
  );
}

/** An object where a number is wanted, through its `operator uint32_t()`. */
export function asNumberIfObject(value: Value, scope: Scope): Value {
  return operatorCall(value, CONVERSION, value.tokens[value.last] as Token, [], value, scope) ?? value;
}
