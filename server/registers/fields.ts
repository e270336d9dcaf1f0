import { maskOf } from "../../svd/bits";
import { namesake } from "./headers/constants/families";
import type { Field, RegisterFacts } from "./model";
import type { Constant, Register } from "./register";

/** Look-ups among a register's fields. */

/** The field of the merged picture that a constant stands for. */
export function fieldOfConstant({ fields }: Register, { fieldName, bits }: Constant): Field | undefined {
  if (bits === 0n) return undefined;
  const exact = fields.filter((field) => maskOf(field) === bits);
  return (
    namesake(exact, fieldName) ??
    exact[0] ??
    namesake(fields, fieldName) ??
    fields.find((field) => (bits & ~maskOf(field)) === 0n)
  );
}

export function fieldsIn({ fields }: RegisterFacts, bits: bigint): Field[] {
  return fields.filter((field) => (maskOf(field) & bits) !== 0n);
}
