import type { BitRange } from "./model";

export function allOnes(size: number): bigint {
  return (1n << BigInt(size)) - 1n;
}

export function maskOf(range: BitRange): bigint {
  return allOnes(range.width) << BigInt(range.lsb);
}

export function extract(value: bigint, range: BitRange): bigint {
  return (value >> BigInt(range.lsb)) & allOnes(range.width);
}

/** Bits of `fieldValue` that do not fit the range are dropped. */
export function insert(value: bigint, range: BitRange, fieldValue: bigint): bigint {
  const mask = maskOf(range);
  return (value & ~mask) | ((fieldValue << BigInt(range.lsb)) & mask);
}

export function fits(value: bigint, width: number): boolean {
  return value >> BigInt(width) === 0n;
}

/** How many ones a mask has. */
export function countBits(mask: bigint): number {
  return mask.toString(2).replaceAll("0", "").length;
}

/** Undefined unless the mask is one unbroken run of ones. */
export function rangeOf(mask: bigint): BitRange | undefined {
  if (mask <= 0n) return undefined;
  const lsb = bitLength(mask & -mask) - 1;
  const range = { lsb, width: bitLength(mask) - lsb };
  return maskOf(range) === mask ? range : undefined;
}

/** `13:12`, or `13` for a single bit. */
export function formatRange({ lsb, width }: BitRange): string {
  return width === 1 ? `${lsb}` : `${lsb + width - 1}:${lsb}`;
}

export function formatAddress(address: bigint): string {
  return formatHex(address, 32);
}

/** Padded to `size` bits. A negative value is shown as its two's complement. */
export function formatHex(value: bigint, size: number): string {
  const digits = (value < 0n ? BigInt.asUintN(size, value) : value).toString(16).toUpperCase();
  return `0x${digits.padStart(Math.ceil(size / 4), "0")}`;
}

export function bitLength(value: bigint): number {
  return value.toString(2).length;
}
