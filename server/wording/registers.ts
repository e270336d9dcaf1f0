import { formatAddress, formatHex, formatRange, runsOf } from "../../svd/bits";
import type { BitRange, EnumeratedValue, ModifiedWriteValues } from "../../svd/model";
import type { Register } from "../registers/register";
import { listOf, summaryOf } from "./text";

/** Plain words for registers, fields and values, shared by hovers, hints, messages and the command line. */

export const WRITE_EFFECTS: Readonly<Record<ModifiedWriteValues, string>> = {
  oneToClear: "write 1 to clear",
  oneToSet: "write 1 to set",
  oneToToggle: "write 1 to toggle",
  zeroToClear: "write 0 to clear",
  zeroToSet: "write 0 to set",
  zeroToToggle: "write 0 to toggle",
  clear: "any write clears",
  set: "any write sets",
  modify: "a write changes it",
};

export function namesOf(fields: readonly { readonly name: string }[], most?: number): string {
  return listOf([...new Set(fields.map(({ name }) => name))], most);
}

export function bitsText(range: BitRange): string {
  return `${range.width === 1 ? "bit" : "bits"} ${formatRange(range)}`;
}

/** `13:12` and `3`, highest first. */
export function rangesOf(mask: bigint): string[] {
  return runsOf(mask).map(formatRange).reverse();
}

export function maskText(mask: bigint): string {
  const runs = runsOf(mask);
  return runs.length === 1 && runs[0] ? bitsText(runs[0]) : `bits ${listOf(rangesOf(mask))}`;
}

export function addressText({ address, onBus }: Register): string | undefined {
  return address === undefined ? undefined : onBus ? formatHex(address, 8) : formatAddress(address);
}

export function meaningText(meaning: EnumeratedValue | undefined, most?: number): string {
  const description = summaryOf(meaning?.description ?? "", most);
  const name = meaning?.name ?? "";
  return name && description && name.toLowerCase() !== description.toLowerCase()
    ? `${name}: ${description}`
    : name || description;
}
