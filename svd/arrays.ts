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

/** With whichever of the three places its kind has. */
type Placed = Dimensioned & { readonly baseAddress?: bigint; readonly addressOffset?: number; readonly lsb?: number };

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
  const { description = "", dimIncrement = 0, dimIndex, dimArrayIndex } = properties;
  const length = countInstances(source, declaration, properties);
  const hasPlaceholder = declaration.name.includes("%s");
  if (lengthOf(declaration, properties) === undefined || (length === 1 && !hasPlaceholder)) {
    return [{ name: declaration.name, description, array: undefined, displacement: 0 }];
  }
  const pattern = patternOf(declaration);
  const name = arrayName(pattern);
  return Array.from({ length }, (_, index) => {
    const label = dimIndex?.at(index) ?? String(index);
    return {
      name: pattern.replaceAll("%s", label),
      description: description.replaceAll("%s", label),
      array: { name, index, ...(dimArrayIndex && { indexNames: dimArrayIndex }) },
      displacement: index * dimIncrement,
    };
  });
}

const arraysAmong = memoize((siblings: readonly Declaration[]) =>
  siblings.filter(({ name, stated }) => name.includes("%s") || ("dim" in stated && stated.dim !== undefined)),
);

/** The arrays that have an element of this name, as `CH%s` has `CH2`. */
export function arraysWithElement(
  siblings: readonly Declaration[],
  name: string,
  propertiesOf: (array: Declaration) => object,
): Declaration[] {
  return arraysAmong(siblings).filter((array) => {
    const label = labelIn(name, array);
    return label !== undefined && indexOf(label, propertiesOf(array)) !== undefined;
  });
}

/** The properties of the array's element of this name; for any other name, those of the array itself. */
export function propertiesOfElement<P extends object>(array: Declaration, properties: P, name: string): P {
  const label = labelIn(name, array);
  const index = label === undefined ? undefined : indexOf(label, properties);
  if (label === undefined || index === undefined) return properties;
  const { description, dimIncrement = 0, baseAddress, addressOffset, lsb }: Placed = properties;
  const displacement = index * dimIncrement;
  return {
    ...properties,
    description: description?.replaceAll("%s", label),
    ...(baseAddress !== undefined && { baseAddress: baseAddress + BigInt(displacement) }),
    ...(addressOffset !== undefined && { addressOffset: addressOffset + displacement }),
    ...(lsb !== undefined && { lsb: lsb + displacement }),
  };
}

/** The name of an array's elements, with `%s` where each has its label. */
function patternOf({ name }: Declaration): string {
  return name.includes("%s") ? name : `${name}[%s]`;
}

/** What stands in `name` where the array's pattern has `%s`. */
function labelIn(name: string, array: Declaration): string | undefined {
  const [prefix = "", suffix = ""] = patternOf(array).split("%s");
  if (!name.startsWith(prefix) || !name.endsWith(suffix)) return undefined;
  return name.slice(prefix.length, name.length - suffix.length);
}

function indexOf(label: string, { dim = 0, dimIndex }: DimElement): number | undefined {
  if (!dimIndex) return /^\d+$/.test(label) && Number(label) < dim ? Number(label) : undefined;
  const index = dimIndex.indexOf(label);
  return index < 0 ? undefined : index;
}

/** An element derived from an array is itself an array only if its name or its own `<dim>` says so. */
function lengthOf(declaration: Declaration, properties: DimElement): number | undefined {
  return declaration.name.includes("%s") ? properties.dim : (declaration.stated as DimElement).dim;
}
