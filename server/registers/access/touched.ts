import { maskOf } from "../../../svd/bits";
import { fieldOfConstant, fieldsIn } from "../fields";
import type { Field } from "../model";
import type { Register } from "../register";
import type { Access, Bits, Operand } from "./model";

/** Which bits and fields an access is about. */

/** A constant operand's bits where they land in the register. */
export function landedBits({ value, shift }: Operand): bigint | undefined {
  return value.constant === undefined || shift === undefined ? undefined : value.constant << BigInt(shift);
}

/** The bits of the register's field that an operand names, unless it moves that field or only keeps it. */
function namedBits({ named, shift, moved, sense }: Operand, register: Register): bigint {
  if (!named || named.constant.role === "other" || sense === "keep") return 0n;
  const field = fieldOfConstant(named.register, named.constant);
  const isInPlace = sense === "shift" || named.constant.role.startsWith("unshifted") || (shift === 0 && !moved);
  return field && isInPlace && register.constants.includes(named.constant) ? maskOf(field) : 0n;
}

/** Those that it changes, or those that it looks at. */
export function touchedBits({ bits, tested, operands, register, part }: Access): bigint {
  const named = operands.reduce((all, operand) => all | namedBits(operand, register), 0n);
  if (!bits) return tested ?? named;
  if (part) return maskOf(part);
  const isPlainWrite = bits.kept === 0n && bits.flipped === 0n;
  if (isPlainWrite) return bits.ones | named;
  return bits.ones | bits.flipped | (~bits.kept & (bits.zeros | bits.runtime)) | named;
}

/** Writing 1 to a flag that a 0 clears does nothing. */
function isUnaffected(field: Field, { bits }: Access): boolean {
  const neutral = field.onWrite?.value.startsWith("zero") ? bits?.ones : undefined;
  return neutral !== undefined && (maskOf(field) & ~neutral) === 0n;
}

export function touchedFields(access: Access): Field[] {
  const fields = fieldsIn(access.register, touchedBits(access)).filter((field) => !isUnaffected(field, access));
  // Of alternate layouts, the one whose names the code uses is meant.
  const named = new Set(
    access.operands.flatMap(({ named }) => (named && fieldOfConstant(access.register, named.constant)) ?? []),
  );
  return fields.filter(
    (field) =>
      named.has(field) || ![...named].some((other) => (maskOf(other) & maskOf(field)) !== 0n && fields.includes(other)),
  );
}

/** A 0 does nothing to a flag that a 1 clears, sets or toggles. */
function takesWrite(field: Field, { runtime }: Bits): boolean {
  const isIdle = !!field.onWrite?.value.startsWith("one") && (maskOf(field) & runtime) === 0n;
  return field.access !== "read-only" && !isIdle;
}

/**
 * The fields that an access singles out. A plain write of 0 or of a run-time value singles out none and writes them
 * all. A register with one field has no other to read, or to change with a run-time mask.
 */
export function fieldsReached(access: Access): Field[] {
  const { bits, tested, part, register } = access;
  const touched = touchedFields(access);
  if (touched.length > 0 || part) return touched;
  if (!bits) return register.fields.length === 1 && tested === undefined ? [...register.fields] : [];
  const isPlain = (bits.kept | bits.flipped | bits.ones) === 0n;
  if (!isPlain && (register.fields.length > 1 || bits.runtime === 0n)) return [];
  return fieldsIn(register, bits.runtime || bits.zeros).filter((field) => takesWrite(field, bits));
}
