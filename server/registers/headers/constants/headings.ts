import { memoize } from "../../../../base/memoize";
import { partitionPoint } from "../../../../base/sorted";
import { commentText } from "../../../c/comments";
import type { Macro } from "../../../c/preprocess/macro";
import { macrosIn } from "../../../c/preprocess/scan";
import type { Source } from "../../../c/source";
import { HEADINGS, REPEATS, SUFFIXES } from "../../names/spellings";
import { keyOf, prefixesOf } from "../../names/words";
import { definitionsAfter, type Definition, type Definitions } from "../definitions";
import { splitSuffix, type Candidate } from "./families";
import { areBitNumbers } from "./roles";

/** Constants that only a comment ties to their register: "TCA.CTRLA bit masks and bit positions". */

export interface Heading {
  /** Whether it speaks of the register with this name, in upper case and with `_` for any dot. */
  isAbout(name: string): boolean;
  /** As it is written. */
  readonly name: string;
  readonly source: Source;
  /** The text under it. */
  readonly start: number;
  end: number;
  /** What the names start with that an earlier register has too. */
  readonly repeated: string[];
}

const LINE_OF_COMMENT = /^[ \t]*(?:\/\*.*\*\/|\/\/.*)[ \t]*\r?$|^[ \t]*\/\*/gm;

function headingOf(name: string, source: Source, start: number): Heading {
  const pattern = new RegExp(`^${name.replaceAll(".", "_").replace(/[xn]/g, "[A-Z\\d]?")}$`);
  return { isAbout: (each) => pattern.test(each), name, source, start, end: source.text.length, repeated: [] };
}

const headingsIn = memoize((source: Source): Heading[] => {
  const headings: Heading[] = [];
  let open: Heading | undefined;
  for (const { index: start, 0: line } of source.text.matchAll(LINE_OF_COMMENT)) {
    const end = start + line.length;
    const text = commentText({ source, start, end: start + line.trimEnd().length }).replace(/\s*\*+$/, "");
    const repeated = REPEATS.exec(text)?.slice(1).find(Boolean);
    if (repeated) open?.repeated.push(repeated);
    const name = repeated ? undefined : HEADINGS.map((pattern) => pattern.exec(text)?.[1]).find(Boolean);
    const startsParagraph = /\n\s*\n$/.test(source.text.slice(Math.max(0, start - 8), start));
    if (repeated || (!name && (!startsParagraph || text === ""))) continue;
    if (open) open.end = start;
    open = name ? headingOf(name, source, end) : undefined;
    if (open) headings.push(open);
  }
  return headings;
});

export function headingsAbout(names: readonly string[], source: Source): Heading[] {
  return headingsIn(source).filter(({ isAbout }) => names.some(isAbout));
}

export const macrosNamedBy = memoize(({ source, isAbout }: Heading): Macro[] =>
  macrosIn(source).filter(({ name }) => isAbout(keyOf(name))),
);

/** A field's named values may stand far from its mask, in an enumeration. */
function maskBeside({ name }: Definition, definitions: Definitions): Definition | undefined {
  const keys = prefixesOf(keyOf(name)).flatMap((base) => SUFFIXES.mask.map((suffix) => `${base}_${suffix}`));
  const [mask] = keys.flatMap((key) => definitions.spelled(key));
  return mask === undefined ? undefined : definitions.get(mask);
}

export function headingAbove(constant: Definition, definitions: Definitions): Heading | undefined {
  const macro = constant.macro ?? maskBeside(constant, definitions)?.macro;
  if (!macro) return undefined;
  const headings = headingsIn(macro.source);
  const heading = headings[partitionPoint(headings, ({ start }) => start < macro.start) - 1];
  return heading && macro.start < heading.end ? heading : undefined;
}

function constantsOf({ source, start, end, repeated }: Heading, definitions: Definitions): Definition[] {
  const own: Definition[] = [];
  for (const definition of definitionsAfter({ source, start }, definitions)) {
    if (definition.range.start >= end || definition.constant === undefined) break;
    own.push(definition);
  }
  const isRepeated = (name: string, head: string): boolean => name === head || splitSuffix(name)?.base === head;
  const earlier = repeated.flatMap((head) =>
    [head, ...definitions.startingWith(`${keyOf(head)}_`)].filter((name) => isRepeated(name, head)),
  );
  const all = [...own, ...earlier.flatMap((name) => definitions.get(name) ?? [])];
  const masks = all.flatMap(({ name }) => splitSuffix(name) ?? []).filter(({ clue }) => clue === "mask");
  const values = masks
    .flatMap(({ base }) => definitions.startingWith(`${keyOf(base)}_`))
    .flatMap((name) => definitions.get(name) ?? [])
    .filter(({ macro }) => !macro);
  return [...all, ...values];
}

/** A heading over bit numbers, or one that gives the peripheral too, lists all that its register has. Others may not. */
export function candidatesBelow(headings: readonly Heading[], definitions: Definitions): Candidate[] {
  const found = new Map<string, Candidate>();
  for (const heading of headings) {
    const peripheral = /^(.*)\./.exec(heading.name)?.[1];
    const prefix = peripheral ?? /^([^_]+)_/.exec(heading.name)?.[1];
    for (const definition of constantsOf(heading, definitions)) {
      const { name } = definition;
      const rest = prefix && name.startsWith(`${prefix}_`) ? name.slice(prefix.length + 1) : name;
      found.set(name, { definition, rest, tie: peripheral === undefined ? "nearness" : "listing" });
    }
  }
  const candidates = [...found.values()];
  return areBitNumbers(candidates, 8) ? candidates.map((each) => ({ ...each, tie: "listing" })) : candidates;
}
