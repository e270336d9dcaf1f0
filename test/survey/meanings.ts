// Holds every line of the families' tables against independent descriptions. See docs/meanings.md.
import { Command } from "commander";
import { unique } from "../../base/lists";
import { entriesFor, type Entry } from "../../server/registers/facts/families/entries";
import { familyOf, interruptsOf, type Family } from "../../server/registers/facts/families/family";
import { match, phrasingOf, type Line } from "../../server/registers/facts/families/notation";
import { isSpelledAs, ownMask } from "../../server/registers/facts/families/place";
import { countBits } from "../../svd/bits";
import { atdfFiles, stHeaders, stm32Data, type TheirField, type TheirPart } from "./meanings-sources";

const options = new Command()
  .requiredOption("--stm32-data <folder>", "a checkout of embassy-rs/stm32-data-generated")
  .requiredOption("--atdf <folder>", "Microchip's ATDF files")
  .requiredOption("--headers <folder...>", "ST's CMSIS device headers, and Arm's core_cm4.h")
  .option("--list", "also show the words that the script could not judge")
  .parse()
  .opts<{ stm32Data: string; atdf: string; headers: string[]; list?: boolean }>();

type Verdict = "differs" | "agrees" | "unjudged";

/** By claim, what each verdict was given for. */
const verdicts = new Map<string, Map<Verdict, Map<string, string[]>>>();
const lines: string[] = [];
const found = new Set<string>();
const withValues = new Set<string>();
/** Most parts share most of their registers. */
const checked = new Set<string>();

function record(claim: string, verdict: Verdict, theirs: string, { part }: TheirPart) {
  const byVerdict = verdicts.get(claim) ?? new Map<Verdict, Map<string, string[]>>();
  const byText = byVerdict.get(verdict) ?? new Map<string, string[]>();
  verdicts.set(claim, byVerdict.set(verdict, byText.set(theirs, unique([...(byText.get(theirs) ?? []), part]))));
}

/** Each line gets a last spelling that is its number, by which an entry is traced back to it. */
const numberedTables = new Map<object, Family["table"]>();
function traceable({ table, holds }: Family): Family {
  const numbered = (line: Line, outer: readonly string[]): Line => {
    const head = line.words.join(" ");
    if (outer.length < 2) return { ...line, children: line.children.map((each) => numbered(each, [...outer, head])) };
    return {
      ...line,
      words: [`${line.words[0]},LINE${lines.push([...outer, head].join(" / ")) - 1}`, ...line.words.slice(1)],
    };
  };
  if (!numberedTables.has(table))
    numberedTables.set(table, { ...table, lines: table.lines.map((line) => numbered(line, [])) });
  return { table: numberedTables.get(table)!, holds };
}

const IDLE = new Set(
  "the a an of to for by in on is it or and its as with up bit bits mode sets become becomes".split(" "),
);

/** Numbers, and the starts of words. */
function termsOf(text: string): Set<string> {
  const spaced = text
    .replace(/(?<=\d)[_P](?=\d)/gi, ".")
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .replace(/no prescaling|not divided/g, "1");
  return new Set(
    (spaced.match(/[a-z]+|\d+(\.\d+)?/g) ?? []).filter((word) => !IDLE.has(word)).map((word) => word.slice(0, 4)),
  );
}

function shared(ours: string, theirs: string): number {
  const terms = termsOf(theirs);
  return [...termsOf(ours)].filter((term) => terms.has(term)).length;
}

/** Our words for a value have to be more like theirs for that value than like theirs for any other. */
function checkValues(line: string, entry: Entry, { values }: TheirField, part: TheirPart) {
  const textOf = ({ name, description }: TheirField["values"][number]) => `${name} ${description}`;
  const likeness = (ours: string, theirs: string) => shared(ours, theirs) - termsOf(theirs).size / 1000;
  for (const theirs of values) {
    const short = theirs.value === undefined ? undefined : phrasingOf(entry.phrasings, theirs.value)?.short;
    if (!short) continue;
    const own = likeness(short, textOf(theirs));
    const isBest = own > 0 && values.every((other) => likeness(short, textOf(other)) <= own);
    record(
      `value ${line} / ${theirs.value} = ${short.replace(/(?<=^P[A-E])\d+$/, "")}`,
      isBest ? "agrees" : "unjudged",
      textOf(theirs),
      part,
    );
  }
}

function checkEntry(entry: Entry, all: readonly TheirField[], part: TheirPart) {
  const { place, names, subject, topic, layout, inRow } = entry;
  // The other layout's fields lie on the same bits.
  const fields = all.filter(({ name }) => !layout || name.slice(0, 2) === names[0]?.slice(0, 2));
  const line = lines[Number(names.at(-1)?.slice("LINE".length))]!;
  const mask = typeof place === "string" ? undefined : ownMask(place);
  const here = fields.filter((field) =>
    mask === undefined ? place === "all" || match(names.join(), field.name) : field.mask & mask,
  );
  const namesakes = fields.filter(({ name }) => match(names.join(), name));
  if (place === "all") found.add(line);
  if (entry.phrasings.length > 0) withValues.add(line);
  if (here.length + namesakes.length === 0) return;
  found.add(line);
  const exact = here.filter((field) => mask === undefined || (field.mask & ~mask) === 0n);
  if (mask !== undefined) {
    // stm32-data has names of its own, so only its bits count.
    const counted =
      part.source === "stm32-data" || (inRow && namesakes.length === 0)
        ? exact
        : exact.filter(({ name }) => isSpelledAs(entry, name));
    const theirs = unique([...here, ...namesakes].map((each) => `${each.name} 0x${each.mask.toString(16)}`)).join(", ");
    const agrees = counted.reduce((all, field) => all | field.mask, 0n) === mask;
    // A source may have one field for a whole port, or a wider one that starts at the same bit.
    const isWider = here.some(
      (field) =>
        (field.mask & mask) === mask &&
        (inRow || ((field.mask & -field.mask) === (mask & -mask) && isSpelledAs(entry, field.name))),
    );
    record(
      `place ${line}`,
      agrees
        ? "agrees"
        : isWider || (exact.length === here.length && counted.length === exact.length && here.length > 0)
          ? "unjudged"
          : "differs",
      theirs,
      part,
    );
  }
  for (const field of exact.filter((each) => mask === undefined || countBits(each.mask) === countBits(mask))) {
    if (place === "named" || place === "all" || place.length === 1) checkValues(line, entry, field, part);
    const ours = `${topic.replace("%", subject)} ${entry.phrasings.map(({ short }) => short).join(" ")}`;
    const theirs = `${field.name} ${field.description} ${field.values.map(({ description }) => description).join(" ")}`;
    record(
      `words ${line} / ${topic.replace("%", subject).replace(/\d+/g, "")}`,
      shared(ours, theirs) > 0 ? "agrees" : "unjudged",
      field.description.trim(),
      part,
    );
  }
}

function checkPart(part: TheirPart) {
  const plain = familyOf(part.part);
  if (!plain) return;
  const family = traceable(plain);
  for (const { peripheral, name, fields } of part.registers) {
    const entries = entriesFor(family, peripheral, name);
    const key = [
      part.source,
      ...entries.map(({ names }) => names),
      ...fields.map((each) => each.name + each.mask + each.values.length),
    ].join();
    if (!checked.has(key)) for (const entry of entries) checkEntry(entry, fields, part);
    checked.add(key);
  }
  // A part that lacks one of the peripherals on a shared line leaves its name out.
  for (const [value, ours] of interruptsOf(plain)) {
    const theirs = part.interrupts.filter((each) => each.value === value).map(({ name }) => name.toUpperCase());
    const terms = (name: string) =>
      name
        .toUpperCase()
        .replace(/(ADC|DAC)\d?/, "$1")
        .replace("CHANNEL", "CH")
        .split("_");
    const agrees = theirs.some(
      (name) =>
        terms(ours).every((term) => terms(name).includes(term)) ||
        terms(name).every((term) => terms(ours).includes(term)),
    );
    if (theirs.length > 0)
      record(
        `interrupt ${part.part.slice(0, 7)} ${value} ${ours}`,
        agrees ? "agrees" : "differs",
        unique(theirs).join(),
        part,
      );
  }
}

for (const source of [stm32Data(options.stm32Data), ...options.headers.map(stHeaders), atdfFiles(options.atdf)])
  for (const part of source) checkPart(part);

const tally: Record<string, Record<Verdict, number>> = {};
for (const [claim, byVerdict] of verdicts) {
  // One source that words a thing alike is enough, but any that puts it elsewhere is shown.
  const verdict = (["differs", "agrees", "unjudged"] as const).find((each) => byVerdict.has(each))!;
  (tally[claim.split(" ")[0]!] ??= { agrees: 0, unjudged: 0, differs: 0 })[verdict]++;
  if (verdict === "agrees" || (verdict === "unjudged" && !options.list)) continue;
  const parts = (names: string[]) =>
    unique(names.map((name) => name.replace(/^STM32/, "").slice(0, name.startsWith("AT") ? 12 : 4)))
      .slice(0, 6)
      .join(" ");
  const theirs = [...byVerdict.get(verdict)!]
    .slice(0, 3)
    .map(([text, names]) => `${text.slice(0, 70)} [${parts(names)}]`);
  console.log(`${verdict}: ${claim}: ${theirs.join("; ")}`);
}
const missing = lines.filter((line) => !found.has(line));
for (const line of missing) console.log(`in no source: ${line}`);
const unnamed = [...withValues].filter(
  (line) => ![...verdicts.keys()].some((claim) => claim.startsWith(`value ${line} /`)),
);
if (options.list) for (const line of unnamed) console.log(`values in no source: ${line}`);
console.table(tally);
console.log(`${withValues.size} lines have values, of which no source names those of ${unnamed.length}`);
console.log(`${lines.length} lines, of which ${missing.length} are in no source`);
