import { addTo } from "../../../base/lists";
import { allOnes, lowestBit, maskOf, rangeOf, spanOfMask } from "../../../svd/bits";
import { walk, withoutCasts, type Value } from "../../c/semantics/value";
import type { Field } from "../model";
import type { Constant, HeaderField, Role } from "../register";
import { ABOUT_REGISTER, VALUE_MARKERS } from "../spellings";
import { squeezed } from "../words";
import { namesake, readFamilies, splitSuffix, unsignedOf, type Candidate } from "./families";

/** Gives each constant of a register its role, from its value, its siblings and the fields that are already known. */

export interface Reading {
  readonly fields: readonly HeaderField[];
  readonly constants: readonly Constant[];
}

interface Slot {
  readonly name: string;
  readonly bits: bigint;
  readonly widthUnknown?: boolean;
}

const MARKER = new RegExp(`^(${VALUE_MARKERS.join("|")})_`, "i");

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

function isHex(value: Value | undefined): boolean {
  const literal = value && withoutCasts(value);
  return literal?.kind === "literal" && /^0x\w{2}/i.test(literal.tokens[literal.first]?.text ?? "");
}

function constantOf({ definition }: Candidate, role: Role, slot?: Slot, more: Partial<Constant> = {}): Constant {
  return { name: definition.name, definition, role, fieldName: slot?.name ?? "", bits: slot?.bits ?? 0n, ...more };
}

/** Whether a field's named value is in place, when the value itself or the SVD tells. */
function isShifted(candidate: Candidate, slot: Slot, label: string, known: Field | undefined): boolean | undefined {
  const [number, lsb] = [unsignedOf(candidate.definition) ?? 0n, BigInt(lowestBit(slot.bits))];
  if (lsb === 0n || ownShift(candidate.definition.value) === lsb) return true;
  if (splitSuffix(label)?.clue === "unshifted-value") return false;
  const fitsInPlace = slot.widthUnknown ? number % (1n << lsb) === 0n : (number & ~slot.bits) === 0n;
  const fitsUnshifted = !!slot.widthUnknown || (number & ~(slot.bits >> lsb)) === 0n;
  if (fitsInPlace !== fitsUnshifted) return fitsInPlace;
  const named = known && namesake(known.enumeratedValues, label)?.value;
  return named ? named << lsb === number : undefined;
}

function valuesOf(
  slot: Slot,
  candidates: readonly Candidate[],
  known: Field | undefined,
  style: boolean | undefined,
): Constant[] {
  const labelled = candidates.map((candidate) => {
    const label = candidate.rest.slice(slot.name.length + 1).replace(MARKER, "");
    return { candidate, label, shifted: isShifted(candidate, slot, label, known) };
  });
  const votes = labelled.reduce((sum, { shifted }) => sum + (shifted === undefined ? 0 : shifted ? 1 : -1), 0);
  const usual = votes === 0 ? style : votes > 0;
  return labelled.map(({ candidate, label, shifted }) => {
    const role = (shifted ?? usual ?? true) ? "value" : "unshifted-value";
    const number = (unsignedOf(candidate.definition) ?? 0n) << BigInt(role === "value" ? 0 : lowestBit(slot.bits));
    if ((number & ~slot.bits) !== 0n && !slot.widthUnknown) return constantOf(candidate, "other");
    const split = splitSuffix(label);
    const guessed = slot.widthUnknown || (shifted ?? usual) === undefined;
    return constantOf(candidate, role, slot, {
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
function bareConstants(candidates: readonly Candidate[], slots: readonly Slot[], bitNumbers: boolean): Reading {
  const bitsOf = ({ definition }: Candidate): bigint => {
    const number = unsignedOf(definition) ?? 0n;
    return bitNumbers ? 1n << number : number;
  };
  const fields: HeaderField[] = [];
  const flags = candidates.filter((candidate) => rangeOf(bitsOf(candidate))?.width === 1);
  const constants = candidates.map((candidate): Constant => {
    const bits = bitsOf(candidate);
    const range = rangeOf(bits);
    const shifts = ownShift(candidate.definition.value) !== undefined || bitNumbers;
    if (splitSuffix(candidate.rest)?.clue === "other" && !shifts) return constantOf(candidate, "other");
    if (!shifts && ABOUT_REGISTER.includes(candidate.rest.toUpperCase())) return constantOf(candidate, "other");
    const around = slots.find((slot) => bits !== 0n && (bits & ~slot.bits) === 0n);
    if (around && shifts && !bitNumbers)
      return constantOf(candidate, bits === around.bits ? "mask" : "value", around, {
        label: candidate.rest,
        guessed: true,
      });
    const combines = !!range && range.width > 1 && flags.some((flag) => (bitsOf(flag) & bits) !== 0n);
    const overlaps = !bitNumbers && slots.some((slot) => (slot.bits & bits) !== 0n);
    // Beside families, a plain number is more often a value for some field than a mask, unless it is one bit in hex.
    const isFlag = shifts || (range?.width === 1 && isHex(candidate.definition.value));
    if (!range || combines || overlaps || (!isFlag && slots.length > 0)) return constantOf(candidate, "other");
    const slot = { name: candidate.rest, bits };
    const constant = constantOf(candidate, bitNumbers ? "position" : "mask", slot, { guessed: !isFlag });
    fields.push({ ...slot, ...range, constants: [constant] });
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
  const slots: Slot[] = [...familyFields, ...known.map((field) => ({ name: field.name, bits: maskOf(field) }))];
  const bitNumbers = families.fields.length === 0 && areBitNumbers(families.loose, size);

  const constants = families.fields.flatMap((field) => field.constants);
  const fields = [...familyFields];
  const values = new Map<Slot, Candidate[]>();
  const bare: Candidate[] = [];
  for (const candidate of families.loose) {
    // `SW_0` beside `SW_Msk` is a bit of that field, even where the SVD has a field `SW0`.
    const isBit = familyFields.some(({ name: whole }) => candidate.rest.replace(/_\d+$/, "") === whole);
    const field = isBit ? undefined : namesake(known, candidate.rest);
    const upper = candidate.rest.toUpperCase();
    const owners = bitNumbers ? [] : slots.filter((slot) => upper.startsWith(`${slot.name.toUpperCase()}_`));
    const owner = owners.sort((a, b) => b.name.length - a.name.length)[0];
    if (field) {
      const slot = { name: field.name, bits: maskOf(field) };
      const constant = constantOf(candidate, roleInField(candidate, field, bitNumbers), slot);
      constants.push(constant);
      fields.push({ ...slot, ...spanOfMask(slot.bits), constants: [constant] });
    } else if (candidate.definition.constant === undefined) constants.push(constantOf(candidate, "other"));
    else if (owner) addTo(values, owner, candidate);
    else bare.push(candidate);
  }

  const read = (style?: boolean): Constant[] =>
    [...values].flatMap(([slot, each]) => valuesOf(slot, each, namesake(known, slot.name), style));
  const telling = read().filter(({ guessed, bits, role }) => !guessed && role !== "other" && (bits & 1n) === 0n);
  const named = read(
    telling.length > 0 ? telling.filter(({ role }) => role === "value").length * 2 > telling.length : undefined,
  );
  const others = bareConstants(bare, slots, bitNumbers);
  const withValues = fields.map((field) => {
    const own = named.filter(({ fieldName }) => squeezed(fieldName) === squeezed(field.name));
    return { ...field, constants: [...field.constants, ...own] };
  });
  return { fields: [...withValues, ...others.fields], constants: [...constants, ...named, ...others.constants] };
}
