import { ofKind, type Declaration } from "../../../svd/elements/declaration";
import type { Cluster, Peripheral, Register } from "../../../svd/model";
import type { SvdDocument } from "../../../svd/read";

/** A cluster or a register, with the peripheral that gives it an address. */
export interface Placed {
  readonly peripheral: Peripheral;
  readonly member: Cluster | Register;
}

/** What the peripheral around the declaration expands to, then the peripherals derived from it. */
export function peripheralsOf({ root, derivation, device }: SvdDocument, declaration: Declaration): Peripheral[] {
  let owner = declaration;
  while (owner.parent && owner.parent !== root) owner = owner.parent;
  const heirs = ofKind(root.children(), "peripheral").filter((other) =>
    derivation.lineageOf<Declaration>(other).includes(owner, 1),
  );
  const heirNames = new Set(heirs.map(({ nameSpan }) => nameSpan));
  return [
    ...device.peripherals.filter(({ nameSpan }) => nameSpan === owner.nameSpan),
    ...device.peripherals.filter(({ nameSpan }) => nameSpan && heirNames.has(nameSpan)),
  ];
}

/** Every copy of a cluster or register. Copies share the very span of the name that they were declared with. */
export function copiesOf(document: SvdDocument, declaration: Declaration): Placed[] {
  const search = ({ children }: Peripheral | Cluster): (Cluster | Register)[] =>
    children.flatMap((child) => {
      if (child.nameSpan === declaration.nameSpan) return [child];
      return child.kind === "cluster" ? search(child) : [];
    });
  return peripheralsOf(document, declaration).flatMap((peripheral) =>
    search(peripheral).map((member) => ({ peripheral, member })),
  );
}
