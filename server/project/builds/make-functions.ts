import path from "node:path";
import { LIMITS } from "../limits";
import { UNKNOWN } from "./command-line";

/** `subst` repeats its replacement, so a longer one could make a result of any length. */
const LONGEST_REPLACEMENT = 256;

export const words = (text: string): string[] => text.split(/\s+/).filter(Boolean);

/** What the pattern's `%` stands for in the word, if the word fits. */
function stemOf(pattern: string, word: string): string | undefined {
  const [before = "", after] = pattern.split("%");
  if (after === undefined) return word === pattern ? "" : undefined;
  const fits = word.startsWith(before) && word.endsWith(after);
  return fits ? word.slice(before.length, word.length - after.length) : undefined;
}

export function patsubst(pattern: string, replacement: string, list: string): string[] {
  return words(list).map((word) => {
    const stem = stemOf(pattern, word);
    return stem === undefined ? word : replacement.replace("%", () => stem);
  });
}

function filter(patternList: string, list: string, keepsMatches: boolean): string[] {
  const patterns = words(patternList);
  return words(list).filter((word) => patterns.some((each) => stemOf(each, word) !== undefined) === keepsMatches);
}

/** The functions that flags are commonly put together with. Any other, `shell` above all, is not run. */
const FUNCTIONS: Readonly<Record<string, (a: string, b: string, c: string) => string[]>> = {
  addprefix: (prefix, list) => words(list).map((word) => prefix.trim() + word),
  addsuffix: (suffix, list) => words(list).map((word) => word + suffix.trim()),
  patsubst: (pattern, replacement, list) => patsubst(pattern.trim(), replacement.trim(), list),
  subst: (from, to, text) => [from ? text.split(from).join(to.slice(0, LONGEST_REPLACEMENT)) : text],
  filter: (patterns, list) => filter(patterns, list, true),
  "filter-out": (patterns, list) => filter(patterns, list, false),
  findstring: (part, text) => (text.includes(part) ? [part] : []),
  if: (condition, then, otherwise) => [condition.trim() ? then : otherwise],
  dir: (list) => words(list).map((word) => `${path.posix.dirname(word)}/`),
  firstword: (list) => words(list).slice(0, 1),
  lastword: (list) => words(list).slice(-1),
  strip: words,
  sort: words,
  abspath: words,
  realpath: words,
  wildcard: words,
};

/** With arguments that are expanded already. */
export function callFunction(name: string, a: string, b: string, c: string): string {
  const call = Object.hasOwn(FUNCTIONS, name) ? FUNCTIONS[name] : undefined;
  // No function's result is longer than this product, so it is checked before the result is made.
  const longest = (a.length + b.length) * words(`${b} ${c}`).length;
  if (!call || (name !== "if" && longest > LIMITS.buildExpansion * 16)) return UNKNOWN;
  return call(a, b, c).join(" ");
}
