// The lengths keep a hostile run of digits away from BigInt, whose parsing is slower than linear.
const NUMBER = /^\+?(?:(0x[\da-f]{1,512}|\d{1,512})|(?:#|0b)([01]{1,1024}))([kmgt])?$/i;
const BIT_PATTERN = /^\+?(?:#|0b)([01x]{1,1024})$/i;
const SCALES = "kmgt";

/** The specification's `scaledNonNegativeInteger`: decimal, `0x` hex or `#` binary, times an optional k, M, G or T. */
export function parseNumber(text: string): bigint | undefined {
  const match = NUMBER.exec(text);
  if (!match) return undefined;
  const [, digits, bits, scale] = match;
  const value = BigInt(digits ?? `0b${bits}`);
  return scale ? value << BigInt(10 * (SCALES.indexOf(scale.toLowerCase()) + 1)) : value;
}

export interface BitPattern {
  /** Zero in the don't-care bits. */
  readonly value: bigint;
  readonly dontCare?: bigint;
}

/** A number, or binary digits with `x` for those that do not matter. */
export function parseBitPattern(text: string): BitPattern | undefined {
  const value = parseNumber(text);
  if (value !== undefined) return { value };
  const bits = BIT_PATTERN.exec(text)?.[1]?.toLowerCase();
  if (bits === undefined) return undefined;
  return {
    value: BigInt(`0b${bits.replaceAll("x", "0")}`),
    dontCare: BigInt(`0b${bits.replaceAll("1", "0").replaceAll("x", "1")}`),
  };
}
