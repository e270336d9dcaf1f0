import type { Offer } from "../../../protocol/descriptions";
import { partName } from "../devices/part-names";
import type { DescriptionSource } from "./sources/source";
import { sourcesFor } from "./sources/table";

/** What getting the part's description would take; undefined if no source may have it. Nothing is requested. */
export function offerFor(
  part: string,
  sources: readonly DescriptionSource[] = sourcesFor(partName(part)),
): Offer | undefined {
  const [first, ...others] = sources;
  if (!first) return undefined;
  return {
    part,
    source: first.name,
    size: first.size,
    licence: first.licence,
    otherwise: others.map(({ name }) => name),
  };
}

export function offerText({ part, source, size, licence }: Offer): string {
  return `"reglens device get ${part}" gets its description from ${source} (${size}; ${licence})`;
}
