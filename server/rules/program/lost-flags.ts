import { countBits, maskOf, maskOfAll } from "../../../svd/bits";
import type { Run } from "../../program/program";
import type { Access } from "../../registers/access/model";
import { landedBits } from "../../registers/access/touched";
import type { Analysis } from "../../registers/analysis";
import { lostFlags } from "../code/flag-clobber";
import { fieldsWith, hasOnly } from "../evidence/flags";

/** Whether anybody misses the flags that a read-modify-write clears. */

export type Mentioning = (words: readonly string[]) => AsyncIterable<Analysis>;

/** A line that names a flag means to clear that one, and no other. */
function meansToClear({ register, operands, part }: Access): boolean {
  const flags = maskOfAll(fieldsWith(register, "oneToClear"));
  const named = operands.filter(({ sense }) => sense === "set" || sense === "clear" || sense === "toggle");
  const bits = part ? maskOf(part) : named.reduce((all, each) => all | (landedBits(each) ?? 0n), 0n);
  // A mask of most of the register is there to pick a setting out.
  return hasOnly(register, "oneToClear") || ((bits & flags) !== 0n && (bits & ~flags) === 0n);
}

function looksAt(analysis: Analysis, { register: { family, address } }: Access, mask: bigint): boolean {
  return analysis.accesses().some(({ kind, register, tested, part }) => {
    const isSame =
      register.family === family &&
      (register.address === address || register.address === undefined || address === undefined);
    const seen = tested ?? (part && maskOf(part)) ?? 0n;
    return (
      kind === "read" &&
      isSame &&
      (seen & mask) !== 0n &&
      countBits(BigInt.asUintN(register.size, seen)) <= register.size / 2
    );
  });
}

export async function isMissed(
  access: Access,
  analysis: Analysis,
  runs: readonly Run[],
  mentioning: Mentioning,
): Promise<boolean> {
  const { register } = access;
  const lost = lostFlags(access);
  const mask = maskOfAll(lost);
  const isTested = ({ trace }: Run): boolean => {
    const tested = trace.tested.get(register.address ?? 0n) ?? 0n;
    return (tested & mask) !== 0n && countBits(tested) <= register.size / 2;
  };
  if (meansToClear(access) || runs.some(isTested) || looksAt(analysis, access, mask)) return true;
  const constants = register.constants.filter(({ bits }) => (bits & mask) !== 0n).map(({ name }) => name);
  for await (const other of mentioning([
    ...constants,
    ...lost.map(({ name }) => name),
    ...(constants.length > 0 ? [] : [register.name]),
  ]))
    if (looksAt(other, access, mask)) return true;
  return false;
}
