import { keyOf, prefixesOf } from "../../names/words";
import type { Definition, Definitions } from "../definitions";
import type { Candidate } from "./families";

/** A stem is what the names of a register's constants start with: `USART_CR1` in `USART_CR1_UE_Pos`. */

/** The stems that have constants, from the first group of prefixes that gives any. */
export function stemsIn(
  definitions: Definitions,
  ranked: readonly (readonly string[])[],
  names: readonly string[],
  initial?: string,
): string[] {
  for (const prefixes of ranked) {
    const stems = prefixes.flatMap((prefix) =>
      definitions.hasAnyUnder(prefix) ? names.map((name) => `${prefix}_${name}`) : [],
    );
    const found = stems.filter((stem) => definitions.hasAnyUnder(stem));
    if (found.length > 0) return found;
  }
  // Some headers put the peripheral's name, or a short form of it, in the member's own.
  return names.filter((name) => name.includes("_") && name[0] === initial && definitions.hasAnyUnder(name));
}

export function candidateOf(definition: Definition, stem: string): Candidate {
  const { name } = definition;
  return { definition, rest: name.slice(name.length - keyOf(name).length + stem.length + 1), tie: "name" };
}

/** The constants under these stems, in the order of their definitions. `isOthers` tells names that a longer stem claims. */
export function candidatesUnder(
  definitions: Definitions,
  stems: readonly string[],
  isOthers: (key: string, stem: string) => boolean,
): Candidate[] {
  const found = new Map<string, Candidate>();
  for (const stem of stems.toSorted((a, b) => b.length - a.length)) {
    // Where a register has an offset macro, so has each register whose name only starts with this one's.
    const hasOffset = (key: string): boolean => definitions.spelled(`${key}_OFFSET`).length > 0;
    const isNeighbours = (key: string): boolean =>
      prefixesOf(key).some((longer) => longer.length > stem.length && hasOffset(longer));
    const marksRegisters = hasOffset(stem);
    for (const name of definitions.startingWith(`${stem}_`)) {
      const key = keyOf(name);
      const definition =
        found.has(name) || key === `${stem}_` || (marksRegisters && isNeighbours(key)) || isOthers(key, stem)
          ? undefined
          : definitions.get(name);
      const isNumber = definition?.value
        ? definition.value.type.kind === "integer" && !["assign", "member", "deref"].includes(definition.value.kind)
        : definition?.constant !== undefined;
      if (!definition || !isNumber || (definition.constant === undefined && !definition.macro?.takesArguments))
        continue;
      found.set(name, candidateOf(definition, stem));
    }
  }
  const counts = new Map<unknown, number>();
  for (const { definition } of found.values())
    counts.set(definition.range.source, (counts.get(definition.range.source) ?? 0) + 1);
  // The device's own header has the most, and comes first.
  const rank = ({ definition }: Candidate): number => counts.get(definition.range.source) ?? 0;
  return [...found.values()].sort((a, b) => rank(b) - rank(a) || a.definition.range.start - b.definition.range.start);
}
