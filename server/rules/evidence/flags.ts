import { maskOf } from "../../../svd/bits";
import type { ModifiedWriteValues } from "../../../svd/model";
import type { Access } from "../../registers/access/model";
import type { Field } from "../../registers/model";
import type { Register } from "../../registers/register";

export function fieldsWith({ fields }: Register, onWrite: ModifiedWriteValues): Field[] {
  return fields.filter((field) => field.onWrite?.value === onWrite);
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
