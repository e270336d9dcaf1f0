import { unique } from "../../../base/lists";
import { REGISTER_NAMES, TYPE_ENDINGS } from "./spellings";

/** Names are compared in upper case, word by word. */

export function keyOf(name: string): string {
  return (name.startsWith("_") ? name.replace(/^_+/, "") : name).toUpperCase();
}

export function wordsOf(name: string): string[] {
  const split = name.replace(/TypeDef$/, "_TYPEDEF").replace(/([a-z\d])([A-Z][a-z])/g, "$1_$2");
  return split
    .toUpperCase()
    .split(/[^A-Z\d]+/)
    .filter(Boolean);
}

/** With nothing but its letters and digits, so that `PIN_CNF[3]` and `pinCnf3` are the same. */
export function squeezed(name: string): string {
  return name.toUpperCase().replace(/[^A-Z\d]/g, "");
}

export function withoutNumber(name: string): string {
  return name.replace(/_?\d+$/, "");
}

/** The words of a type's name that name the hardware: `DMA`, `STREAM` of `DMA_Stream_TypeDef`. */
export function typeWords(name: string, endings: readonly string[] = TYPE_ENDINGS): string[] {
  const words = wordsOf(name);
  while (words.length > 1 && endings.includes(words.at(-1) ?? "")) words.pop();
  return words;
}

/** Every run of the words that starts at the first or, past a vendor's prefix, the second; longest first. */
export function leadingRuns(words: readonly string[]): string[] {
  const runs: string[] = [];
  for (let length = words.length; length > 0; length--) {
    for (const start of [0, 1])
      if (start + length <= words.length) runs.push(words.slice(start, start + length).join("_"));
  }
  return runs;
}

function patternOf(template: string): RegExp {
  return new RegExp(`^${template.replace("{ALL}", "(.+)").replace("{A}", "(.+?)").replace("{B}", "(.+)")}$`);
}

const MARKED = REGISTER_NAMES.marked.map(patternOf);
const UNMARKED = REGISTER_NAMES.unmarked.map(patternOf);

function stemBy(patterns: readonly RegExp[], key: string): string | undefined {
  for (const pattern of patterns) {
    const found = pattern.exec(key);
    if (found) return found.slice(1).join("_");
  }
  return undefined;
}

export function isMarkedAsRegister(name: string): boolean {
  return stemBy(MARKED, keyOf(name)) !== undefined;
}

export function hasRegisterName(name: string): boolean {
  return isMarkedAsRegister(name) || stemBy(UNMARKED, keyOf(name)) !== undefined;
}

/** The stems that the fields of a register macro may have, longest first: `X_REG_ADDR`, `X_REG`, `X`. */
export function stemsOfName(name: string): string[] {
  const key = keyOf(name);
  const [unmarked, marked] = [stemBy(UNMARKED, key), stemBy(MARKED, key)];
  // `SPI_ADDR` alone must not claim everything that starts with `SPI`.
  return [...new Set([key, unmarked?.includes("_") ? unmarked : undefined, marked])].filter(
    (stem) => stem !== undefined,
  );
}

/** The names that a register macro with this stem may have. */
export function namesOfStem(stem: string): string[] {
  const cuts = [...stem.matchAll(/_/g)].slice(0, 2).map(({ index }) => [stem.slice(0, index), stem.slice(index + 1)]);
  const spelled = [...REGISTER_NAMES.marked, ...REGISTER_NAMES.unmarked].flatMap((template) =>
    template.includes("{ALL}")
      ? template.replace("{ALL}", () => stem)
      : cuts.map(([a = "", b = ""]) => template.replace("{A}", () => a).replace("{B}", () => b)),
  );
  return [stem, ...spelled];
}

/** What a name starts with, word by word, longest first and without the name itself. */
export function prefixesOf(key: string): string[] {
  return [...key.matchAll(/_/g)].map(({ index }) => key.slice(0, index)).reverse();
}

/** The most numbers in a name that are tried with and without. */
const MOST_NUMBERS = 4;

/** A stem with some of its numbers left out or written as a letter, as `DMA_SxCR` is for `DMA2_S5CR`; nearest first. */
export function withAnyNumbers(stem: string): string[] {
  const parts = stem.split(/(\d+)/);
  if (parts.length > 2 * MOST_NUMBERS + 1) return [stem];
  const forms = parts.reduce(
    (heads, part, i) =>
      heads.flatMap(({ text, changes }) =>
        (i % 2 === 1 ? [part, "", "X", "N"] : [part]).map((each) => ({
          text: text + each,
          changes: changes + Number(each !== part),
        })),
      ),
    [{ text: "", changes: 0 }],
  );
  return unique(forms.sort((a, b) => a.changes - b.changes).map(({ text }) => text.replace(/_$|_(?=_)/g, "")));
}

export function withoutDigits(name: string): string {
  return squeezed(name).replace(/\d+/g, "");
}

/** Whether the letters of one name stand in order in the other, as in an abbreviation. */
export function areAlike(a: string, b: string): boolean {
  const [short = "", long = ""] = [a, b].map(squeezed).sort((x, y) => x.length - y.length);
  return [...long].reduce((found, letter) => found + Number(letter === short[found]), 0) === short.length;
}
