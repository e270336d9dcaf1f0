import { addTo } from "../../../../base/lists";
import { allOnes, countBits, lowestBit, maskOf, rangeOf, spanOfMask } from "../../../../svd/bits";
import { walk, type Value } from "../../../c/semantics/value";
import type { Field } from "../../model";
import { ABOUT_REGISTER, GATHERING_WORDS, VALUE_ENDINGS, VALUE_MARKERS } from "../../names/spellings";
import { squeezed } from "../../names/words";
import type { Constant, HeaderField, Role } from "../../register";
import { isHex, namesake, readFamilies, splitSuffix, unsignedOf, type Candidate } from "./families";

/** Gives each constant of a register its role, from its value, its siblings and the fields that are already known. */

export interface Reading {
  readonly fields: readonly HeaderField[];
  readonly constants: readonly Constant[];
}

/** A field that constants may belong to. */
interface FieldBits {
  readonly name: string;
  readonly bits: bigint;
  readonly widthUnknown?: boolean;
}

const WIDEST_UNNAMED_FIELD = 4;
const MARKERS = new RegExp(`^(${VALUE_MARKERS.join("|")}|)_|_(${VALUE_ENDINGS.join("|")})$`, "gi");

/** How far the definition itself shifts, if it does. */
function ownShift(value: Value | undefined): bigint | undefined {
  let shift: bigint | undefined;
  if (!value) return undefined;
  walk(value, (each) => {
    if (each.kind === "binary" && each.operator === "<<") shift ??= each.right.constant;
    return shift === undefined;
  });
  return shift;
}

function constantOf(
  { definition, tie }: Candidate,
  role: Role,
  home?: FieldBits,
  more: Partial<Constant> = {},
): Constant {
  return {
    name: definition.name,
    definition,
    role,
    fieldName: home?.name ?? "",
    bits: home?.bits ?? 0n,
    tie,
    ...more,
  };
}

/** Whether a field's named value is in place, when the value itself or the SVD tells. */
function isShifted(
  candidate: Candidate,
  home: FieldBits,
  label: string,
  known: Field | undefined,
): boolean | undefined {
  const [number, lsb] = [unsignedOf(candidate.definition) ?? 0n, BigInt(lowestBit(home.bits))];
  if (lsb === 0n || ownShift(candidate.definition.value) === lsb) return true;
  if (splitSuffix(label)?.clue === "unshifted-value") return false;
  const fitsInPlace = home.widthUnknown ? number % (1n << lsb) === 0n : (number & ~home.bits) === 0n;
  const fitsUnshifted = !!home.widthUnknown || (number & ~(home.bits >> lsb)) === 0n;
  if (fitsInPlace !== fitsUnshifted) return fitsInPlace;
  const named = known && namesake(known.enumeratedValues, label)?.value;
  return named ? named << lsb === number : undefined;
}

function valuesOf(
  home: FieldBits,
  candidates: readonly Candidate[],
  known: Field | undefined,
  style: boolean | undefined,
): Constant[] {
  const labelled = candidates.map((candidate) => {
    const label = candidate.rest.slice(home.name.length + 1).replace(MARKERS, "");
    return { candidate, label, shifted: isShifted(candidate, home, label, known) };
  });
  const votes = labelled.reduce((sum, { shifted }) => sum + (shifted === undefined ? 0 : shifted ? 1 : -1), 0);
  const usual = votes === 0 ? style : votes > 0;
  return labelled.map(({ candidate, label, shifted }) => {
    const role = (shifted ?? usual ?? true) ? "value" : "unshifted-value";
    const number = (unsignedOf(candidate.definition) ?? 0n) << BigInt(role === "value" ? 0 : lowestBit(home.bits));
    if ((number & ~home.bits) !== 0n && !home.widthUnknown) return constantOf(candidate, "other");
    const split = splitSuffix(label);
    const guessed = home.widthUnknown || (shifted ?? usual) === undefined;
    return constantOf(candidate, role, home, {
      label: split?.clue === "unshifted-value" ? split.base : label,
      guessed,
    });
  });
}

/** A constant with a known field's own name. */
function roleInField(candidate: Candidate, field: Field, bitNumbers: boolean): Role {
  const number = unsignedOf(candidate.definition);
  if (number === undefined) return "builder";
  if (bitNumbers) return "position";
  if (number === maskOf(field)) return "mask";
  if (number === BigInt(field.lsb) && ownShift(candidate.definition.value) === undefined) return "position";
  if (number === allOnes(field.width)) return "unshifted-mask";
  return (number & ~maskOf(field)) === 0n ? "value" : "other";
}

/** Whether the constants are the numbers of bits, as on 8-bit parts, and not masks. */
export function areBitNumbers(candidates: readonly Candidate[], size: number): boolean {
  const numbers = candidates.map(({ definition: { value, constant } }) => {
    return value?.kind === "literal" &&
      /^\d+$/.test(value.tokens[value.first]?.text ?? "") &&
      constant !== undefined &&
      constant < size
      ? constant
      : undefined;
  });
  if (numbers.length === 0 || numbers.includes(undefined)) return false;
  return numbers.some((number) => number === 0n || rangeOf(number ?? 0n)?.width !== 1) || size === 8;
}

/** Constants that no family or known field explains: fields in their own right, if they look the part. */
function bareConstants(candidates: readonly Candidate[], homes: readonly FieldBits[], bitNumbers: boolean): Reading {
  const bitsOf = ({ definition }: Candidate): bigint => {
    const number = unsignedOf(definition) ?? 0n;
    return bitNumbers ? 1n << number : number;
  };
  const fields: HeaderField[] = [];
  const flags = candidates.filter((candidate) => rangeOf(bitsOf(candidate))?.width === 1);
  // `SEND 0x0C` beside `IDLE 0x04` and `TUNE 0x08`: all three are values of one field that the header does not name.
  const valueBits = candidates
    .filter(
      (each) =>
        !bitNumbers && isHex(each.definition.value) && !splitSuffix(each.rest) && !GATHERING_WORDS.test(each.rest),
    )
    .map(bitsOf)
    .filter((bits) => countBits(bits) > 1 && spanOfMask(bits).width <= WIDEST_UNNAMED_FIELD)
    .filter((bits) => flags.some((flag) => (bitsOf(flag) & bits) !== 0n))
    .reduce((all, bits) => all | bits, 0n);
  const constants = candidates.map((candidate): Constant => {
    const bits = bitsOf(candidate);
    const range = rangeOf(bits);
    const shifts = ownShift(candidate.definition.value) !== undefined || bitNumbers;
    const suffix = splitSuffix(candidate.rest);
    // A mask that its family did not make a field gathers or keeps others.
    if ((suffix?.clue === "other" && !shifts) || (suffix?.clue === "mask" && !suffix.weak))
      return constantOf(candidate, "other");
    if (!shifts && ABOUT_REGISTER.includes(candidate.rest.toUpperCase())) return constantOf(candidate, "other");
    const around = homes.find((home) => bits !== 0n && (bits & ~home.bits) === 0n);
    if (around && shifts && !bitNumbers)
      return constantOf(candidate, bits === around.bits ? "mask" : "value", around, {
        label: candidate.rest,
        guessed: true,
      });
    const combines = !!range && range.width > 1 && flags.some((flag) => (bitsOf(flag) & bits) !== 0n);
    const overlaps = !bitNumbers && homes.some((home) => (home.bits & bits) !== 0n);
    // Beside families, a plain number is more often a value for some field than a mask, unless it is one bit in hex.
    const isFlag = shifts || (range?.width === 1 && isHex(candidate.definition.value));
    if (!range || combines || overlaps || (bits & valueBits) !== 0n || (!isFlag && homes.length > 0))
      return constantOf(candidate, "other");
    const home = { name: candidate.rest, bits };
    const constant = constantOf(candidate, bitNumbers ? "position" : "mask", home, { guessed: !isFlag });
    fields.push({ ...home, ...range, constants: [constant] });
    return constant;
  });
  return { fields, constants };
}

/** Some headers give each named value a mask and a position of its own. */
function isValueOfAnother(field: HeaderField, fields: readonly HeaderField[], known: readonly Field[]): boolean {
  const inside = (other: HeaderField): boolean =>
    other !== field && (field.bits & ~other.bits) === 0n && field.name.startsWith(`${other.name}_`);
  return !namesake(known, field.name) && fields.some(inside);
}

export function readConstants(
  candidates: readonly Candidate[],
  known: readonly Field[],
  name: string,
  size: number,
): Reading {
  const families = readFamilies(candidates, known, name);
  const familyFields = families.fields.filter((field) => !isValueOfAnother(field, families.fields, known));
  const homes: FieldBits[] = [...familyFields, ...known.map((field) => ({ name: field.name, bits: maskOf(field) }))];
  const bitNumbers = families.fields.length === 0 && areBitNumbers(families.loose, size);

  const constants = families.fields.flatMap((field) => field.constants);
  const fields = [...familyFields];
  const values = new Map<FieldBits, Candidate[]>();
  const bare: Candidate[] = [];
  for (const candidate of families.loose) {
    // `SW_0` beside `SW_Msk` is a bit of that field, even where the SVD has a field `SW0`.
    const isBit = familyFields.some(({ name: whole }) => candidate.rest.replace(/_\d+$/, "") === whole);
    const field = isBit ? undefined : namesake(known, candidate.rest);
    const upper = candidate.rest.toUpperCase();
    const owners = bitNumbers ? [] : homes.filter((home) => upper.startsWith(`${home.name.toUpperCase()}_`));
    const owner = owners.sort((a, b) => b.name.length - a.name.length)[0];
    if (field) {
      const home = { name: field.name, bits: maskOf(field) };
      const constant = constantOf(candidate, roleInField(candidate, field, bitNumbers), home);
      constants.push(constant);
      fields.push({ ...home, ...spanOfMask(home.bits), constants: [constant] });
    } else if (candidate.definition.constant === undefined) constants.push(constantOf(candidate, "other"));
    else if (owner) addTo(values, owner, candidate);
    else bare.push(candidate);
  }

  const read = (style?: boolean): Constant[] =>
    [...values].flatMap(([home, each]) => valuesOf(home, each, namesake(known, home.name), style));
  const telling = read().filter(({ guessed, bits, role }) => !guessed && role !== "other" && (bits & 1n) === 0n);
  const named = read(
    telling.length > 0 ? telling.filter(({ role }) => role === "value").length * 2 > telling.length : undefined,
  );
  const others = bareConstants(bare, homes, bitNumbers);
  const withValues = fields.map((field) => {
    const own = named.filter(({ fieldName }) => squeezed(fieldName) === squeezed(field.name));
    return { ...field, constants: [...field.constants, ...own] };
  });
  return { fields: [...withValues, ...others.fields], constants: [...constants, ...named, ...others.constants] };
}
