import { declare } from "../../c/semantics/declare";
import type { FunctionEntity, Scope } from "../../c/semantics/scope";
import { parameterType } from "../../c/semantics/type-of";
import { UNKNOWN } from "../../c/semantics/types";
import type { Expression } from "../../c/syntax/ast";
import type { Builder } from "./builder";
import { unseen, value } from "./expressions";
import { initialValue } from "./initializers";
import { placeFor } from "./locals";
import { rvalue, store, unknownOf, type Operand } from "./operands";
import { parametersOf } from "./overloads";
import { statement } from "./statements";

/** GCC's nested functions share the locals around them, so a call of one is written out in its place. */

/** Each level of calls multiplies the instructions. */
const MOST_INSTRUCTIONS = 50_000;

export function callNested(
  { name, type, declaration, declarator, scope: outer }: FunctionEntity,
  node: Expression & { readonly kind: "call" },
  scope: Scope,
  code: Builder,
): Operand {
  const returns = type.kind === "function" ? type.returns : UNKNOWN;
  const result = returns.kind === "void" ? undefined : placeFor("a result", returns, code);
  if (code.isUnevaluated) return result ?? unknownOf(returns);
  const inner = outer.nested();
  const parameters = parametersOf({ name: name.text, unit: code.unit, declaration, declarator, scope: outer });
  const isRecursive = code.nested.some((each) => each.declaration === declaration);
  if (
    !declaration.body ||
    isRecursive ||
    code.next > MOST_INSTRUCTIONS ||
    parameters.length !== node.arguments.length
  ) {
    const operands = node.arguments.map((each) => value(each, scope, code));
    return unseen(code, `this call of the nested function ${name.text} is not followed`, node, [
      ...operands,
      ...code.addressesOfLocals(),
    ]);
  }
  const given = parameters.map((parameter, i) => {
    const own = parameterType(parameter, inner);
    return rvalue(own, code.hold(initialValue(node.arguments[i] as Expression, own, scope, code).term));
  });
  given.forEach((actual, i) => {
    const [declared] = declare(parameters[i] as typeof declaration, inner, { local: true });
    if (!declared) return;
    const place = placeFor(declared.variable.name.text, actual.type, code);
    store(code, place, actual, node);
    code.locals.set(declared.variable, place);
  });
  const { labels } = code;
  const end = code.label();
  code.labels = new Map();
  code.nested.push({ declaration, result, end, loop: code.loop });
  statement(declaration.body, inner, code);
  code.nested.pop();
  code.checkLabels();
  code.labels = labels;
  code.place(end);
  return result ?? unknownOf(returns);
}
