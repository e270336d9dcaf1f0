import { unique } from "../../../base/lists";
import { maskOf, overlaps, sameBits } from "../../../svd/bits";
import { fieldsIn } from "../../registers/fields";
import type { NamedRange } from "../../registers/headers/constants/families";
import { FLAG_AFFIXES } from "../../registers/names/spellings";
import { squeezed, withoutDigits, wordsOf } from "../../registers/names/words";
import type { Constant, Register } from "../../registers/register";

/** Vendors use one register's constants on another wherever the two are laid out alike. */

/** The share of the smaller register's fields that have to have a twin in the other. */
const ONE_LAYOUT = 0.7;
/** A shorter name is part of many others by chance. */
const SHORTEST_STEM = 3;

/** A name without what makes it a flag, an enable or a clear bit: `CC1` of both `CC1IE` and `CC1IF`. */
function subjectsOf(name: string): string[] {
  const [, whole = "", number = ""] = /^(.*?)(\d*)$/.exec(squeezed(name)) ?? [];
  const starts = ["", ...FLAG_AFFIXES.before].filter((affix) => whole.startsWith(affix));
  const ends = ["", ...FLAG_AFFIXES.after].filter((affix) => whole.endsWith(affix));
  const subjects = starts.flatMap((start) => ends.map((end) => whole.slice(start.length, whole.length - end.length)));
  return subjects.filter(Boolean).map((subject) => subject + number);
}

export function haveOneSubject(a: string, b: string): boolean {
  const subjects = subjectsOf(a);
  return subjectsOf(b).some((subject) => subjects.includes(subject));
}

/** One bit or one field for each pin or channel. */
function areNumbered(fields: readonly NamedRange[]): boolean {
  const numbered = fields.filter(({ name }) => /\d/.test(name));
  return numbered.length >= 4 && new Set(numbered.map(({ name }) => withoutDigits(name))).size * 4 <= numbered.length;
}

function isInside(inner: NamedRange, outer: NamedRange): boolean {
  return inner.width < outer.width && overlaps(inner, outer);
}

function haveOneLayout(a: Register, b: Register): boolean {
  const [fewer, more] = a.fields.length <= b.fields.length ? [a.fields, b.fields] : [b.fields, a.fields];
  const areTwins = (x: string, y: string): boolean => withoutDigits(x) === withoutDigits(y) || haveOneSubject(x, y);
  const twins = fewer.filter((field) =>
    more.some((other) => sameBits(field, other) && areTwins(field.name, other.name)),
  );
  return twins.length > 0 && twins.length >= fewer.length * ONE_LAYOUT;
}

/** A second address for a register, which the SVD describes as one field, as `AL1_CTRL` is for `CTRL_TRIG`. */
function isAliasOf({ fields, size, name, description }: Register, owner: Register): boolean {
  if (fields.length !== 1 || fields[0]?.width !== size) return false;
  return (
    /\balias/i.test(description) || wordsOf(name).some((word) => word.length > 3 && wordsOf(owner.name).includes(word))
  );
}

/** Both have a bit or a field for each pin or channel, of one width. A header may also name them all as one field. */
function areNumberedAlike(bits: bigint, owner: Register, register: Register): boolean {
  const widthsIn = ({ fields, headerFields }: Register): number[] | undefined => {
    const all: readonly NamedRange[] | undefined = [fields, headerFields].find(areNumbered);
    const there = all?.filter((field) => (maskOf(field) & bits) !== 0n);
    return there?.filter((field) => !there.some((other) => isInside(other, field))).map(({ width }) => width);
  };
  const [own, there] = [widthsIn(owner), widthsIn(register)];
  return !!own && !!there && there.every((width) => own.includes(width));
}

/** One bit for each line or channel, in registers that have too few of them to show a series. */
function isSameLine(a: NamedRange, b: NamedRange): boolean {
  const [x, y] = [a, b].map(({ name }) => Number(/\d+$/.exec(name)?.[0]));
  return a.width === 1 && sameBits(a, b) && x === y && (x ?? 0) % 32 === a.lsb;
}

/** One name is the other with a qualifier put in: `ACTVOS` and `VOS`, `TRIMHSOFFSET` and `TRIMOFFSET`. */
function isQualified(long: string, short: string): boolean {
  if (short.length < SHORTEST_STEM || long.length <= short.length) return false;
  return [...short, ""].some((_, cut) => long.startsWith(short.slice(0, cut)) && long.endsWith(short.slice(cut)));
}

/** A wide field at the same bits, for the same setting in another mode or as it has taken effect. */
function isVariantOf(a: NamedRange, b: NamedRange): boolean {
  const [x, y] = [squeezed(a.name), squeezed(b.name)];
  return a.width > 1 && sameBits(a, b) && (isQualified(x, y) || isQualified(y, x));
}

/** Every bit or byte is a field of one numbered series, so the register holds what has its meaning elsewhere, as a filter or a buffer does. */
function holdsPattern({ fields, size }: Register): boolean {
  const isFull = fields.length === size || (fields.length * 8 === size && fields.every(({ width }) => width === 8));
  return isFull && size >= 32 && unique(fields.map(({ name }) => withoutDigits(name))).length === 1;
}

/** Whether a constant of `owner` means the same thing in `register`. */
export function meansTheSame(constant: Constant, owner: Register, register: Register): boolean {
  const there = [...register.fields, ...register.headerFields].filter(
    (field) => (maskOf(field) & constant.bits) !== 0n,
  );
  const own = fieldsIn(owner, constant.bits);
  const names = [constant.fieldName, ...own.map(({ name }) => name)];
  if (holdsPattern(register) && !areNumbered(owner.fields)) return true;
  if (isAliasOf(register, owner) || areNumberedAlike(constant.bits, owner, register)) return true;
  if (there.some((field) => names.some((name) => haveOneSubject(name, field.name)))) return true;
  if (there.some((field) => own.some((each) => isVariantOf(each, field) || isSameLine(each, field)))) return true;
  if (there.some((field) => field.width >= 8 && maskOf(field) === constant.bits)) return true;
  return there.length > 0 && haveOneLayout(owner, register);
}
