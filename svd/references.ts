import { memoize } from "../base/memoize";
import { arrayName, arraysWithElement } from "./arrays";
import type { Declaration } from "./elements/declaration";

type Index = ReadonlyMap<string, readonly Declaration[]>;

/**
 * Makes the function that finds what a reference names. The specification allows a sibling's name or a full
 * path; vendors also write paths from the scopes between, so each enclosing scope is tried, innermost first.
 * The name of an array's element, at any step of a path, leads to the array.
 */
export function createReferenceFinder(
  childrenOf: (scope: Declaration) => readonly Declaration[],
  propertiesOf: (declaration: Declaration) => object,
): (from: Declaration, path: string) => Declaration | undefined {
  const byName = memoize((declarations: readonly Declaration[]) => indexBy(declarations, (name) => name));
  const byArrayName = memoize((declarations: readonly Declaration[]) => indexBy(declarations, arrayName));
  const valueListsIn = memoize((scope: Declaration) => byName(valueListsUnder(scope)));

  function childrenNamed(scope: Declaration, name: string): readonly Declaration[] {
    const children = childrenOf(scope);
    return (
      byName(children).get(name) ?? byArrayName(children).get(name) ?? arraysWithElement(children, name, propertiesOf)
    );
  }

  function follow(scope: Declaration, names: readonly string[]): readonly Declaration[] {
    return names.reduce<readonly Declaration[]>(
      (found, name) => [...new Set(found.flatMap((parent) => childrenNamed(parent, name)))],
      [scope],
    );
  }

  /** Named values need only as much of their path as makes them unique. */
  function valueListsEndingIn(scope: Declaration, names: readonly string[]): readonly Declaration[] {
    return (valueListsIn(scope).get(names.at(-1) ?? "") ?? []).filter((list) => pathEndsWith(list, names));
  }

  return (from, path) => {
    const names = path.split(".");
    const isBase = (candidate: Declaration): boolean => candidate !== from && candidate.kind === from.kind;
    for (let scope = from.parent; scope; scope = scope.parent) {
      const base =
        follow(scope, names).find(isBase) ??
        (from.kind === "enumeratedValues" ? valueListsEndingIn(scope, names).find(isBase) : undefined);
      if (base) return base;
    }
    return pathEndsWith(from, names) ? from : undefined;
  };
}

function indexBy(declarations: readonly Declaration[], keyOf: (name: string) => string): Index {
  const index = new Map<string, Declaration[]>();
  for (const declaration of declarations) {
    const key = keyOf(declaration.name);
    const namesakes = index.get(key);
    if (namesakes) namesakes.push(declaration);
    else index.set(key, [declaration]);
  }
  return index;
}

function valueListsUnder(scope: Declaration): Declaration[] {
  return scope.kind === "enumeratedValues" ? [scope] : scope.children().flatMap(valueListsUnder);
}

function pathEndsWith(declaration: Declaration, names: readonly string[]): boolean {
  let scope: Declaration | undefined = declaration;
  for (const name of names.toReversed()) {
    if (scope?.name !== name) return false;
    scope = scope.parent;
  }
  return true;
}
