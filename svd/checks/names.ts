import type { Element } from "../model";
import type { Source } from "../source";

/** Files name any number of gaps "reserved". */
export function isReserved({ name }: Element): boolean {
  return /^_*(?:reserved|rsvd?|res)[\d_]*$/i.test(name);
}

/** `variantOf` tells apart namesakes that are meant to be. */
export function checkNames<T extends Element>(
  source: Source,
  siblings: readonly T[],
  variantOf: (element: T) => string | undefined = () => undefined,
): void {
  const seen = new Map<string, T>();
  for (const element of siblings) {
    const key = `${element.name} ${variantOf(element) ?? ""}`;
    const first = seen.get(key);
    if (!first) seen.set(key, element);
    else if (!isReserved(element)) {
      source.reportAt(
        element,
        "duplicate-name",
        `The name ${element.name} is already used at line ${first.position.line}`,
      );
    }
  }
}
