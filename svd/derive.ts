import { memoize } from "../base/memoize";
import { propertiesOfElement } from "./arrays";
import type { Declaration, Reference } from "./elements/declaration";
import { LIMITS } from "./limits";
import { createReferenceFinder } from "./references";
import type { Source } from "./source";

/** Follows `derivedFrom`, on demand, and reports the references that lead nowhere or in a circle. */
export interface Derivation {
  baseOf(declaration: Declaration): Declaration | undefined;
  /** What its `<alternateRegister>`, `<alternateCluster>` or `<alternatePeripheral>` names. */
  alternateOf(declaration: Declaration): Declaration | undefined;
  /** The declaration, its base, that one's base, and so on. */
  lineageOf<D extends Declaration>(declaration: D): readonly D[];
  /** What it states, over what it inherits. */
  propertiesOf<D extends Declaration>(declaration: D): D["stated"];
  childrenOf(declaration: Declaration): readonly Declaration[];
}

export function createDerivation(source: Source): Derivation {
  const resolving = new Set<Declaration>();
  const bases = memoize((declaration: Declaration) => {
    const { derivedFrom } = declaration;
    if (!derivedFrom) return undefined;
    resolving.add(declaration);
    const base = findReferenced(declaration, derivedFrom.path);
    resolving.delete(declaration);
    if (!base) reportDangling(source, declaration, derivedFrom);
    return base;
  });

  // A path may lead through the very element that it is to define, or through an endless run of others.
  function baseOf(declaration: Declaration): Declaration | undefined {
    const stuck = resolving.has(declaration) || resolving.size > LIMITS.derivationChain;
    return declaration.derivedFrom && !stuck ? bases(declaration) : undefined;
  }

  function lineageOf<D extends Declaration>(declaration: D): D[] {
    const lineage = [declaration];
    const span = declaration.derivedFrom?.span ?? declaration.nameSpan;
    for (let base = baseOf(declaration); base; base = baseOf(base)) {
      if (base === declaration) {
        const circle = [...lineage, base].map(({ name }) => name).join(" → ");
        source.report(span, "circular-reference", `derivedFrom goes in a circle: ${circle}`);
      }
      if (lineage.includes(base as D)) break;
      if (lineage.length > LIMITS.derivationChain) {
        source.reportLimit(span, "The length of a derivedFrom chain", LIMITS.derivationChain);
        break;
      }
      lineage.push(base as D);
    }
    return lineage;
  }

  function propertiesOf<D extends Declaration>(declaration: D): D["stated"] {
    if (!declaration.derivedFrom) return declaration.stated;
    const [eldest = declaration, ...heirs] = lineageOf(declaration).reverse();
    let base = eldest;
    let properties: D["stated"] = base.stated;
    for (const heir of heirs) {
      const named = heir.derivedFrom?.path.split(".").at(-1) ?? "";
      properties = overlay(propertiesOfElement(base, properties, named), heir.stated);
      base = heir;
    }
    return properties;
  }

  const inheritedChildren = memoize((declaration: Declaration) =>
    lineageOf(declaration)
      .map((ancestor) => ancestor.children())
      .reduceRight(mergeChildren),
  );

  function childrenOf(declaration: Declaration): readonly Declaration[] {
    return baseOf(declaration) ? inheritedChildren(declaration) : declaration.children();
  }

  function alternateOf(declaration: Declaration): Declaration | undefined {
    return declaration.alternate && findReferenced(declaration, declaration.alternate.path);
  }

  const findReferenced = createReferenceFinder(childrenOf, propertiesOf);
  return { baseOf, alternateOf, lineageOf, propertiesOf, childrenOf };
}

export function reportDangling(source: Source, { kind }: Declaration, { span, path }: Reference): void {
  source.report(span, "dangling-reference", `No <${kind}> is named ${path}`);
}

/** `base` with each property that `own` defines replaced. */
function overlay<T extends object>(base: T, own: T): T {
  const merged = { ...base };
  for (const key in own) if (own[key] !== undefined) merged[key] = own[key];
  return merged;
}

/** A child replaces the inherited one of its name; named values replace all that are inherited. */
function mergeChildren(inherited: readonly Declaration[], own: readonly Declaration[]): readonly Declaration[] {
  if (own.length === 0) return inherited;
  const names = new Set(own.map(({ name }) => name));
  return [...inherited.filter(({ kind, name }) => kind !== "enumeratedValues" && !names.has(name)), ...own];
}
