import type { FieldInfo, RegisterInfo } from "../../protocol/devices";
import { allOnes, insert, maskOf } from "../../svd/bits";

/** The bits of `mask` are to be written as in `value`, and the others left alone. */
export interface Edit {
  readonly mask: bigint;
  readonly value: bigint;
}

/** A write that RegLens will not make on its own judgement. */
export interface Doubt {
  /** Bits that read as 1, and on which writing that back may act. */
  readonly bits: bigint;
  /** The word with those bits as 0, and with them as 1. */
  readonly without: bigint;
  readonly with: bigint;
  /** Bits that any write changes, whatever it holds. */
  readonly disturbed: bigint;
  readonly lacksKey: boolean;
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

/** Bits that only look like flags or commands. */
function unsureBits(register: RegisterInfo): bigint {
  return bitsWhere(register, ({ onWrite }) => onWrite === "unsure");
}

function readOnlyBits(register: RegisterInfo): bigint {
  return bitsWhere(register, ({ access }) => access === "read-only");
}

function keyBits({ key }: RegisterInfo): bigint {
  return key ? maskOf(key) : 0n;
}

/** Bits that keep what is written to them, or may, and so must not be written blindly. */
function keptBits(register: RegisterInfo): bigint {
  const named = union(register.fields) || allOnes(register.size);
  const acting = actOnOne(register) | actOnZero(register);
  return named & ~(readOnlyBits(register) | unreadableBits(register) | acting | keyBits(register));
}

/** Bits that should read back as they were written. */
export function storedBits(register: RegisterInfo): bigint {
  return keptBits(register) & ~unsureBits(register);
}

export function needsPresentValue(register: RegisterInfo, mask: bigint, isRisky: boolean): boolean {
  if (mask === allOnes(register.size)) return false;
  // Reserved bits are best kept too, but they are not worth a read that may do harm.
  return !isRisky || (keptBits(register) & ~mask) !== 0n;
}

/**
 * Outside the edit, flags get the value that has no effect on them, bits that look like flags get 0, and bits that
 * cannot be read get their reset value. A key is filled in, unless the edit is of the key alone.
 */
export function valueToWrite(register: RegisterInfo, { mask, value }: Edit, present: bigint | undefined): bigint {
  const { key, size, resetValue: reset = 0n } = register;
  const unreadable = unreadableBits(register);
  const kept = ((present ?? reset) & ~unreadable) | (reset & unreadable);
  const harmless = (kept & ~(actOnOne(register) | unsureBits(register))) | actOnZero(register);
  const word = ((harmless & ~mask) | (value & mask)) & allOnes(size);
  const isOfKey = mask !== 0n && (mask & ~keyBits(register)) === 0n;
  return key?.value === undefined || isOfKey ? word : insert(word, key, key.value);
}

export function doubtAbout(register: RegisterInfo, edit: Edit, present: bigint | undefined): Doubt | undefined {
  const { mask, value } = edit;
  const word = valueToWrite(register, edit, present);
  const readable = ~(readOnlyBits(register) | unreadableBits(register));
  const unsure = unsureBits(register);
  // A number that was typed over the one on show may carry its 1s along. All ones are meant, as "Clear" writes them.
  const carried = (value & mask) === mask ? 0n : (actOnOne(register) | unsure) & mask & value;
  const bits = ((unsure & ~mask) | carried) & readable & (present ?? 0n);
  const disturbed = bitsWhere(register, ({ onWrite }) => onWrite === "clear" || onWrite === "set") & ~mask;
  const lacksKey = register.key?.value === undefined && (keyBits(register) & ~mask) !== 0n;
  if (bits === 0n && disturbed === 0n && !lacksKey) return undefined;
  return { bits, without: word & ~bits, with: word | bits, disturbed, lacksKey };
}
