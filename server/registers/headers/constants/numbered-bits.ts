import { addTo } from "../../../../base/lists";
import { countBits, rangeOf } from "../../../../svd/bits";
import type { Constant, HeaderField } from "../../register";
import { isHex, unsignedOf, type Candidate, type NamedRange } from "./families";

export interface Families {
  readonly fields: HeaderField[];
  /** The constants that are left over. */
  readonly loose: Candidate[];
}

/** `MC0` and `MC1` beside `MC_2` are the bits of one field, `MC`, which has no mask of its own. */
export function withNumberedBitsJoined({ fields, loose }: Families, known: readonly NamedRange[]): Families {
  const groups = new Map<string, Candidate[]>();
  for (const candidate of known.length > 0 ? [] : loose) {
    const name = /^(.*[A-Z])\d$/.exec(candidate.rest)?.[1];
    if (name && isHex(candidate.definition.value) && countBits(unsignedOf(candidate.definition) ?? 0n) === 1)
      addTo(groups, name, candidate);
  }
  const joined = [...groups].flatMap(([name, pieces]): HeaderField[] => {
    const bits = pieces.reduce((all, { definition }) => all | (unsignedOf(definition) ?? 0n), 0n);
    const range = rangeOf(bits);
    const hasValues = loose.some(({ rest }) => rest.startsWith(`${name}_`));
    if (pieces.length < 2 || range?.width !== pieces.length || !hasValues) return [];
    const constants = pieces.map(({ definition, tie }): Constant => ({
      name: definition.name,
      definition,
      role: "value",
      fieldName: name,
      bits,
      tie,
    }));
    return [{ name, ...range, bits, constants }];
  });
  const taken = new Set(joined.flatMap(({ constants }) => constants.map(({ definition }) => definition)));
  return { fields: [...fields, ...joined], loose: loose.filter(({ definition }) => !taken.has(definition)) };
}
