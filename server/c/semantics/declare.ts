import type { Attributes, Declaration, Declarator, Name } from "../syntax/ast";
import { evaluate } from "./evaluate";
import { initialValue } from "./initializers";
import { hasConstructor } from "./objects";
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

/** A method that is defined outside its class is kept beside the class, under both names. */
export function keyOfFunction(owner: string | undefined, name: string): string {
  return owner === undefined ? name : `${owner}::${name}`;
}

function declareFunction(
  declaration: Declaration,
  declarator: Declarator,
  { token: name, qualifiers }: Name,
  type: Type,
  scope: Scope,
): void {
  const key = keyOfFunction(qualifiers.at(-1)?.token.text, name.text);
  const earlier = scope.defined(key);
  const other = earlier?.kind === "function" ? earlier : undefined;
  const overloaded = other?.overloaded || (!!other?.declaration.body && !!declaration.body);
  const overloads = other?.overloads ?? [];
  const entity = { kind: "function", name, type, declaration, declarator, scope, overloaded, overloads } as const;
  overloads.push(entity);
  if (!other || declaration.body) scope.define(key, entity);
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
      type.kind === "reference" ||
      (constant && !volatile) ||
      hasConstructor(type) ||
      (type.kind === "pointer" && !scope.mayAssign(name));
    return (value = unchanging ? initialValue(initializer, type, { scope }) : undefined);
  };
  return {
    kind: "variable",
    name,
    type,
    automatic,
    fixed: automatic ? undefined : fixed,
    ...placeIn(attributes, scope),
    special: attributes.special,
    declaration,
    end: tokens[last],
  };
}

function placeIn({ at, bit }: Attributes, scope: Scope): Pick<Variable, "address" | "bit"> {
  const address = at && evaluate(at, { scope }).constant;
  if (address === undefined || !bit) return { address };
  return { address: bit === "added" ? address & ~7n : address >> 3n, bit: Number(address & 7n) };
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
    if (!name || (name.qualifiers.length > 0 && !declaration.body)) return [];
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
