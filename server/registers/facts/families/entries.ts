import { memoize } from "../../../../base/memoize";
import type { Family } from "./family";
import {
  fail,
  filled,
  match,
  numbered,
  readPhrasings,
  readPieces,
  type Captures,
  type Line,
  type Phrasing,
  type Piece,
} from "./notation";

/** Finds what a family's table has for one register. */

const TRAITS = [
  /** Its subject is a pin of the register's port. */
  "pin",
  /** Writing 0 does nothing. */
  "acts",
  /** Its subject is a clause, which writing 1 makes true. */
  "does",
  /** It is worth a word even when a write of 0 to the whole register clears it. */
  "main",
  /** Only the hardware changes a `flag`, whose subject says what 1 means, or a `status`. */
  "flag",
  "status",
  "w1c",
  "w0c",
  /** Its subject sends what is written, and has received what is read. */
  "data",
  /** Its number is best read in hexadecimal. */
  "address",
] as const;

export type Trait = (typeof TRAITS)[number];

export interface Entry {
  /** Its spellings, the usual one first. */
  readonly names: readonly string[];
  /** `named` lies wherever the header or the device has a field of that name, and `all` fills the register. */
  readonly place: readonly Piece[] | "named" | "all";
  /** One of a row of like settings. Vendors spell those in many ways, so its bits alone identify it. */
  readonly inRow: boolean;
  readonly traits: readonly Trait[];
  /** `PD12`, or `the transmitter`. */
  readonly subject: string;
  /** What of the subject it sets, as `the mode of %`. */
  readonly topic: string;
  readonly phrasings: readonly Phrasing[];
  /** It belongs to the layout in which this other setting is 0, or is not. */
  readonly layout?: { readonly setting: string; readonly isZero: boolean };
}

/** With the wildcards of its name, and `$` for the peripheral, filled in. */
export function entryWith(entry: Entry, captures: Captures): Entry {
  const fill = (text: string): string => filled(text, captures);
  const { names, place, subject, topic, phrasings, layout } = entry;
  return {
    ...entry,
    names: names.map(fill),
    place:
      typeof place === "string"
        ? place
        : place.map((piece) => ({ ...piece, register: piece.register && fill(piece.register) })),
    subject: fill(subject),
    topic: fill(topic),
    phrasings: phrasings.map((each) => ({ ...each, short: fill(each.short), long: each.long && fill(each.long) })),
    layout: layout && { ...layout, setting: fill(layout.setting) },
  };
}

function entryOf({ words: [names = "", place = "", ...own], cells }: Line, { table }: Family, pin: string): Entry {
  const listCalled = (name: string | undefined): Line | undefined =>
    name?.startsWith("=") ? (table.lists.get(name) ?? fail(name)) : undefined;
  const list = listCalled(own.find((word) => word.startsWith("=")));
  const words = [...own, ...(list?.words ?? [])];
  const traits = TRAITS.filter((trait) => words.includes(trait));
  const values = place === "each" ? list?.cells[1] : (listCalled(cells[1])?.cells[1] ?? cells[1] ?? list?.cells[1]);
  const [, test, setting] = words.map((word) => /^(if|unless):(.+)/.exec(word)).find(Boolean) ?? [];
  return {
    names: names.split(","),
    place: place === "*" || place === "each" ? "named" : place === "all" ? place : readPieces(place),
    inRow: false,
    traits,
    subject: traits.includes("pin") ? pin : (cells[0] ?? ""),
    topic: list?.cells[0] ?? "%",
    phrasings: values ? readPhrasings(values) : [],
    layout: setting ? { setting, isZero: test === "unless" } : undefined,
  };
}

/** A line stands for one entry, for a row such as `x0-15`, or for `each` of a list of bits. */
function entriesOn(line: Line, family: Family, captures: Captures): Entry[] {
  const entry = entryOf(line, family, captures["?"] ? "P?#" : "pin #");
  if (line.words[1] === "each") {
    return numbered(line.cells[1]?.split(" ") ?? []).map(({ from, text }) =>
      entryWith({ ...entry, place: [{ lsb: Number(from), width: 1 }] }, { "*": text, "?": text }),
    );
  }
  const [, first, last, stride] = line.words.map((word) => /^x(\d+)-(\d+)(?:\/(\d+))?$/.exec(word)).find(Boolean) ?? [];
  const { place } = entry;
  if (place === "all") return [entryWith(entry, { "#": "", "?": "", ...captures })];
  if (first === undefined || place === "named") return [entryWith(entry, captures)];
  const step = Number(stride ?? place[0]?.width);
  return Array.from({ length: Number(last) - Number(first) + 1 }, (_, i) =>
    entryWith(
      { ...entry, inRow: true, place: place.map((piece) => ({ ...piece, lsb: piece.lsb + i * step })) },
      { ...captures, "#": String(Number(first) + i) },
    ),
  );
}

function search(family: Family, peripheral: string, register: string): Entry[] {
  const name = peripheral.replace(/^SEC_|_N?S$/, "");
  return family.table.lines.flatMap((block) => {
    const outer = match(block.words[0] ?? "", name);
    if (!outer || !family.holds(block)) return [];
    return block.children.flatMap((line) => {
      const inner = match(line.words[0] ?? "", register);
      if (!inner || !family.holds(line)) return [];
      const [letter, number] = [inner["?"] ?? outer["?"], inner["#"]];
      const captures = { $: name, ...(letter && { "?": letter }), ...(number !== undefined && { "#": number }) };
      return line.children.filter(family.holds).flatMap((each) => entriesOn(each, family, captures));
    });
  });
}

const searched = memoize<Family, Map<string, Entry[]>>(() => new Map());

/** In the table's order: of two for the same bits, the first that fits the chip's own fields holds. */
export function entriesFor(family: Family, peripheral: string, register: string): readonly Entry[] {
  const key = `${peripheral} ${register}`;
  const entries = searched(family).get(key) ?? search(family, peripheral, register);
  searched(family).set(key, entries);
  return entries;
}
