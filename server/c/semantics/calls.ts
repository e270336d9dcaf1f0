import type { Span } from "../preprocess/origin";
import type { Expression } from "../syntax/ast";
import { evaluate, self, type Context } from "./evaluate";
import { initialValue } from "./initializers";
import { constructed, overloadFor, withObject } from "./objects";
import { castValue, converted, derefValue, followed, numberOf } from "./operators";
import type { FunctionEntity, Scope } from "./scope";
import { namedType } from "./type-of";
import { integerType, pointee, UNKNOWN, type Type } from "./types";
import { makeValue, type Value, type ValueOf } from "./value";

type Call = Expression & { readonly kind: "call" };

/** Bounds on following calls, which may recurse. */
const DEEPEST = 8;
const MOST_PER_CALL = 200;
const inlining = { depth: 0, count: 0 };

const bitLength = (value: bigint): number => (value === 0n ? 0 : value.toString(2).length);
const trailingZeros = (value: bigint): number => bitLength(value & -value) - 1;

/** Each is given its operand and that operand's width in bits. */
const BUILT_INS: Readonly<Record<string, (value: bigint, width: number) => number | undefined>> = {
  ctz: (value) => (value === 0n ? undefined : trailingZeros(value)),
  clz: (value, width) => (value === 0n ? undefined : width - bitLength(value)),
  ffs: (value) => trailingZeros(value) + 1,
  popcount: (value) => value.toString(2).replaceAll("0", "").length,
};

function builtIn(name: string, [operand]: readonly Value[], { scope }: Context): bigint | undefined {
  const [, stem = "", longs = ""] = /^__builtin_(\w+?)(l{0,2})$/.exec(name) ?? [];
  if (operand?.constant === undefined) return undefined;
  if (stem === "constant_p") return 1n;
  const { target } = scope.dialect;
  const width = ([target.int, target.long][longs.length] ?? 8) * 8;
  const result = Object.hasOwn(BUILT_INS, stem)
    ? BUILT_INS[stem]?.(BigInt.asUintN(width, operand.constant), width)
    : undefined;
  return result === undefined ? undefined : BigInt(result);
}

/** A scope in which a function's parameters hold these arguments for good. */
export function withArguments({ type, name: token, scope: outer }: FunctionEntity, actuals: readonly Value[]): Scope {
  const scope = outer.nested();
  for (const [i, { name, type: parameter }] of (type.kind === "function" ? type.parameters : []).entries())
    if (name)
      scope.define(name, { kind: "variable", name: token, type: parameter, automatic: false, fixed: () => actuals[i] });
  return scope;
}

/** What a function returns for these arguments, if its body changes nothing and ends in its only `return`. */
function returned(callee: FunctionEntity, actuals: readonly Value[], object: Value | undefined): Value | undefined {
  const { declaration, type } = callee;
  const body = declaration.body?.kind === "block" ? declaration.body.body : [];
  const last = body.at(-1);
  // What a macro such as `assert` leaves, once it is turned off or not.
  const onlyChecks = body
    .slice(0, -1)
    .every((each) => each.kind === "expression" && (!each.value || each.value.kind === "group"));
  if (callee.overloaded || type.kind !== "function" || last?.kind !== "return" || !last.value || !onlyChecks)
    return undefined;
  const givesPlace = type.returns.kind !== "integer";
  if (!givesPlace && actuals.some(({ constant }) => constant === undefined)) return undefined;
  if (inlining.depth === 0) inlining.count = 0;
  if (inlining.depth >= DEEPEST || inlining.count++ >= MOST_PER_CALL) return undefined;

  const scope = withObject(withArguments(callee, actuals), object);
  inlining.depth++;
  try {
    return initialValue(last.value, type.returns, { scope });
  } finally {
    inlining.depth--;
  }
}

export function signatureOf(callee: { readonly type: Type }): (Type & { kind: "function" }) | undefined {
  const type = callee.type.kind === "pointer" ? callee.type.to : callee.type;
  return type.kind === "function" ? type : undefined;
}

function actualsFor(callee: { readonly type: Type }, nodes: readonly Expression[], context: Context): Value[] {
  const parameters = signatureOf(callee)?.parameters;
  return nodes.map((node, i) => initialValue(node, parameters?.[i]?.type ?? UNKNOWN, context));
}

/** The function that a name means for these arguments, and their values. */
export function withActuals(
  entity: FunctionEntity,
  nodes: readonly Expression[],
  context: Context,
): { callee: FunctionEntity; actuals: Value[] } {
  const { scope } = context;
  const mayDiffer = scope.dialect.language === "cpp" && (entity.overloads.length > 1 || !entity.declaration.body);
  // Only where there is a choice are the arguments looked at twice.
  const types = mayDiffer
    ? nodes.map((node) => (entity.overloads.length > 1 ? evaluate(node, { scope }).type : UNKNOWN))
    : undefined;
  const callee = types ? overloadFor(entity, types, scope) : entity;
  return { callee, actuals: actualsFor(callee, nodes, context) };
}

/** One method calls another on its own object. */
function objectAround({ scope: own, declaration }: FunctionEntity, span: Span, scope: Scope): Value | undefined {
  const isMethod = !!own.record || !!declaration.declarators[0]?.name?.qualifiers.length;
  return isMethod && scope.enclosingRecord ? derefValue(self(scope.enclosingRecord, span, scope), span) : undefined;
}

/** C++ writes a cast as `T(x)` too; and so does C, as `(T)(x)`, where `T` is a typedef local to the function. */
function castTarget(node: Call, callee: Value, { scope }: Context): Type | undefined {
  const written = node.callee.kind === "group" ? node.callee.inner : node.callee;
  if (callee.kind !== "name" || written.kind !== "name" || node.arguments.length !== 1) return undefined;
  const type = !callee.entity || callee.entity.kind === "type" ? namedType(written.name, scope) : undefined;
  return type?.kind === "integer" || type?.kind === "pointer" ? type : undefined;
}

export function callValue(node: Call, context: Context): Value {
  const { target } = context.scope.dialect;
  const callee = evaluate(node.callee, context);
  const [cast, first] = [castTarget(node, callee, context), node.arguments[0]];
  if (cast && first) return castValue(evaluate(first, context), cast, node, target);

  const made =
    callee.kind === "name" && callee.entity?.kind === "type"
      ? constructed(callee.entity.type, node.arguments, node, context)
      : undefined;
  if (made) return made;

  const method = callee.kind === "member" ? callee.record?.scope.inside(callee.token.text) : undefined;
  const entity = callee.kind === "name" ? callee.entity : method;
  const chosen = entity?.kind === "function" ? withActuals(entity, node.arguments, context) : undefined;
  const known = chosen?.callee;
  const signature = signatureOf(known ?? callee);
  const actuals = chosen?.actuals ?? actualsFor(callee, node.arguments, context);
  const name = callee.kind === "name" ? callee.token.text : "";
  if (name === "__builtin_expect" && actuals[0]) return castValue(actuals[0], actuals[0].type, node, target);

  const object = callee.kind === "member" ? callee.object : known && objectAround(known, node, context.scope);
  const holds = known && returned(known, actuals, object);
  const declared = name.startsWith("__builtin_")
    ? integerType({ size: target.int, signed: true })
    : (signature?.returns ?? UNKNOWN);
  const deduced =
    declared.kind === "reference" && declared.to.kind === "unknown" ? holds && pointee(holds.type) : undefined;
  const type: Type = deduced
    ? { kind: "reference", to: deduced }
    : (pointee(declared) ?? declared).kind === "unknown"
      ? (holds?.type ?? declared)
      : declared;
  const constant = holds ? converted(numberOf(holds), type, target) : builtIn(name, actuals, context);
  const call = makeValue({ kind: "call", callee, arguments: actuals, function: known, object }, node, type, {
    constant,
    holds,
  });
  return followed(withArgumentsPassed(call, context));
}

/** A call that is given a local's address may change it. */
export function withArgumentsPassed(call: ValueOf<"call">, { flow }: Context): Value {
  const parameters = signatureOf(call.function ?? call.callee)?.parameters;
  call.arguments.forEach((actual, i) => {
    const parameter = parameters?.[i]?.type;
    flow?.pass(actual, call, !!parameter && "to" in parameter && !!parameter.to.const);
  });
  return call;
}
