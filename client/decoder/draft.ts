import type { RegisterInfo } from "../../protocol/devices";
import { allOnes, insert, maskOf } from "../../svd/bits";
import type { BitRange } from "../../svd/model";
import type { Edit } from "../debug/edit";
import type { Reading } from "../debug/reading";

/** The value in the decoder is the user's edit laid over the live value or, without one, the reset value. */

export const UNTOUCHED: Edit = { mask: 0n, value: 0n };

export function wholeValue({ size }: RegisterInfo, value: bigint): Edit {
  return { mask: allOnes(size), value: value & allOnes(size) };
}

export function withBits(edit: Edit, range: BitRange, value: bigint): Edit {
  return { mask: edit.mask | maskOf(range), value: insert(edit.value, range, value) };
}

export function shownValue(register: RegisterInfo, reading: Reading | undefined, edit: Edit): bigint {
  const base = reading && "value" in reading ? reading.value : (register.resetValue ?? 0n);
  return ((base & ~edit.mask) | (edit.value & edit.mask)) & allOnes(register.size);
}
