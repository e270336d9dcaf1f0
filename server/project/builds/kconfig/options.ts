import { unique } from "../../../../base/lists";
import { isKnownPart, partName } from "../../devices/part-names";
import { narrow } from "../../devices/ranking";
import { logicalLines } from "../makefile";
import { enabling } from "./evaluate";
import type { Symbols } from "./symbols";

/** What has to be switched on for a Makefile to list a source. */

const symbolsIn = (text: string): string[] => text.match(/(?<=\bCONFIG_)\w+/g) ?? [];

/** The symbols in the lines that list a source, and in the conditions around them that ask for them to be on. */
export function guardsOf(makefile: string, name: string): string[] {
  const around: string[][] = [];
  const guards: string[] = [];
  for (const line of logicalLines(makefile).map((each) => each.replace(/#.*/, "").trim())) {
    if (/^(else|endif)\b/.test(line)) around.pop();
    if (/^(else|ifn?(eq|def))\b/.test(line))
      around.push(/\bifndef\b|\bifneq.*,\s*y\)$/.test(line) ? [] : symbolsIn(line));
    else if (line.split(/[\s/=]/).some((word) => word.replace(/\.\w+$/, "") === name))
      guards.push(...around.flat(), ...symbolsIn(line));
  }
  return unique(guards);
}

/** The guards that are the user's to set, or that a setting of the user's selects, with what they depend on. No chip is. */
export function optionsFor(symbols: Symbols, guards: readonly string[]): string[] {
  const { entries, selectors } = symbols;
  const hasPrompt = (name: string): boolean => !!entries.get(name)?.some(({ prompt }) => prompt);
  const isFree = (name: string): boolean => hasPrompt(name) && !entries.get(name)?.some(({ choice }) => choice);
  return guards.flatMap((guard) => {
    if (isKnownPart(partName(guard))) return [];
    const own = hasPrompt(guard) ? [guard] : (selectors.get(guard) ?? []).map(({ value }) => value).filter(isFree);
    const needed = own.flatMap((each) => [...enabling(symbols, each).keys()]).filter(isFree);
    return own.length > 0 ? unique([guard, ...own, ...needed]) : [];
  });
}

/** All that may turn a symbol on: what selects it, what a default of it mentions, and so on. */
function sourcesOf({ entries, selectors }: Symbols, symbol: string): Set<string> {
  const reached = new Set([symbol]);
  for (const name of reached) {
    if (name !== symbol && entries.get(name)?.some(({ prompt }) => prompt)) continue;
    const defaults = (entries.get(name) ?? []).flatMap((each) => each.defaults);
    const mentioned = defaults.flatMap(
      ({ value, conditions }) => [value, ...conditions].join(" ").match(/(?<![!\w])\w+/g) ?? [],
    );
    for (const each of [...(selectors.get(name) ?? []).map(({ value }) => value), ...mentioned]) reached.add(each);
  }
  return reached;
}

/** The chips that may bring the most of what the guards need, and then of what the options do. */
export function likeliestChips(
  symbols: Symbols,
  guards: readonly string[],
  options: readonly string[],
  chips: readonly string[],
): string[] {
  const scoreBy = (needed: readonly string[]): ((chip: string) => number) => {
    const sources = needed.filter((each) => !options.includes(each)).map((each) => sourcesOf(symbols, each));
    return (chip) => sources.filter((each) => each.has(chip)).length;
  };
  return narrow(chips, [guards, unique(options.flatMap((each) => [...enabling(symbols, each).keys()]))].map(scoreBy));
}
