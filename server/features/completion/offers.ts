import { allOnes, lowestBit, maskOf, maskOfAll } from "../../../svd/bits";
import type { EnumeratedValue } from "../../../svd/model";
import { learnedNames } from "../../meanings/learned";
import { splitSuffix, unsignedOf } from "../../registers/headers/constants/families";
import type { Definition } from "../../registers/headers/definitions";
import type { Field } from "../../registers/model";
import type { Constant, Role } from "../../registers/register";
import { comment } from "../../wording/c-comment";
import { meaningText } from "../../wording/registers";
import { isBitOfField, type Spelling } from "../spelling";
import { HOLE } from "./draft";
import type { Item } from "./item";
import type { Slot } from "./slot";

/** Every way to fill a slot, in the form that fits it. */

export interface Offer extends Pick<Item, "kind" | "label" | "text" | "closing"> {
  readonly bits: bigint;
  readonly field: Field | undefined;
  readonly constant?: Constant;
  /** A driver's name for the field or a value. */
  readonly learned?: Definition;
  /** The field's value that it stands for. */
  readonly value?: bigint;
  /** It fits, but is rarely what is meant, so it goes to the end of the list. */
  readonly unlikely?: boolean;
}

type Form = Partial<Offer> | undefined;

const UNLIKELY: Form = { unlikely: true };
const MOST_VALUES = 32;

function hasNamedValues(field: Field | undefined, spelling: Spelling, ...roles: Role[]): boolean {
  return !!field && spelling.constantsOf(field, ...roles).some((each) => !isBitOfField(each));
}

/** How a constant is written where it has to be in place. */
function formInPlace(
  constant: Constant,
  field: Field | undefined,
  { wants, isCalled }: Slot,
  spelling: Spelling,
): Form {
  const { role, name } = constant;
  if (isCalled) return role === "builder" ? { kind: "builder" } : undefined;
  const has = (...roles: Role[]): boolean => !!field && spelling.constantsOf(field, ...roles).length > 0;
  const isWide = (field?.width ?? 2) > 1;
  const shifted = (): Form => {
    if (field?.lsb === 0) return {};
    const phrase = field && spelling.shifted(spelling.name(constant), spelling.position(field));
    return phrase && { text: phrase.text };
  };
  switch (role) {
    case "mask":
      return wants === "value" && isWide ? UNLIKELY : {};
    case "unshifted-mask":
      return has("mask") || (wants === "value" && isWide) ? undefined : shifted();
    case "value":
      if (wants === "value") return { unlikely: isBitOfField(constant) && hasNamedValues(field, spelling, "value") };
      return unsignedOf(constant.definition) === 0n ? undefined : { unlikely: has("mask") };
    case "unshifted-value":
      return wants === "value" && !has("value") ? shifted() : undefined;
    case "builder":
      return wants === "value" ? { kind: "builder", text: `${name}(`, closing: ")" } : undefined;
    case "position": {
      if (!field) return undefined;
      if (wants === "value" && isWide)
        return has("builder", "value", "unshifted-value")
          ? undefined
          : { kind: "builder", label: `(value << ${name})`, text: "(", closing: ` << ${name})` };
      const phrase = has("mask", "unshifted-mask") ? undefined : spelling.numberInPlace(field, allOnes(field.width));
      return phrase && { text: phrase.text };
    }
    case "other":
      return undefined;
  }
}

/** How a constant is written where the code moves it to bit `lsb`. */
function formUnshifted({ role, bits }: Constant, field: Field | undefined, lsb: number, { wants, access }: Slot): Form {
  // One mask from bit 0 may serve a row of like fields, and then is no field's own.
  const isShared = role === "mask" && lowestBit(bits) === 0 && (!field || bits !== maskOf(field));
  if (lowestBit(bits) !== lsb)
    return isShared && wants === "mask" ? { unlikely: true, bits: bits << BigInt(lsb) } : undefined;
  if (role === "unshifted-value" || (role === "value" && lsb === 0)) return wants === "value" ? {} : UNLIKELY;
  if (role !== "unshifted-mask" && (role !== "mask" || lsb !== 0)) return undefined;
  return wants === "mask" ? {} : access.part ? undefined : UNLIKELY;
}

/** A command, a reset value or a mask of several fields; not a field's width or the register's offset. */
function isWholeWord(
  { name, bits, definition }: Constant,
  { access: { register }, within, unshiftedAt }: Slot,
): boolean {
  const [clue, number] = [splitSuffix(name)?.clue, unsignedOf(definition)];
  const room = within & (maskOfAll(register.documented) || allOnes(register.size));
  if (number === undefined || ((number << BigInt(unshiftedAt ?? 0)) & ~room) !== 0n) return false;
  return !clue || (bits === 0n && (clue === "mask" || clue === "other"));
}

function formOf(constant: Constant, slot: Slot, spelling: Spelling): Form {
  const { role } = constant;
  if (slot.wants === "position") return role === "position" ? {} : undefined;
  if (role === "other") return isWholeWord(constant, slot) && !slot.isCalled ? UNLIKELY : undefined;
  return slot.unshiftedAt === undefined
    ? formInPlace(constant, spelling.fieldOf(constant), slot, spelling)
    : formUnshifted(constant, spelling.fieldOf(constant), slot.unshiftedAt, slot);
}

function offerOf(constant: Constant, spelling: Spelling): Offer {
  const { name, role, bits, definition } = constant;
  const offer = { kind: "field", label: name, text: name, bits, field: spelling.fieldOf(constant), constant } as const;
  const number = unsignedOf(definition) ?? 0n;
  if (role === "value" && isBitOfField(constant) && number !== 0n) return { ...offer, bits: number };
  if (role === "value") return { ...offer, kind: "value", value: number >> BigInt(lowestBit(bits)) };
  return role === "unshifted-value" ? { ...offer, kind: "value", value: number } : offer;
}

/** For a macro such as `_VAL2FLD(field, value)`: the stems that give a defined name in each of its pastings. */
function pastedOffers({ pasted }: Slot, spelling: Spelling): Offer[] {
  const names = new Set(spelling.constants.map(({ name }) => name));
  const [prefix = "", suffix = ""] = pasted[0]?.split(HOLE) ?? [];
  return spelling.constants.flatMap((constant) => {
    const stem = constant.name.slice(prefix.length, constant.name.length - suffix.length);
    const fits =
      constant.name === prefix + stem + suffix && pasted.every((each) => names.has(each.replace(HOLE, stem)));
    return fits && stem ? [{ ...offerOf(constant, spelling), label: stem, text: stem }] : [];
  });
}

function namedValues(field: Field, { access }: Slot): (EnumeratedValue & { value: bigint })[] {
  const otherUsage = access.bits ? "read" : "write";
  return field.enumeratedValues
    .flatMap(({ value, ...rest }) => (value === undefined ? [] : [{ ...rest, value }]))
    .filter((each) => each.usage !== otherUsage && each.value <= allOnes(field.width) && meaningText(each) !== "")
    .slice(0, MOST_VALUES);
}

/** What the header has no name for is written as a number, with the name in a comment. */
function numberOffers(field: Field, slot: Slot, spelling: Spelling): Offer[] {
  const { wants, unshiftedAt } = slot;
  const { name, lsb, width } = field;
  if (unshiftedAt !== undefined && unshiftedAt !== lsb) return [];
  const written = (value: bigint): string | undefined =>
    unshiftedAt === undefined
      ? (spelling.built(field, value) ?? spelling.numberInPlace(field, value))?.text
      : spelling.number(value, field).text;
  const offer = (label: string, text: string | undefined, more?: Partial<Offer>): Offer[] =>
    text ? [{ kind: "field", label, text: `${text} ${comment(label)}`, bits: maskOf(field), field, ...more }] : [];

  const isNameless = spelling.constants.every((each) => (each.bits & maskOf(field)) === 0n);
  if (wants === "position") return isNameless ? offer(name, String(lsb)) : [];
  if (wants === "mask" || (width === 1 && unshiftedAt === undefined))
    return isNameless ? offer(name, written(allOnes(width))) : [];

  const hasValues =
    hasNamedValues(field, spelling, "unshifted-value") || (!unshiftedAt && hasNamedValues(field, spelling, "value"));
  const values = (hasValues ? [] : namedValues(field, slot)).flatMap(({ name: meaning, value }) =>
    offer(`${name}=${meaning || value}`, written(value), { kind: "value", value }),
  );
  // A number needs no help to go into a field that is all of its register.
  if (!isNameless || unshiftedAt !== undefined || (lsb === 0 && spelling.register.fields.length === 1)) return values;
  const closing = ` << ${lsb}) ${comment(name)}`;
  return [...offer(name, "(", { kind: "builder", text: "(", closing }), ...values];
}

/** `LL_GPIO_MODE_OUTPUT` and `UART_FLAG_TXE`. One that starts at bit 0 is left for the user to shift. */
function learnedOffers(field: Field, { wants, unshiftedAt }: Slot, spelling: Spelling): Offer[] {
  if (wants === "position" || (unshiftedAt ?? field.lsb) !== field.lsb) return [];
  return learnedNames(spelling.register, field).flatMap(({ definition, value, isUnshifted, label }) => {
    const isMask = (label === undefined || field.width === 1) && value === allOnes(field.width);
    const isPlaced = field.lsb === 0 || isUnshifted === (unshiftedAt !== undefined);
    if (!isPlaced || (wants === "mask" && !isMask) || !spelling.knows(definition)) return [];
    const { name } = definition;
    const offer = { label: name, text: name, bits: maskOf(field), field, learned: definition };
    return isMask ? { ...offer, kind: "field" } : { ...offer, kind: "value", value };
  });
}

export function offersFor(slot: Slot, spelling: Spelling): Offer[] {
  if (slot.pasted.length > 0) return pastedOffers(slot, spelling);
  const named = spelling.constants.flatMap((constant) => {
    const form = formOf(constant, slot, spelling);
    return form ? [{ ...offerOf(constant, spelling), ...form }] : [];
  });
  const fields = slot.isCalled ? [] : spelling.register.fields;
  const others = fields.flatMap((field) => {
    const learned = learnedOffers(field, slot, spelling);
    const isNameless = ({ value }: Offer): boolean =>
      value === undefined || learned.every((each) => each.value !== value);
    return [...learned, ...numberOffers(field, slot, spelling).filter(isNameless)];
  });
  return [...named, ...others];
}
