import type { Target } from "../target";
import { alignOf, sizeOf, type Layout, type Member } from "./types";

export interface UnplacedMember extends Omit<Member, "offset" | "bits"> {
  /** NaN for a bit-field whose width is not known. */
  readonly width?: number;
  readonly packed?: boolean;
  readonly aligned?: number;
}

export interface LayoutOptions {
  readonly union: boolean;
  readonly packed: boolean;
  /** From `#pragma pack`; 0 for none. */
  readonly pack: number;
  readonly aligned: number;
  /** Where the first member goes, in bytes; NaN if that cannot be known. */
  readonly start: number;
  /** C++ gives an empty record one byte. */
  readonly leastSize: number;
}

function roundUp(value: number, unit: number): number {
  return Math.ceil(value / unit) * unit;
}

function known(value: number): number | undefined {
  return Number.isNaN(value) ? undefined : value;
}

/** Places members as the Arm procedure call standard and GCC do. What is not known is NaN, and spreads to what follows. */
export function layOut(unplaced: readonly UnplacedMember[], options: LayoutOptions, target: Target): Layout {
  let next = options.start * 8;
  let end = next;
  let align = Math.max(1, options.aligned);

  const members = unplaced.map(({ width, packed: memberPacked, aligned = 1, ...member }): Member => {
    const { type } = member;
    const packed = options.packed || memberPacked;
    const isFlexible = type.kind === "array" && type.length === undefined;
    const isEmptyBase =
      !member.declaration &&
      type.kind === "record" &&
      type.record.layout.members.length === 0 &&
      !!type.record.definition;
    const bits = isFlexible || isEmptyBase ? 0 : (sizeOf(type, target) ?? NaN) * 8;
    const natural = alignOf(type, target);
    const own = width === 0 ? natural : Math.min(Math.max(packed ? 1 : natural, aligned), options.pack || Infinity);
    align = Math.max(align, own, width !== undefined && options.pack ? Math.min(natural, options.pack) : 1);

    let at = options.union ? options.start * 8 : next;
    const straddles = width !== undefined && (at % (natural * 8)) + width > bits;
    if (width === undefined || width === 0 || aligned > 1) at = roundUp(at, own * 8);
    else if (straddles && !packed && !options.pack && target.maxAlign > 1) at = roundUp(at, natural * 8);
    // Even its own place depends on the alignment of a type that is not known.
    if (Number.isNaN(bits) && at !== 0) at = NaN;
    next = at + (width ?? bits);
    end = Math.max(end, next);
    if (width === undefined || Number.isNaN(next))
      return { ...member, offset: known(width === undefined ? at / 8 : NaN) };

    const unit = Math.floor(at / bits) * bits;
    const lsb = target.bigEndian ? bits - (at - unit) - width : at - unit;
    return { ...member, offset: known(unit / 8), bits: { lsb, width } };
  });

  const size = known(roundUp(Math.max(Math.ceil(end / 8), options.leastSize), align));
  return { members, size, align, packed: options.packed || options.pack === 1 };
}
