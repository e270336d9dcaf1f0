import type { FieldInfo, RegisterInfo } from "../../protocol/devices";
import { allOnes, maskOf } from "../../svd/bits";

/** The bits of `mask` are to be written as in `value`, and the others left alone. */
export interface Edit {
  readonly mask: bigint;
  readonly value: bigint;
}

function union(fields: readonly FieldInfo[]): bigint {
  return fields.reduce((bits, field) => bits | maskOf(field), 0n);
}

/** The fields that `picks` accepts, and with the register's own behaviour the bits that are in no field. */
function bitsWhere(register: RegisterInfo, picks: (part: Pick<FieldInfo, "access" | "onWrite">) => boolean): bigint {
  const unnamed = allOnes(register.size) & ~union(register.fields);
  return union(register.fields.filter(picks)) | (picks(register) ? unnamed : 0n);
}

/** Bits on which writing back a 1 that was read would act. */
function actOnOne(register: RegisterInfo): bigint {
  return bitsWhere(register, ({ onWrite }) => onWrite?.startsWith("oneTo") ?? false);
}

function actOnZero(register: RegisterInfo): bigint {
  return bitsWhere(register, ({ onWrite }) => onWrite?.startsWith("zeroTo") ?? false);
}

/** What these read as says nothing of what was written to them. */
function unreadableBits(register: RegisterInfo): bigint {
  return bitsWhere(register, ({ access }) => access === "write-only" || access === "writeOnce");
}

/** Bits that keep what is written to them, and so must be written as they are. */
export function storedBits(register: RegisterInfo): bigint {
  const readOnly = bitsWhere(register, ({ access }) => access === "read-only");
  const named = union(register.fields) || allOnes(register.size);
  return named & ~(readOnly | unreadableBits(register) | actOnOne(register) | actOnZero(register));
}

export function needsPresentValue(register: RegisterInfo, mask: bigint): boolean {
  if (mask === allOnes(register.size)) return false;
  // Reserved bits are best kept too, but they are not worth a read that may do harm.
  return !register.hazard || (storedBits(register) & ~mask) !== 0n;
}

/** Flags outside the edit get the value that has no effect on them; bits that cannot be read, their reset value. */
export function valueToWrite(register: RegisterInfo, { mask, value }: Edit, present: bigint | undefined): bigint {
  const reset = register.resetValue ?? 0n;
  const unreadable = unreadableBits(register);
  const kept = ((present ?? reset) & ~unreadable) | (reset & unreadable);
  const harmless = (kept & ~actOnOne(register)) | actOnZero(register);
  return ((harmless & ~mask) | (value & mask)) & allOnes(register.size);
}
