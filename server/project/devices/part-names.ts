import { portableRelative } from "../paths";
import { GENERIC_PART, KNOWN_PART, NOT_A_PART, PART_SPELLINGS, WHOLE_NUMBERED } from "./vendors";

/** The score of equal names, above any that a common start can reach. */
const SAME = 1000;
const SHORTEST_FIT = 4;
/** The 32 of `STM32` or `GD32` is the brand's, and tells no part from another. */
const BRAND = /^[A-Z]+32(?=[A-Z]|$)/;

/** The part number in a define, a file's name or a tool's name for a device: upper case, letters and digits only. */
export function partName(written: string): string {
  const bare = PART_SPELLINGS.reduce(
    (name, [pattern, instead]) => name.replace(pattern, instead),
    written.slice(0, 200).toUpperCase(),
  );
  return bare.replace(/[^A-Z\d]/g, "");
}

export function looksLikePart(name: string): boolean {
  const hasForm = /^[A-Z]{1,8}(\d\d|\d[A-Z]+\d)/.test(name);
  return (hasForm && !GENERIC_PART.test(name) && !NOT_A_PART.test(name)) || isKnownPart(name);
}

/** Whether it is of a known line of microcontrollers, unlike a sensor's number or `lab10`. */
export const isKnownPart = (name: string): boolean => KNOWN_PART.test(name);

/** How much of a part number is more than a wildcard. */
export const precision = (name: string): number => name.replace(/(?<=\d.*)X/g, "").length;

/** The part numbers in the name of a folder or a file: its words that are known parts, or else all of it. */
export function partsInName(name: string): string[] {
  const words = /\d/.test(name) ? (name.match(/[A-Za-z\d]+/g) ?? []).map(partName).filter(isKnownPart) : undefined;
  return words?.length === 0 ? [partName(name)].filter(looksLikePart) : (words ?? []);
}

/**
 * How well `name` fits the part that `clue` speaks of; 0 if it does not. After the first digit an X stands for any
 * character. They fit if one is the start of the other, or if they differ only after the model's number.
 */
export function fit(clue: string, name: string): number {
  if (clue === name) return clue ? SAME : 0;
  if (clue[0] !== name[0]) return 0;
  const { common, isVague } = commonStart(clue, name);
  const model = common.replace(BRAND, "");
  const isWhole = common.length === name.length;
  const oneStartsOther = isWhole || common.length === clue.length;
  const next = clue.charAt(common.length) + name.charAt(common.length);
  if (WHOLE_NUMBERED.test(common) && /\d/.test(next)) return 0;
  const numberEnded = /\d[\d?]+[A-Z]/.test(model) || (/\d[\d?]+$/.test(model) && !/\d/.test(next));
  const fits = oneStartsOther ? common.length >= SHORTEST_FIT && /\d/.test(model) : numberEnded;
  return fits ? common.replaceAll("?", "").length * 2 + Number(isWhole && !isVague) : 0;
}

/** With `?` where either has an X. It is vague if the clue has an X for one of the name's digits. */
function commonStart(clue: string, name: string): { common: string; isVague: boolean } {
  const firstDigit = clue.search(/\d/);
  let common = "";
  let isVague = false;
  for (let index = 0; index < Math.min(clue.length, name.length); index++) {
    const [a, b] = [clue.charAt(index), name.charAt(index)];
    const isWild = firstDigit >= 0 && index > firstDigit && (a === "X" || b === "X");
    if (a !== b && !isWild) break;
    isVague ||= a === "X" && /\d/.test(b);
    common += isWild ? "?" : a;
  }
  return { common, isVague };
}

export function bestFit(clues: readonly string[], names: readonly string[]): number {
  return clues.reduce((best, clue) => names.reduce((inner, name) => Math.max(inner, fit(clue, name)), best), 0);
}

/** Whether these are different parts of one maker, beyond the last digit that tells near twins apart. */
export function clash(clue: string, name: string): boolean {
  const isBrandOnly = [clue, name].some((each) => !each.replace(BRAND, "") && !isKnownPart(each));
  if (isBrandOnly || !looksLikePart(clue) || !looksLikePart(name) || clue.slice(0, 3) !== name.slice(0, 3))
    return false;
  const twin = (part: string): string => part.replace(/(\d\d)\d(?!\d).*$/, "$1X");
  return fit(clue, name) === 0 && fit(twin(clue), twin(name)) === 0;
}

/** Whether a thing that goes by these names is for another part than any of those. */
export function isOtherPart(names: readonly string[], parts: readonly string[]): boolean {
  return bestFit(parts, names) === 0 && parts.some((part) => names.some((name) => clash(part, name)));
}

/** The known parts in the names of the folders from `top` down to `folder`. */
export function knownPartsInPath(top: string, folder: string): string[] {
  return portableRelative(top, folder).split("/").flatMap(partsInName).filter(isKnownPart);
}
