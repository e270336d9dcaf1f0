import { sameBits } from "../../../svd/bits";
import type { Field } from "../../registers/model";
import { CONTROL_WORDS, PADDING, STATUS_WORDS } from "../../registers/names/spellings";
import { withoutDigits } from "../../registers/names/words";
import type { Register } from "../../registers/register";
import { doubtful, FIRM, GUESSED, type Ground } from "./grounds";
import { hasPosition } from "./header-fields";

/** SVDs get "read-only" and "write-only" wrong quite often. Where only the SVD says so, the rest has to agree. */

const ONLY_SVD = doubtful("Only the SVD says so, and it may be wrong.");

/** Besides a status, what hardware gives and software only reads. */
const READING_WORDS =
  /\b(data|value|interrupts?|id|version|revision|signature|serial|size|number|type|features?|capabilit\w+|captur\w+|measur\w+|convers\w+|samples?|calibrat\w+|response|read|raw|cause|reason)\b/i;
const TITLE_OF_WRITABLE = /\b(mask|clear|prescaler) register\b/i;
/** A register that sets bits often reads back what has been set. */
const TITLE_OF_READABLE = /\b(enable|priority)\b/i;
const TELLS_OF_READING = /read.only|when read|reading|\breads?\b[^.]*\b(returns?|as)\b/i;

function wordsAbout({ name, description }: Field | Register): string {
  return `${name.replaceAll("_", " ")} ${description}`;
}

/** The header's fields have nothing in common with the SVD's, so the two mean different registers by this address. */
function isMistakenForAnother({ source, headerFields, documented }: Register): boolean {
  const own = headerFields.filter(hasPosition);
  if (source !== "svd" || own.length === 0 || documented.length === 0) return false;
  // One side may split a field of the other's into numbered bits.
  return !own.some((field) =>
    documented.some((each) => sameBits(each, field) || withoutDigits(each.name) === withoutDigits(field.name)),
  );
}

/** Whether a field that only the SVD calls read-only is described as a control. */
function looksWritable(field: Field, register: Register): boolean {
  if (field.source !== "svd" || register.declaredAccess === "read-only") return false;
  if (isMistakenForAnother(register)) return true;
  const title = register.description.replace(/control (and|\/) status/i, "");
  return (
    CONTROL_WORDS.test(`${wordsAbout(field)} ${register.description}`) &&
    !STATUS_WORDS.test(wordsAbout(field)) &&
    !STATUS_WORDS.test(title)
  );
}

/** That a field which is marked read-only is so. */
export function readOnlyField(field: Field, register: Register): Ground {
  return looksWritable(field, register) ? GUESSED : FIRM;
}

/** That a register which is marked read-only as a whole is so. */
export function readOnlyRegister(register: Register): Ground {
  const { source, declaredAccess, description, fields } = register;
  // A header calls a gap read-only only to keep it from being named.
  if (PADDING.test(register.name.replace(/\[.*/, "")) || fields.some((field) => looksWritable(field, register)))
    return GUESSED;
  if (source !== "svd" || declaredAccess === "read-only") return FIRM;
  if (TITLE_OF_WRITABLE.test(description)) return GUESSED;
  const words = [register, ...fields].map(wordsAbout).join(" ");
  return STATUS_WORDS.test(words) || READING_WORDS.test(words) ? FIRM : ONLY_SVD;
}

/** That a register which is marked write-only as a whole is so. */
export function writeOnlyRegister(register: Register): Ground {
  const { source, declaredAccess, description, fields } = register;
  if (fields.some((field) => field.access !== "write-only" || TELLS_OF_READING.test(field.description))) return GUESSED;
  if (source !== "svd" || declaredAccess === "write-only") return FIRM;
  if (isMistakenForAnother(register)) return GUESSED;
  return TITLE_OF_READABLE.test(description) ? ONLY_SVD : FIRM;
}
