import type { ReadHazard, RegisterInfo } from "../../protocol/devices";
import type { Traits } from "./traits";

const PIECE_BITS = 8;

export function describeHazard({ kind, looksLike, alias }: ReadHazard): string {
  const [own, ofAlias] = {
    "write-only": ["write-only", "which is write-only"],
    "side-effect": ["reading has a side effect", "whose read has a side effect"],
    suspected: [`looks like ${looksLike}`, `which looks like ${looksLike}`],
    forbidden: ["listed in neverRead", "which is listed in neverRead"],
  }[kind] as [string, string];
  return alias ? `shares its address with ${alias}, ${ofAlias}` : own;
}

/** Why a register is read only on request under this adapter, if it is. */
export function riskOf({ hazard, neighbour }: RegisterInfo, { worksInPieces }: Traits): string | undefined {
  if (hazard) return describeHazard(hazard);
  return worksInPieces && neighbour ? `this debugger would read ${neighbour} with it` : undefined;
}

/** What a read on request would do beyond what the user has asked for. */
export function warningBeforeRead({ hazard, neighbour, size, path }: RegisterInfo, traits: Traits): string | undefined {
  if (!traits.worksInPieces) return undefined;
  const repeats =
    hazard &&
    size > PIECE_BITS &&
    `reads ${path} in pieces, and so up to three times: each may take data or clear flags`;
  const widens = neighbour && `reads the whole word, and so ${neighbour} too`;
  return repeats || widens ? `This debugger ${[repeats, widens].filter(Boolean).join(". It also ")}.` : undefined;
}

export function whyNotWritable({ size }: Pick<RegisterInfo, "size">, { worksInPieces }: Traits): string | undefined {
  if (!worksInPieces || size <= PIECE_BITS) return undefined;
  return `This debugger writes a byte at a time, which a ${size}-bit register may reject or misread. It can write only 8-bit registers.`;
}
