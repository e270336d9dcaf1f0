/** Far above what real devices need, and low enough that a file within them is read in seconds. */
export const LIMITS = {
  /** The characters that are parsed in one go: a peripheral's registers, or all that lies outside those. */
  elementLength: 16_000_000,
  /** Of XML elements, and of clusters once `derivedFrom` is followed. */
  nesting: 64,
  derivationChain: 64,
  nameLength: 256,
  arrayLength: 65_536,
  registerSize: 1024,
  peripherals: 65_536,
  problems: 100_000,
  /** For the whole device, with arrays and `derivedFrom` expanded. Clusters count as registers. */
  expansion: { registers: 500_000, fields: 2_000_000, "named values": 10_000_000, characters: 100_000_000 },
} as const;
