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

export function lowestBit(mask: bigint): number {
  return bitLength(mask & -mask) - 1;
}

/** From a mask's lowest bit to its highest. */
export function spanOfMask(mask: bigint): BitRange {
  const lsb = lowestBit(mask);
  return { lsb, width: bitLength(mask) - lsb };
}

/** Undefined unless the mask is one unbroken run of ones. */
export function rangeOf(mask: bigint): BitRange | undefined {
  const range = mask > 0n ? spanOfMask(mask) : undefined;
  return range && maskOf(range) === mask ? range : undefined;
}

/** A mask's unbroken runs of ones, lowest first. */
export function runsOf(mask: bigint): BitRange[] {
  const digits = mask.toString(2);
  return [...digits.matchAll(/1+/g)]
    .map(({ index, 0: { length } }) => ({ lsb: digits.length - index - length, width: length }))
    .reverse();
}

export function overlaps(a: BitRange, b: BitRange): boolean {
  return a.lsb < b.lsb + b.width && b.lsb < a.lsb + a.width;
}

export function sameBits(a: BitRange, b: BitRange): boolean {
  return a.lsb === b.lsb && a.width === b.width;
}

export function maskOfAll(ranges: readonly BitRange[]): bigint {
  return ranges.reduce((mask, range) => mask | maskOf(range), 0n);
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
