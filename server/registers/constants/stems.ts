import type { Register as SvdRegister } from "../../../svd/model";
import type { Definitions } from "../definitions";
import { kindNamesOf, namesOfRegister } from "../devices";
import { keyOf, leadingRuns, prefixesOf, typeWords, unique, withoutNumber } from "../words";
import type { Candidate } from "./families";

/** A stem is what the names of a register's constants start with: `USART_CR1` in `USART_CR1_UE_Pos`. */

/** What may stand before a register's name: first the names that are surely its peripheral's, then shorter ones. */
export function prefixTiers(
  typeNames: readonly string[],
  instanceNames: readonly string[],
  svd: readonly SvdRegister[],
): string[][] {
  const peripherals = unique(svd.map(({ peripheral }) => peripheral));
  const runs = [...typeNames, ...instanceNames].map((name) => leadingRuns(typeWords(name)));
  // `SysTick` is two words, and one in `SysTick_CTRL_ENABLE_Msk`.
  const unsplit = [...typeNames, ...instanceNames].map((name) => typeWords(name.toUpperCase()).join("_"));
  const sure = [
    ...runs.map(([whole = ""]) => whole),
    ...unsplit,
    ...instanceNames.map(keyOf),
    ...peripherals.flatMap(({ name, headerStructName }) => [name, headerStructName ?? name]).map(keyOf),
  ];
  const shorter = unique(
    [...runs.flat(), ...peripherals.flatMap(kindNamesOf)].flatMap((name) => [name, withoutNumber(name)]),
  );
  const byLength = (length: number): string[] =>
    shorter.filter((name) => Math.min(3, name.split("_").length) === length);
  return [unique(sure), byLength(3), byLength(2), byLength(1)];
}

/** A register's own names, and those with its number left out or written as a letter, as in `DMA_SxCR`. */
export function registerNames(
  own: readonly string[],
  svd: readonly SvdRegister[],
): { exact: string[]; general: string[] } {
  const exact = unique([
    ...own.map((name) => keyOf(name).replaceAll(".", "_")),
    ...svd.flatMap((each) => namesOfRegister(each).flatMap((name) => [name, name.replace(/_(\d+)(?=_|$)/g, "$1")])),
  ]);
  const general = exact.flatMap((name) =>
    ["X", "N", ""].map((letter) => name.replace(/\d+/, letter).replace(/_$|_(?=_)/g, "")),
  );
  return { exact, general: unique(general).filter((name) => name !== "" && !exact.includes(name)) };
}

/** The stems that have constants, from the first tier that gives any. */
export function stemsIn(
  definitions: Definitions,
  tiers: readonly (readonly string[])[],
  names: readonly string[],
  initial?: string,
): string[] {
  for (const prefixes of tiers) {
    const stems = prefixes.flatMap((prefix) =>
      definitions.hasAnyUnder(prefix) ? names.map((name) => `${prefix}_${name}`) : [],
    );
    const found = stems.filter((stem) => definitions.hasAnyUnder(stem));
    if (found.length > 0) return found;
  }
  // Some headers put the peripheral's name, or a short form of it, in the member's own.
  return names.filter((name) => name.includes("_") && name[0] === initial && definitions.hasAnyUnder(name));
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
        found.has(name) || (marksRegisters && isNeighbours(key)) || isOthers(key, stem)
          ? undefined
          : definitions.get(name);
      const isNumber = definition?.value
        ? definition.value.type.kind === "integer" && !["assign", "member", "deref"].includes(definition.value.kind)
        : definition?.constant !== undefined;
      if (!definition || !isNumber || (definition.constant === undefined && !definition.macro?.takesArguments))
        continue;
      found.set(name, { definition, rest: name.slice(name.length - key.length + stem.length + 1) });
    }
  }
  const counts = new Map<unknown, number>();
  for (const { definition } of found.values())
    counts.set(definition.range.source, (counts.get(definition.range.source) ?? 0) + 1);
  // The device's own header has the most, and comes first.
  const rank = ({ definition }: Candidate): number => counts.get(definition.range.source) ?? 0;
  return [...found.values()].sort((a, b) => rank(b) - rank(a) || a.definition.range.start - b.definition.range.start);
}
