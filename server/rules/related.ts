import { placeOf } from "../registers/headers/definitions";
import type { Field } from "../registers/model";
import type { Constant, Register } from "../registers/register";
import type { Related } from "./rule";

/** Links from a finding to the header and the SVD. */

export function definedHere({ name, definition }: Constant): Related | undefined {
  const place = placeOf(definition.range);
  return place && { place, message: `${name} is defined here` };
}

export function describedHere({ name, place }: Field | Register): Related | undefined {
  return place && { place, message: `${name} is described here` };
}
