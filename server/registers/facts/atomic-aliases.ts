import type { Device } from "../../../svd/model";

export type AliasOperation = "set-bits" | "clear-bits" | "toggle-bits";

/** Chips on which a write some way past a register sets, clears or toggles its bits in one step. */
interface AtomicAliases {
  readonly devices: RegExp;
  /** A macro by which the chip's headers are known, where there is no description. */
  readonly macro: string;
  readonly offsets: ReadonlyMap<bigint, AliasOperation>;
}

const CHIPS: readonly AtomicAliases[] = [
  {
    devices: /^RP2\d{3}/i,
    macro: "REG_ALIAS_SET_BITS",
    offsets: new Map([
      [0x1000n, "toggle-bits"],
      [0x2000n, "set-bits"],
      [0x3000n, "clear-bits"],
    ]),
  },
];

export function atomicAliasesOf(
  devices: readonly Device[],
  isDefined: (macro: string) => boolean,
): AtomicAliases["offsets"] | undefined {
  return CHIPS.find((chip) => devices.some(({ name }) => chip.devices.test(name)) || isDefined(chip.macro))?.offsets;
}
