import { withoutCasts, type Value } from "../../c/semantics/value";
import { PERIPHERALS, RAM } from "../names/spellings";

/** The constant that is added to something unknown. */
export function offsetIn(address: Value): Value | undefined {
  const sum = withoutCasts(address);
  if (sum.kind !== "binary" || sum.operator !== "+") return undefined;
  const isNumber = ({ constant, type }: Value): boolean => constant !== undefined && type.kind === "integer";
  return isNumber(sum.right)
    ? sum.right
    : isNumber(sum.left) && (sum.left.constant ?? 0n) < 0x1_0000n
      ? sum.left
      : offsetIn(sum.left);
}

export function isInRam(address: bigint | undefined): boolean {
  return address !== undefined && address >= RAM.start && address < RAM.end;
}

/** On a Cortex-M, the core's own peripherals and the vendor's debug unit. */
const PRIVATE_BUS = { start: 0xe000_0000n, end: 0xe010_0000n };

export function isAmongPeripherals(address: bigint | undefined): boolean {
  return (
    address !== undefined && [PERIPHERALS, PRIVATE_BUS].some(({ start, end }) => address >= start && address < end)
  );
}
