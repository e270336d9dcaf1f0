import { allOnes, extract, maskOf } from "../../svd/bits";
import type { ModifiedWriteValues } from "../../svd/model";
import type { Entry, Trait } from "../registers/facts/families/entries";
import type { Piece } from "../registers/facts/families/notation";
import { ownMask } from "../registers/facts/families/place";
import type { Field } from "../registers/model";

/** What a family's table, or the core, has to say of a setting. */
export type Words = Pick<Entry, "subject" | "topic" | "traits" | "phrasings"> &
  Partial<Pick<Entry, "layout" | "inRow">>;

/** One thing that a register decides. It is a field, or several that are read as one. */
export interface Setting {
  readonly name: string;
  /** Highest first. */
  readonly pieces: readonly Piece[];
  /** Its bits in this register. */
  readonly mask: bigint;
  readonly width: number;
  /** The field that has just its bits. */
  readonly field: Field | undefined;
  readonly onWrite: ModifiedWriteValues | undefined;
  readonly isReadOnly: boolean;
  readonly words: Words | undefined;
}

export function has({ words }: Setting, trait: Trait): boolean {
  return !!words?.traits.includes(trait);
}

export function settingOf(name: string, pieces: readonly Piece[], field?: Field, words?: Words): Setting {
  const is = (trait: Trait): boolean => !!words?.traits.includes(trait);
  const onWrite = field?.onWrite?.value ?? (is("w1c") ? "oneToClear" : is("w0c") ? "zeroToClear" : undefined);
  const isReadOnly = !onWrite && (words ? is("flag") || is("status") : field?.access === "read-only");
  const width = pieces.reduce((sum, piece) => sum + piece.width, 0);
  return { name, pieces, mask: ownMask(pieces), width, field, onWrite, isReadOnly, words };
}

export function settingOfField(field: Field): Setting {
  return settingOf(field.name, [{ lsb: field.lsb, width: field.width }], field);
}

/** Gathers a setting's bits, from bit 0, out of a word for each of its registers. */
export function gather({ pieces }: Setting, wordOf: (piece: Piece) => bigint): bigint {
  return pieces.reduce((value, piece) => (value << BigInt(piece.width)) | extract(wordOf(piece), piece), 0n);
}

/** Its value in a word of its own register, with 0 for bits that lie elsewhere. */
export function valueIn(setting: Setting, word: bigint): bigint {
  return gather(setting, ({ register }) => (register ? 0n : word));
}

export function isWhole({ width }: Setting, gathered: bigint): boolean {
  return gathered === allOnes(width);
}

export function piecesTouched({ pieces }: Setting, bits: bigint): number {
  return pieces.filter((piece) => !piece.register && (maskOf(piece) & bits) !== 0n).length;
}
