import { LIMITS } from "../limits";
import type { Span } from "../model";
import type { ClusterProperties } from "./cluster";
import type { DeviceProperties } from "./device";
import type { EnumeratedValuesProperties } from "./enumerated-values";
import type { FieldProperties } from "./field";
import type { PeripheralProperties } from "./peripheral";
import type { ElementReader } from "./reader";
import type { RegisterProperties } from "./register";

interface PropertiesByKind {
  device: DeviceProperties;
  peripheral: PeripheralProperties;
  cluster: ClusterProperties;
  register: RegisterProperties;
  field: FieldProperties;
  enumeratedValues: EnumeratedValuesProperties;
}

export type Kind = keyof PropertiesByKind;

export interface Reference {
  readonly path: string;
  readonly span: Span;
}

/** An element as the file writes it: an array is still one element, and nothing is inherited yet. */
export interface Declared<K extends Kind> {
  readonly kind: K;
  /** With its `%s`, if it is an array. */
  readonly name: string;
  readonly span: Span;
  readonly nameSpan: Span;
  readonly derivedFrom: Reference | undefined;
  /** The element that it declares to share its addresses with. */
  readonly alternate: Reference | undefined;
  readonly parent: Declaration | undefined;
  /** What the element leaves out is undefined. */
  readonly stated: PropertiesByKind[K];
  readonly children: () => readonly Declaration[];
}

export type Declaration = { [K in Kind]: Declared<K> }[Kind];

export function ofKind<K extends Kind>(
  declarations: readonly Declaration[],
  ...kinds: K[]
): Extract<Declaration, { kind: K }>[] {
  return declarations.filter((item): item is Extract<Declaration, { kind: K }> => kinds.includes(item.kind as K));
}

const ALTERNATE_TAGS = new Map([
  ["peripheral", "alternatePeripheral"],
  ["cluster", "alternateCluster"],
  ["register", "alternateRegister"],
]);

type Heading = Pick<Declaration, "name" | "span" | "nameSpan" | "derivedFrom" | "alternate" | "parent">;

export function readHeading(element: ElementReader, parent: Declaration | undefined): Heading {
  const alternateTag = ALTERNATE_TAGS.get(element.tag);
  return {
    name: element.text("name") ?? "",
    span: element.span,
    nameSpan: element.spanOf("name"),
    derivedFrom: element.derivedFrom(),
    alternate: alternateTag ? element.reference(alternateTag) : undefined,
    parent,
  };
}

/** Reports an element that lacks a usable name; nothing could refer to it, so it is left out. */
export function isNamed(element: ElementReader): boolean {
  const name = element.text("name");
  if (name === undefined) element.reportMissing("name");
  else if (name.length <= LIMITS.nameLength) return true;
  else element.source.reportLimit(element.spanOf("name"), "The length of a name", LIMITS.nameLength);
  return false;
}
