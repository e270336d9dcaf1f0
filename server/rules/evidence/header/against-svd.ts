import { memoize } from "../../../../base/memoize";
import { maskOf, maskOfAll, overlaps, rangeOf, sameBits } from "../../../../svd/bits";
import type { BitRange } from "../../../../svd/model";
import type { Source } from "../../../c/source";
import { namesake, type NamedRange } from "../../../registers/headers/constants/families";
import type { Field } from "../../../registers/model";
import { CHIP_MAKERS_NOTICE } from "../../../registers/names/spellings";
import { withoutDigits } from "../../../registers/names/words";
import { doubtful, FIRM, GUESSED, type Ground } from "../grounds";
import { isWhereDescribed, type Declared } from "./declared";
import type { FieldList } from "./field-lists";
import type { Header } from "./header";
import type { WrittenField } from "./written-fields";

/** How a header compares with the SVD, and how far a difference speaks against the header. */

type Described = Pick<FieldList, "documented" | "svd"> & {
  readonly fields: readonly NamedRange[];
  readonly elsewhere?: readonly NamedRange[];
};
type Placed = NamedRange & { readonly widthUnknown?: boolean; readonly bits?: bigint };

/** A file's opening comment lies within this many characters. */
const NOTICE_LENGTH = 3000;
/** More differences than these are no slips, unless they are few among all that was compared. */
const MOST_SLIPS = 6;
const MOST_DIFFERING = 0.1;
const NARROWEST_NUMBER = 7;

export function isAt(field: Placed, range: BitRange): boolean {
  return field.widthUnknown ? field.lsb === range.lsb : sameBits(field, range);
}

/** Whether the field is documented where the header has it, in any instance, or another header has it there. */
export function isBorneOut(field: Placed, { documented, svd, elsewhere = [] }: Described): boolean {
  return [documented, elsewhere, ...svd.map(({ fields }) => fields)].some((fields) => {
    const there = fields.filter((each) => isAt(field, each));
    return !!namesake(there, field.name);
  });
}

/** The SVD's field of that name, if it lies elsewhere in every instance, and neither side merely splits the other's. */
export function differing(field: Placed, list: Described): Field | undefined {
  const known = namesake(list.documented, field.name);
  if (!known || known.source === "header" || isBorneOut(field, list)) return undefined;
  // A field that has grown may have a bit far from the rest, which an SVD lists apart.
  if (field.bits !== undefined && !rangeOf(field.bits) && (maskOf(known) & ~field.bits) === 0n) return undefined;
  // A chip may implement only a part of one of the core's numbers and addresses.
  if (known.source === "core" && known.width >= NARROWEST_NUMBER && (maskOf(field) & ~maskOf(known)) === 0n)
    return undefined;
  // One mask may take in a setting and the bit that enables it.
  const covered = list.documented.filter((each) => overlaps(each, field));
  if (covered.length > 1 && covered.includes(known) && maskOfAll(covered) === maskOf(field)) return undefined;
  const stem = withoutDigits(field.name);
  const isSplit = (all: readonly NamedRange[], whole: BitRange): boolean => {
    const pieces = all.filter((each) => overlaps(each, whole) && withoutDigits(each.name).startsWith(stem));
    return pieces.length > 1 && maskOfAll(pieces) === maskOf(whole);
  };
  const others = list.fields.filter((each) => each !== field);
  const isPiece =
    overlaps(field, known) &&
    field.width < known.width &&
    isSplit([field, ...others.filter((each) => !overlaps(each, field))], known);
  return isSplit(list.documented, field) || isPiece ? undefined : known;
}

/** Those that start at another bit. Widths differ between the chips that one header serves. */
export function misplacedIn(list: FieldList): WrittenField[] {
  return list.fields.filter((field) => (differing(field, list) ?? field).lsb !== field.lsb);
}

/** That a field of another width, at the right bit, is wrong. */
export function widthOf(field: BitRange, known: BitRange, { documented }: Described): Ground {
  if (field.lsb !== known.lsb || documented.some((other) => !overlaps(other, known) && overlaps(other, field)))
    return FIRM;
  return field.width > known.width ? doubtful("Its width may depend on the chip.") : FIRM;
}

export const isChipMakers = memoize(({ text }: Source): boolean =>
  CHIP_MAKERS_NOTICE.test(text.slice(0, NOTICE_LENGTH)),
);

/** That the header is about the SVD's chip, and is no better a witness than the SVD. */
export function fitOf(agreeing: number, disagreeing: number): Ground {
  const fits = disagreeing <= MOST_SLIPS || disagreeing <= (agreeing + disagreeing) * MOST_DIFFERING;
  return fits ? FIRM : doubtful("They differ so often that the header may be for another chip.");
}

export function authorOf(source: Source): Ground {
  return isChipMakers(source) ? doubtful("Both are the chip maker's, and either may be wrong.") : FIRM;
}

/** That the header's register is the SVD's of that name: it is not at another address. */
export function placeOf({ svd }: FieldList, { registers }: Header): Ground {
  const isOwn = ({ kind, namesakes }: Declared): boolean =>
    kind === "address" && namesakes.some((each) => svd.includes(each));
  const own = registers.filter(isOwn);
  return own.length > 0 && !own.some(isWhereDescribed) ? GUESSED : FIRM;
}

export const fitOfHeader = memoize(({ lists, registers }: Header): Ground => {
  const named = registers.filter(({ namesakes }) => namesakes.length > 0);
  const placed = named.filter(isWhereDescribed).length;
  const fields = lists.flatMap((list) => list.fields.filter((field) => isBorneOut(field, list)));
  const offsets = named.filter((each) => each.kind === "offset" && !isWhereDescribed(each));
  return fitOf(fields.length + placed, lists.flatMap(misplacedIn).length + offsets.length);
});
