import type { BitRange } from "../../../../svd/model";

/** Reads the tables' notation, which docs/meanings.md describes. */

/** A line of a table, with the lines indented under it. */
export interface Line {
  /** The first cell's words. */
  readonly words: readonly string[];
  readonly cells: readonly string[];
  readonly children: Line[];
}

export interface Table {
  /** The blocks of peripherals, and the lists of interrupts. */
  readonly lines: readonly Line[];
  readonly lists: ReadonlyMap<string, Line>;
  /** Whether a line holds for a part, which is named without the table's prefix. */
  holds(line: Line, part: string): boolean;
}

/** Some of a setting's bits. They lie in the setting's own register unless another is named. */
export interface Piece extends BitRange {
  readonly register?: string;
}

/** What a run of values means. Both texts may hold `{n}` and `{n+1}`. */
export interface Phrasing {
  readonly from: bigint;
  readonly to: bigint;
  readonly short: string;
  /** A clause with `%` for the subjects, and `{singular/plural}`. */
  readonly long?: string;
}

/** What the wildcards `#`, `?` and `*` stood for. */
export type Captures = Readonly<Record<string, string>>;

const WILDCARDS: Captures = { "#": "(\\d*)", "?": "([A-Z])", "*": "(.*)" };
const NUMBERED = /^(\d+|0x[\dA-F]+)(?:-(\d+|0x[\dA-F]+))?=/;

export function readTable(text: string): Table {
  const [lines, lists, groups] = [[] as Line[], new Map<string, Line>(), new Map<string, string>()];
  const spelledOut = (parts: string): string =>
    parts.replace(/(?<!\\)[a-z][a-z\d-]*/g, (group) => `(?:${spelledOut(groups.get(group) ?? fail(`@${group}`))})`);
  const levels = [lines];
  for (const row of text.split("\n").filter(Boolean)) {
    const [head = "", ...cells] = row.split(" | ");
    const line = { words: head.trim().split(/ +/), cells, children: [] };
    const [first = "", , parts = ""] = line.words;
    const depth = head.search(/\S/) / 2;
    if (first.startsWith("@")) groups.set(first.slice(1), parts);
    else if (first.startsWith("=")) lists.set(first, line);
    else {
      levels[depth]?.push(line);
      levels[depth + 1] = line.children;
    }
  }
  const holds = ({ words }: Line, part: string): boolean => {
    const [, not, parts] = /^@(!?)(.+)/.exec(words.find((word) => word.startsWith("@")) ?? "") ?? [];
    return parts === undefined || new RegExp(`^(?:${spelledOut(parts)})`).test(part) !== (not === "!");
  };
  return { lines, lists, holds };
}

export function fail(name: string): never {
  throw new Error(`The table of a chip family has no ${name}.`);
}

/** Names are compared in upper case, without underscores and dots. */
export function plainName(name: string): string {
  return name.toUpperCase().replace(/[_.]/g, "");
}

const compiled = new Map<string, { readonly signs: readonly string[]; readonly regExp: RegExp }[]>();

/** `patterns` are parted by commas. */
export function match(patterns: string, name: string): Captures | undefined {
  const all =
    compiled.get(patterns) ??
    plainName(patterns)
      .split(",")
      .map((pattern) => ({
        signs: pattern.match(/[#?*]/g) ?? [],
        regExp: new RegExp(`^${pattern.replace(/[#?*[\]]/g, (sign) => WILDCARDS[sign] ?? `\\${sign}`)}$`),
      }));
  compiled.set(patterns, all);
  for (const { signs, regExp } of all) {
    const found = regExp.exec(plainName(name));
    if (found) return Object.fromEntries(signs.map((sign, i) => [sign, found[i + 1] ?? ""]));
  }
  return undefined;
}

export function filled(text: string, captures: Captures): string {
  return text.replace(/[#?*$]/g, (sign) => captures[sign] ?? sign);
}

/** Items count up from 0, or from the last `5=` or `5-7=`. */
export function numbered(items: readonly string[]): { from: bigint; to: bigint; text: string }[] {
  let next = 0n;
  return items.map((item) => {
    const [lead = "", first, last = first] = NUMBERED.exec(item) ?? [];
    const [from, to] = [BigInt(first ?? next), BigInt(last ?? next)];
    next = to + 1n;
    return { from, to, text: item.slice(lead.length) };
  });
}

export function readPhrasings(cell: string): Phrasing[] {
  return numbered(cell.split("; ")).map(({ from, to, text }) => {
    const [short = "", long] = text.split(" > ");
    return { from, to, short, long };
  });
}

/** `16+6:4`, or `TCCR1B.4:3+1:0`: highest first. */
export function readPieces(word: string): Piece[] {
  return word.split("+").map((piece) => {
    const [bits = "", register] = piece.split(".").reverse();
    const [msb = 0, lsb = msb] = bits.split(":").map(Number);
    return { lsb, width: msb - lsb + 1, register };
  });
}

/** With the value filled in. Where runs overlap, the later one holds. */
export function phrasingOf(phrasings: readonly Phrasing[], value: bigint): Phrasing | undefined {
  const found = phrasings.findLast(({ from, to }) => from <= value && value <= to);
  const worked = (text: string): string =>
    text.replace(/\{n([+-]\d+)?\}/g, (_, step = "0") => String(value + BigInt(step)));
  return found && { ...found, short: worked(found.short), long: found.long && worked(found.long) };
}
