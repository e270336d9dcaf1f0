import { formatAddress, formatHex, formatRange } from "../../../svd/bits";
import type { Derivation } from "../../../svd/derive";
import { ofKind, type Declaration } from "../../../svd/elements/declaration";
import type { Span } from "../../../svd/model";
import { documentOf, type SvdFile } from "./document";

const KINDS = ["peripheral", "cluster", "register", "field"] as const;

type Listed = Extract<Declaration, { kind: (typeof KINDS)[number] }>;

export interface SvdSymbol {
  readonly kind: Listed["kind"];
  readonly name: string;
  readonly detail: string;
  readonly span: Span;
  readonly nameSpan: Span;
  readonly children: readonly SvdSymbol[];
}

/** The file as it is written: an array is one entry, and what is inherited appears only under its base. */
export function svdOutline(file: SvdFile): SvdSymbol[] {
  const document = documentOf(file);
  return document ? symbolsIn(document.root, document.derivation) : [];
}

function symbolsIn(scope: Declaration, derivation: Derivation): SvdSymbol[] {
  return ofKind(scope.children(), ...KINDS).map((declaration) => {
    const { kind, name, span, nameSpan, stated, derivedFrom } = declaration;
    const details = [
      placeOf(declaration, derivation),
      stated.dim && `× ${stated.dim}`,
      derivedFrom && `from ${derivedFrom.path}`,
    ];
    return {
      kind,
      name,
      detail: details.filter(Boolean).join(" "),
      span,
      nameSpan,
      children: symbolsIn(declaration, derivation),
    };
  });
}

function placeOf(declaration: Listed, derivation: Derivation): string | undefined {
  if (declaration.kind === "peripheral") {
    const { baseAddress } = derivation.propertiesOf(declaration);
    return baseAddress === undefined ? undefined : formatAddress(baseAddress);
  }
  if (declaration.kind === "field") {
    const { lsb, width = 1 } = derivation.propertiesOf(declaration);
    return lsb === undefined ? undefined : formatRange({ lsb, width });
  }
  const { addressOffset } = derivation.propertiesOf(declaration);
  return addressOffset === undefined ? undefined : `+${formatHex(BigInt(addressOffset), 8)}`;
}
