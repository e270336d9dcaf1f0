import { memoize } from "../base/memoize";
import type { Declaration } from "./elements/declaration";
import type { DimElement } from "./elements/dim";
import { LIMITS } from "./limits";
import type { ArrayElement } from "./model";
import type { Source } from "./source";

/** One element of an array, or the only instance of anything else. */
export interface Instance {
  readonly name: string;
  readonly description: string;
  readonly array: ArrayElement | undefined;
  /** From the first element: in bytes, or for a field in bits. */
  readonly displacement: number;
}

type Dimensioned = DimElement & { readonly description?: string };

export function arrayName(name: string): string {
  return name.replace(/\[%s\]|%s/g, "");
}

/** How many instances the declaration makes; none if it is an array that cannot be laid out. */
export function countInstances(source: Source, declaration: Declaration, properties: DimElement): number {
  const { name, nameSpan } = declaration;
  const dim = lengthOf(declaration, properties);
  if (dim === undefined) {
    if (name.includes("%s")) source.report(nameSpan, "missing-element", `${name} has %s in its name, but no <dim>`);
    return 1;
  }
  if (dim > LIMITS.arrayLength) {
    source.reportLimit(nameSpan, `The length of the array ${name}`, LIMITS.arrayLength);
    return 0;
  }
  if (dim > 1 && properties.dimIncrement === undefined) {
    source.report(nameSpan, "missing-element", `The array ${name} has no <dimIncrement>`);
    return 0;
  }
  if (dim === 0) source.report(nameSpan, "invalid-value", `The array ${name} has no elements`);
  return dim;
}

export function instancesOf(source: Source, declaration: Declaration, properties: Dimensioned): Instance[] {
  const { description = "", dimIncrement = 0, dimIndex } = properties;
  const length = countInstances(source, declaration, properties);
  const hasPlaceholder = declaration.name.includes("%s");
  if (lengthOf(declaration, properties) === undefined || (length === 1 && !hasPlaceholder)) {
    return [{ name: declaration.name, description, array: undefined, displacement: 0 }];
  }
  const pattern = hasPlaceholder ? declaration.name : `${declaration.name}[%s]`;
  const name = arrayName(pattern);
  return Array.from({ length }, (_, index) => {
    const label = dimIndex?.at(index) ?? String(index);
    return {
      name: pattern.replaceAll("%s", label),
      description: description.replaceAll("%s", label),
      array: { name, index },
      displacement: index * dimIncrement,
    };
  });
}

const arraysAmong = memoize((siblings: readonly Declaration[]) => siblings.filter(({ name }) => name.includes("%s")));

/** The array that has an element of this name, as `CH%s` has `CH2`. */
export function arrayWithElement(siblings: readonly Declaration[], name: string): Declaration | undefined {
  return arraysAmong(siblings).find((array) => isElementName(array, name));
}

function isElementName(array: Declaration, name: string): boolean {
  const [prefix = "", suffix = ""] = array.name.split("%s");
  if (!name.startsWith(prefix) || !name.endsWith(suffix)) return false;
  const label = name.slice(prefix.length, name.length - suffix.length);
  const { dim = 0, dimIndex } = array.stated as DimElement;
  return dimIndex ? dimIndex.includes(label) : /^\d+$/.test(label) && Number(label) < dim;
}

/** An element derived from an array is itself an array only if its name or its own `<dim>` says so. */
function lengthOf(declaration: Declaration, properties: DimElement): number | undefined {
  return declaration.name.includes("%s") ? properties.dim : (declaration.stated as DimElement).dim;
}
