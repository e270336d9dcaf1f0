import { addTo } from "../../../base/lists";
import { maskOfAll } from "../../../svd/bits";
import type { Field } from "../../registers/model";
import type { Register } from "../../registers/register";

/** A field, or the bits that a description gives one by one: `MUX0` to `MUX3`. */
export interface Group {
  readonly name: string;
  readonly mask: bigint;
  readonly fields: readonly Field[];
}

export function groupsOf({ fields }: Register): Group[] {
  const byStem = new Map<string, Field[]>();
  for (const field of fields) addTo(byStem, field.width === 1 ? field.name.replace(/_?\d+$/, "") : field.name, field);
  return [...byStem].map(([stem, each]) => ({
    name: each.length > 1 ? stem : (each[0]?.name ?? stem),
    mask: maskOfAll(each),
    fields: each,
  }));
}
