import type { Declaration, Declarator, Name } from "../syntax/ast";
import { evaluate } from "./evaluate";
import { initialValue } from "./initializers";
import { alignmentOf } from "./records";
import type { Scope, Variable } from "./scope";
import { baseType, declaredType } from "./type-of";
import { elementOf, qualified, type Type } from "./types";
import type { Value } from "./value";

export interface Declared {
  readonly variable: Variable;
  readonly declarator: Declarator;
}

function templateName({ base, declarators }: Declaration): Name | undefined {
  return declarators[0]?.name ?? (base.kind === "record" && base.members ? base.tag : undefined);
}

function deducedType(
  declaration: Declaration,
  { initializer, derivations }: Declarator,
  scope: Scope,
): Type | undefined {
  if (declaration.base.kind !== "auto" || !initializer) return undefined;
  const written = initializer.kind === "list" ? (initializer.items[0]?.value ?? initializer) : initializer;
  const { type } = evaluate(written, { scope });
  if (derivations.at(-1)?.kind === "reference") return { kind: "reference", to: type };
  return type.kind === "array"
    ? { kind: "pointer", to: type.of }
    : { ...type, const: declaration.const, volatile: false };
}

function declareFunction(
  declaration: Declaration,
  declarator: Declarator,
  { token: name }: Name,
  type: Type,
  scope: Scope,
): void {
  const earlier = scope.defined(name.text);
  const other = earlier?.kind === "function" ? earlier : undefined;
  const overloaded = other?.overloaded || (!!other?.declaration.body && !!declaration.body);
  if (other && !declaration.body) return;
  scope.define(name.text, { kind: "function", name, type, declaration, declarator, scope, overloaded });
}

function variableOf(
  declaration: Declaration,
  declarator: Declarator,
  { token: name }: Name,
  type: Type,
  scope: Scope,
  local: boolean,
): Variable {
  const { initializer, attributes, tokens, last } = declarator;
  const automatic = local && !declaration.storage;
  const { const: constant, volatile } = elementOf(type);
  let value: Value | undefined;
  let asked = false;
  const fixed = (): Value | undefined => {
    if (asked || !initializer) return value;
    asked = true;
    const unchanging =
      type.kind === "reference" || (constant && !volatile) || (type.kind === "pointer" && !scope.mayAssign(name));
    return (value = unchanging ? initialValue(initializer, type, { scope }) : undefined);
  };
  const address = attributes.at && evaluate(attributes.at, { scope }).constant;
  return { kind: "variable", name, type, automatic, fixed: automatic ? undefined : fixed, address, end: tokens[last] };
}

/** Puts a declaration's names in a scope, and gives the variables among them. */
export function declare(declaration: Declaration, scope: Scope, { pack = 0, local = false } = {}): Declared[] {
  if (declaration.templateParameters) {
    const name = templateName(declaration);
    if (name && name.qualifiers.length === 0 && !name.templateArguments) {
      scope.define(name.token.text, { kind: "template", declaration, scope, instances: new Map() });
    }
    return [];
  }
  const base = qualified(baseType(declaration.base, scope, pack), declaration);
  return declaration.declarators.flatMap((declarator): Declared[] => {
    const { name } = declarator;
    if (!name || name.qualifiers.length > 0) return [];
    const { text } = name.token;
    const type = deducedType(declaration, declarator, scope) ?? declaredType(base, declarator, scope);
    if (declaration.storage === "typedef") {
      if (type.kind === "record" && declaration.base.kind === "record" && declaration.base.members)
        type.record.names.unshift(text);
      scope.define(text, {
        kind: "type",
        type: { ...type, alias: text, align: alignmentOf(declarator.attributes, scope) ?? type.align },
      });
    } else if (type.kind === "function") declareFunction(declaration, declarator, name, type, scope);
    else {
      const variable = variableOf(declaration, declarator, name, type, scope, local);
      if (declarator.initializer || local || !scope.defined(text)) scope.define(text, variable);
      return [{ variable, declarator }];
    }
    return [];
  });
}
