import { allOnes, maskOfAll } from "../../../svd/bits";
import type { Access } from "../../registers/access/model";
import { touchedBits } from "../../registers/access/touched";

/** The bits that an access reads or, if it writes, those that it writes. */
export interface Reach {
  readonly certain: bigint;
  /** Those that it reaches or not, depending on what the code does not show. */
  readonly possible: bigint;
}

export function reachOf(access: Access): Reach {
  const { register, bits, via, part, tested, operands } = access;
  const touched = touchedBits(access);
  // A variable that holds a register's value matters only where the code picks a field out of it.
  if (via === "copy") {
    const picks = part || (operands.length > 0 && !operands.some(({ inverted }) => inverted));
    return { certain: picks ? touched : 0n, possible: 0n };
  }

  const all = allOnes(register.size);
  if (bits) {
    // To write back a flag's old value may clear it.
    const flags = maskOfAll(register.fields.filter(({ onWrite }) => onWrite && onWrite.value !== "modify"));
    // A buffer that is written whole may have been changed anywhere since it was read.
    const rewritten = via === "call" && access.kind === "write" && !part ? all : flags;
    return { certain: (all & ~bits.kept) | touched, possible: bits.runtime | (bits.kept & rewritten) };
  }
  if (touched !== 0n || tested !== undefined) return { certain: touched, possible: 0n };
  return register.fields.length > 1 ? { certain: 0n, possible: all } : { certain: all, possible: 0n };
}
