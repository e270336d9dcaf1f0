import { placeOf, type Definition } from "../registers/headers/definitions";
import type { Field } from "../registers/model";
import type { Constant, Register } from "../registers/register";
import type { Related } from "./rule";

/** Links from a finding to the header and the SVD. */

export function definedHere(named: Constant | Definition): Related | undefined {
  const { name, range } = "definition" in named ? named.definition : named;
  const place = placeOf(range);
  return place && { place, message: `${name} is defined here` };
}

export function describedHere({ name, place }: Field | Register): Related | undefined {
  return place && { place, message: `${name} is described here` };
}
