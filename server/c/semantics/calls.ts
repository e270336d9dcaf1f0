import type { Expression } from "../syntax/ast";
import { evaluate, type Context } from "./evaluate";
import { initialValue } from "./initializers";
import { castValue, converted, followed, numberOf } from "./operators";
import type { FunctionEntity } from "./scope";
import { namedType } from "./type-of";
import { integerType, pointee, UNKNOWN, type Type } from "./types";
import { makeValue, type Value } from "./value";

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

/** What a function returns for these arguments, if its body changes nothing and ends in its only `return`. */
function returned(callee: FunctionEntity, actuals: readonly Value[]): Value | undefined {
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

  const scope = callee.scope.nested();
  type.parameters.forEach(({ name, type: parameter }, i) => {
    if (name)
      scope.define(name, {
        kind: "variable",
        name: callee.name,
        type: parameter,
        automatic: false,
        fixed: () => actuals[i],
      });
  });
  inlining.depth++;
  try {
    return initialValue(last.value, type.returns, { scope });
  } finally {
    inlining.depth--;
  }
}

function signatureOf(callee: Value): (Type & { kind: "function" }) | undefined {
  const type = callee.type.kind === "pointer" ? callee.type.to : callee.type;
  return type.kind === "function" ? type : undefined;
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

  const signature = signatureOf(callee);
  const parameterAt = (i: number): Type => signature?.parameters[i]?.type ?? UNKNOWN;
  const actuals = node.arguments.map((argument, i) => initialValue(argument, parameterAt(i), context));
  const name = callee.kind === "name" ? callee.token.text : "";
  if (name === "__builtin_expect" && actuals[0]) return castValue(actuals[0], actuals[0].type, node, target);

  const method = callee.kind === "member" ? callee.record?.scope.inside(callee.token.text) : undefined;
  const entity = callee.kind === "name" ? callee.entity : method;
  const known = entity?.kind === "function" ? entity : undefined;
  const holds = known && returned(known, actuals);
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
  const call = makeValue({ kind: "call", callee, arguments: actuals, function: known }, node, type, {
    constant,
    holds,
  });
  actuals.forEach((actual, i) => {
    const parameter = parameterAt(i);
    context.flow?.pass(actual, call, "to" in parameter && !!parameter.to.const);
  });
  return followed(call);
}
