import { locate } from "../c/lines";
import type { Value } from "../c/semantics/value";
import type { Access, Bits } from "../registers/access/model";
import type { Section } from "../registers/analysis";
import { plainName, type Piece } from "../registers/facts/families/notation";
import { writesBeside } from "./neighbours";
import { gather, isWhole, type Setting } from "./setting";

/** A setting's value where one statement gives only a part of it, and those around give more. All masks are from bit 0. */
export interface Known {
  readonly ones: bigint;
  readonly zeros: bigint;
  /** The other lines that the value needs, apart from those that only cleared it before. */
  readonly lines: readonly number[];
  /** An earlier line left something there that is not known. */
  readonly isClouded: boolean;
}

function textOf({ tokens, first, last }: Value): string {
  return tokens
    .slice(first, last + 1)
    .map(({ text }) => text)
    .join("");
}

function reaches(other: Access, piece: Piece, own: Access): boolean {
  if (piece.register) return plainName(other.register.name) === plainName(piece.register);
  const isCertain = own.register.address !== undefined || textOf(other.place) === textOf(own.place);
  return other.register === own.register && isCertain;
}

/** What a write does to a setting of `own`'s register. */
function effectOn(setting: Setting, write: Access, own: Access): Pick<Bits, "ones" | "zeros" | "runtime"> {
  const part = (pick: (bits: Bits) => bigint): bigint =>
    gather(setting, (piece) => (write.bits && reaches(write, piece, own) ? pick(write.bits) : 0n));
  return {
    ones: part(({ ones }) => ones),
    zeros: part(({ zeros }) => zeros),
    runtime: part(({ runtime, flipped }) => runtime | flipped),
  };
}

export function knownOf(setting: Setting, access: Access, section: Section | undefined): Known {
  let { ones, zeros } = effectOn(setting, access, access);
  const lines: number[] = [];
  const beside = (step: -1 | 1): Iterable<Access> =>
    section && !isWhole(setting, ones | zeros) ? writesBeside(access, section, step) : [];
  const take = (write: Access, more: { ones: bigint; zeros: bigint }, counts: boolean): void => {
    [ones, zeros] = [ones | more.ones, zeros | more.zeros];
    if (counts) lines.push(locate(write.range.source, write.range.start).line);
  };
  // Later lines only complete a value. One that changes a bit again starts another.
  for (const write of beside(1)) {
    const more = effectOn(setting, write, access);
    if (((more.ones & zeros) | (more.zeros & ones) | more.runtime) !== 0n) break;
    take(write, more, ((more.ones | more.zeros) & ~(ones | zeros)) !== 0n);
  }
  for (const write of beside(-1)) {
    const [more, open] = [effectOn(setting, write, access), ~(ones | zeros)];
    if ((more.runtime & open) !== 0n) return { ones, zeros, lines, isClouded: true };
    take(write, { ones: more.ones & open, zeros: more.zeros & open }, (more.ones & open) !== 0n);
  }
  return { ones, zeros, lines: lines.sort((a, b) => a - b), isClouded: false };
}

/** Whether a line soon after puts something into a setting that this one has cleared. */
export function isSetAfter(setting: Setting, access: Access, section: Section | undefined): boolean {
  for (const write of section ? writesBeside(access, section, 1) : []) {
    const { ones, runtime } = effectOn(setting, write, access);
    if ((ones | runtime) !== 0n) return true;
  }
  return false;
}
