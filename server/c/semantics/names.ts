import type { Declaration, Expression, Name } from "../syntax/ast";
import { declare } from "./declare";
import { evaluate } from "./evaluate";
import type { Entity, Scope, Template } from "./scope";
import { loneName, typeOfDeclaration, typeOfEither } from "./type-of";
import { UNKNOWN, type Type } from "./types";

/** C++ names: qualified look-up and templates. A template that counts on itself stops at these. */
const MOST_INSTANCES = 2000;
const MOST_NESTED = 32;
let nesting = 0;

const recordNumbers = new WeakMap<object, number>();
let recordCount = 0;

function keyOf(type: Type): string {
  const qualifiers = `${type.const ? "c" : ""}${type.volatile ? "v" : ""}`;
  if (type.kind === "record") {
    if (!recordNumbers.has(type.record)) recordNumbers.set(type.record, recordCount++);
    return `${qualifiers}#${recordNumbers.get(type.record)}`;
  }
  if (type.kind === "integer") return `${qualifiers}${type.signed ? "i" : "u"}${type.size}`;
  return qualifiers + type.kind + ("to" in type ? keyOf(type.to) : "");
}

/** Gives a template's parameters their arguments, or leaves them unknown, in a new scope. The key tells instances apart. */
export function bindTemplateParameters(
  parameters: readonly Declaration[],
  outer: Scope,
  actuals?: readonly (Expression | Declaration)[],
  site = outer,
): { scope: Scope; key: string } {
  const scope = outer.nested();
  scope.instantiates = !!actuals;
  const keys = parameters.map((parameter, i) => {
    const declarator = parameter.declarators[0];
    const name = declarator?.name?.token;
    const actual = actuals?.[i];
    if (!name) return "";
    if (parameter.storage === "typedef") {
      const type = actual ? typeOfEither(actual, site) : actuals ? typeOfDeclaration(parameter, scope) : UNKNOWN;
      scope.define(name.text, { kind: "type", type });
      return keyOf(type);
    }
    const named = actual && loneName(actual);
    const written: Expression | undefined = named
      ? { ...actual, kind: "name", name: named }
      : actual?.kind === "declaration"
        ? undefined
        : actual;
    const fallback = actuals && declarator.initializer;
    const value = written ? evaluate(written, { scope: site }) : fallback && evaluate(fallback, { scope });
    scope.define(name.text, {
      kind: "variable",
      name,
      type: typeOfDeclaration(parameter, scope),
      automatic: false,
      fixed: () => value,
    });
    return String(value?.constant);
  });
  return { scope, key: keys.join() };
}

function instantiate(template: Template, name: Name, site: Scope): Entity | undefined {
  const { declaration, instances } = template;
  if (nesting >= MOST_NESTED) return undefined;
  nesting++;
  try {
    const { scope, key } = bindTemplateParameters(
      declaration.templateParameters ?? [],
      template.scope,
      name.templateArguments,
      site,
    );
    if (!instances.has(key) && instances.size < MOST_INSTANCES) {
      instances.set(key, undefined);
      const inner = scope.nested();
      declare({ ...declaration, templateParameters: undefined }, inner);
      const entity = inner.defined(name.token.text);
      instances.set(key, entity);
      if (entity) scopeInside(entity);
      // From here on, the name with other arguments has to find the template again.
      inner.define(name.token.text, template);
    }
    return instances.get(key);
  } finally {
    nesting--;
  }
}

export function scopeInside(entity: Entity | undefined): Scope | undefined {
  if (entity?.kind === "namespace") return entity.scope;
  if (entity?.kind !== "type") return undefined;
  return entity.type.kind === "record"
    ? entity.type.record.scope
    : entity.type.kind === "integer"
      ? entity.type.enumerators
      : undefined;
}

export function lookUp(name: Name, scope: Scope): Entity | undefined {
  const { token, qualifiers } = name;
  const last = qualifiers.at(-1);
  // The C library's names are the same in `std`.
  const bare = !last || (qualifiers.length === 1 && last.token.text === "std");
  const entity = bare
    ? scope.lookup(token.text)
    : scopeInside(lookUp({ ...last, qualifiers: qualifiers.slice(0, -1) }, scope))?.inside(token.text);
  return entity?.kind === "template" ? instantiate(entity, name, scope) : entity;
}
