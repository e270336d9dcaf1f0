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

export function isAmongPeripherals(address: bigint | undefined): boolean {
  return address !== undefined && address >= PERIPHERALS.start && address < PERIPHERALS.end;
}
