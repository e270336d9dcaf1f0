/** The SRAM and peripheral regions whose bits Cortex-M3 and M4 also map to one word each. */
const REGIONS = [0x2000_0000n, 0x4000_0000n];
const ALIAS_OFFSET = 0x0200_0000n;
const ALIAS_SIZE = 0x0200_0000n;

/** The word and the bit that an address in a bit-band alias region stands for. */
export function bitBandTarget(address: bigint): { address: bigint; bit: number } | undefined {
  for (const region of REGIONS) {
    const offset = address - region - ALIAS_OFFSET;
    if (offset < 0n || offset >= ALIAS_SIZE) continue;
    const bitIndex = offset / 4n;
    return { address: region + (bitIndex / 32n) * 4n, bit: Number(bitIndex % 32n) };
  }
  return undefined;
}
