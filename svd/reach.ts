import { parseCount } from "./elements/reader";
import { LIMITS } from "./limits";

const PLACEMENT = /<(addressOffset|dim|dimIncrement)(?=[\s>])(?:>([^<]*)<\/)?|<cluster[\s>]/g;
const DERIVED_FROM_ELSEWHERE = /<(?:register|cluster)\s[^<>]*\./;

/**
 * An upper bound, in bytes, on how far the registers in the text of some `<registers>` elements reach. It is taken
 * from the text because `<addressBlock>` is often wrong, and parsing every peripheral to find one address is slow.
 */
export function reachOf(text: string): number {
  if (DERIVED_FROM_ELSEWHERE.test(text)) return Infinity;
  const largest: Record<string, number> = { addressOffset: 0, dim: 0, dimIncrement: 0 };
  let clusters = 0;
  for (const [, tag, value = ""] of text.matchAll(PLACEMENT)) {
    if (tag) largest[tag] = Math.max(largest[tag] ?? 0, parseCount(value.trim()) ?? Infinity);
    else clusters++;
  }
  const { addressOffset = 0, dim = 0, dimIncrement = 0 } = largest;
  const levels = 1 + Math.min(clusters, LIMITS.nesting);
  return levels * (addressOffset + (dim && dimIncrement && dim * dimIncrement)) + LIMITS.registerSize / 8;
}
