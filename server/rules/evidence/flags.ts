import { maskOf } from "../../../svd/bits";
import type { ModifiedWriteValues } from "../../../svd/model";
import type { Access } from "../../registers/access/model";
import { writeEffectsOf } from "../../registers/facts/hazards/writes";
import type { Field } from "../../registers/model";
import { SET_AND_CLEAR } from "../../registers/names/spellings";
import type { Register } from "../../registers/register";

/** A register with no fields, such as the NVIC's, counts as one. */
export function fieldsWith(register: Register, onWrite: ModifiedWriteValues): Field[] {
  const { fields, size } = register;
  if (fields.length > 0) return fields.filter((field) => field.onWrite?.value === onWrite);
  return register.onWrite?.value === onWrite ? [{ ...register, lsb: 0, width: size, enumeratedValues: [] }] : [];
}

/** Whether its name or its text makes a write to these bits likely to act, though nothing states how. */
export function mayActOnWrite(register: Register, bits: bigint): boolean {
  const effects = writeEffectsOf(register);
  return !!effects.onWrite || register.fields.some((field, i) => !!effects.fields[i] && (maskOf(field) & bits) !== 0n);
}

/** The register that clears what this one sets, or sets what it clears, as their names tell. */
export function counterpartOf(register: Register): Register | undefined {
  const pair = SET_AND_CLEAR.find((words) => words.some((word) => register.name.includes(word)));
  const names = pair && [register.name.replace(pair[0], pair[1]), register.name.replace(pair[1], pair[0])];
  const name = names?.find((each) => each !== register.name);
  return name ? register.siblings().find((each) => each.name === name) : undefined;
}

/** Whether a plain write loses nothing, since every writable field behaves this way. */
export function hasOnly({ fields }: Register, onWrite: ModifiedWriteValues): boolean {
  return fields.every((field) => field.access === "read-only" || field.onWrite?.value === onWrite);
}

/** The flags of one kind that a write gives back as it read them. */
export function flagsWrittenBack({ register, bits, via, part, place }: Access, onWrite: ModifiedWriteValues): Field[] {
  if (!bits || via !== "lvalue") return [];
  // A byte store leaves the other bytes alone; a bit-field or bit-band store reads and writes the word.
  const isWordWide = !part || part.width % 8 !== 0 || (place.kind === "member" && !!place.path.at(-1)?.bits);
  const carried = (bits.kept | bits.flipped) & (isWordWide ? -1n : maskOf(part));
  return fieldsWith(register, onWrite).filter((field) => (maskOf(field) & carried) !== 0n);
}
