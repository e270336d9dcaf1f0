import { memoize } from "../../../base/memoize";
import type { Declaration } from "../../../svd/elements/declaration";
import type { Span } from "../../../svd/model";
import { readDocument, type SvdDocument } from "../../../svd/read";

/** One version of a file's text. It is parsed once for as long as the same object is passed. */
export interface SvdFile {
  readonly path: string;
  readonly text: string;
}

export const parsed = memoize(({ path, text }: SvdFile): SvdDocument | Error => {
  try {
    return readDocument(text, path);
  } catch (error) {
    return error instanceof Error ? error : new Error(String(error));
  }
});

export function documentOf(file: SvdFile): SvdDocument | undefined {
  const document = parsed(file);
  return document instanceof Error ? undefined : document;
}

/** A cursor just after a word is still on it. */
export function touches({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

/** The innermost one. Parses only the peripheral around the offset. */
export function declarationAt(scope: Declaration, offset: number): Declaration {
  const child = scope.children().find(({ span }) => span.start <= offset && offset < span.end);
  return child ? declarationAt(child, offset) : scope;
}

export interface Link {
  readonly span: Span;
  readonly target: Declaration | undefined;
}

/** The `derivedFrom` or alternate under the cursor. */
export function linkAt({ root, derivation }: SvdDocument, offset: number): Link | undefined {
  const declaration = declarationAt(root, offset);
  const { derivedFrom, alternate } = declaration;
  if (derivedFrom && touches(derivedFrom.span, offset))
    return { span: derivedFrom.span, target: derivation.baseOf(declaration) };
  if (alternate && touches(alternate.span, offset))
    return { span: alternate.span, target: derivation.alternateOf(declaration) };
  return undefined;
}
