import { maskOf } from "../../svd/bits";
import type { ModifiedWriteValues } from "../../svd/model";
import type { Access } from "../registers/access/model";
import type { Field } from "../registers/model";
import { fieldsWith } from "./meaning";

/** The flags of one kind that a write gives back as it read them. */
export function flagsWrittenBack({ register, bits, via, part, place }: Access, onWrite: ModifiedWriteValues): Field[] {
  if (!bits || via !== "lvalue") return [];
  // A byte store leaves the other bytes alone; a bit-field or bit-band store reads and writes the word.
  const isWordWide = !part || part.width % 8 !== 0 || (place.kind === "member" && !!place.path.at(-1)?.bits);
  const carried = (bits.kept | bits.flipped) & (isWordWide ? -1n : maskOf(part));
  return fieldsWith(register, onWrite).filter((field) => (maskOf(field) & carried) !== 0n);
}
