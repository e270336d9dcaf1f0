import type { Token } from "../../c/preprocess/token";
import type { Scope } from "../../c/semantics/scope";
import { namedType } from "../../c/semantics/type-of";
import { integerType, pointee, UNKNOWN, type Type } from "../../c/semantics/types";
import type { Expression } from "../../c/syntax/ast";
import library from "../library.json";
import type { Builder } from "./builder";
import { dereferenced, fixedTruth, operand, value } from "./expressions";
import { construct, needsConstruction } from "./initializers";
import { converted, count, intOf, rvalue, store, unknownOf, valueOf, type Operand } from "./operands";

/** What the compiler does itself: some built-in functions, and assembly. */

type CallSyntax = Expression & { readonly kind: "call" };

export function builtIn(name: string, node: CallSyntax, scope: Scope, code: Builder): Operand | undefined {
  const { target } = code;
  const [first, second] = node.arguments;
  if (!first) return undefined;
  if (library.exclusiveLoads.includes(name)) return valueOf(dereferenced(value(first, scope, code), code), target);
  if (second && library.exclusiveStores.includes(name)) {
    const place = dereferenced(value(second, scope, code), code);
    store(code, place, converted(value(first, scope, code), place.type, target), node);
    // It is tried until it succeeds.
    return rvalue(intOf(target), count(0));
  }
  if (name === "__builtin_expect") return value(first, scope, code);
  // For anything else it depends on the optimiser, and both ways are meant to do the same.
  if (name === "__builtin_constant_p")
    return rvalue(intOf(code.target), count(Number(fixedTruth(first, scope, code) !== undefined)));
  return undefined;
}

function cameThrough(token: Token | undefined, pattern: string): boolean {
  for (let at = token?.origin; at; at = at.name.origin) if (new RegExp(pattern).test(at.macro.name)) return true;
  return false;
}

/** The front end leaves the C operands of `asm` as arguments, with `&` before each that it writes. */
export function assembly(node: CallSyntax, scope: Scope, code: Builder): Operand {
  const { target } = code;
  const outputs = node.arguments.flatMap((each) =>
    each.kind === "unary" && each.operator.text === "&" ? operand(each.operand, scope, code) : [],
  );
  const inputs = node.arguments.slice(outputs.length).map((each) => value(each, scope, code));
  const [result, second] = outputs;
  const address = inputs[0] ?? (second && valueOf(second, target));
  if (result && address && cameThrough(node.tokens[node.first], library.macrosThatLoad)) {
    const pointer: Type = { kind: "pointer", to: result.type };
    store(code, result, valueOf(dereferenced(converted(address, pointer, target), code), target), node);
    return unknownOf();
  }
  for (const output of outputs) store(code, output, unknownOf(output.type), node);
  // It may store through any address that it is given.
  const addresses = inputs.filter(({ type, term }) => pointee(type) ?? term.op === "constant");
  if (addresses.length > 0) {
    const term = { op: "function", reference: { name: "__assembly", unit: code.unit } } as const;
    const operands = addresses.map((each) => each.term);
    code.emit({ op: "call", callee: term, arguments: operands, readOnly: [], result: code.slot(), span: node });
  }
  return unknownOf(integerType({ size: target.int, signed: true }));
}

/** `new` and `delete`, which the front end leaves as their parts. A destructor is not run. */
export function allocation(node: Expression, scope: Scope, code: Builder): Operand | undefined {
  const word = node.tokens[node.first]?.text;
  if (node.kind !== "other" || scope.dialect.language !== "cpp") return undefined;
  if (word === "delete") return unknownOf();
  const [named, rest] = node.parts;
  if (word !== "new" || !named || named.first !== node.first + 1) return undefined;
  const type = named.kind === "name" ? namedType(named.name, scope) : UNKNOWN;
  const isArray = node.tokens[named.last + 1]?.text === "[";
  if (isArray && needsConstruction(type, code)) return undefined;
  const result = code.slot();
  const callee = { op: "function", reference: { name: "malloc", unit: code.unit } } as const;
  code.emit({ op: "call", callee, arguments: [], readOnly: [], makes: isArray ? undefined : type, result, span: node });
  const address = { op: "local", slot: result, scalar: undefined } as const;
  const actuals = rest?.kind === "list" ? rest.items.map((each) => each.value) : [];
  if (!isArray && (type.kind === "record" || actuals.length > 0))
    construct({ kind: "memory", type, address }, actuals, node, scope, code);
  return rvalue({ kind: "pointer", to: type }, address);
}
