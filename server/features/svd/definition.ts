import type { Span } from "../../../svd/model";
import { documentOf, linkAt, type SvdFile } from "./document";

/** Always within the same file. */
export interface SvdDefinition {
  readonly origin: Span;
  readonly span: Span;
  readonly nameSpan: Span;
}

/** From a `derivedFrom` or an alternate to the element that it names. */
export function svdDefinition(file: SvdFile, offset: number): SvdDefinition | undefined {
  const document = documentOf(file);
  const link = document && linkAt(document, offset);
  return link?.target && { origin: link.span, span: link.target.span, nameSpan: link.target.nameSpan };
}
