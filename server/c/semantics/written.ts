import { isWrittenWhole, type Span } from "../preprocess/origin";
import type { Value } from "./value";

/** The tokens that the user wrote for a value. There are none if a macro's body has a part in them. */

/** With no brackets, then with each further pair. */
function spansOf({ tokens, first, last, brackets }: Value): Span[] {
  return Array.from({ length: brackets + 1 }, (_, pairs) => ({ tokens, first: first - pairs, last: last + pairs }));
}

/** With as many of its brackets as the user wrote. */
export function widestSpan(value: Value): Span | undefined {
  return spansOf(value).findLast(isWrittenWhole);
}

/** With only those brackets that come out of the same macro as the value. */
export function narrowestSpan(value: Value): Span | undefined {
  return spansOf(value).find(isWrittenWhole);
}
