import { LIMITS } from "../limits";
import type { Span } from "../model";
import type { Edit } from "./excerpt";
import { CDATA_START, endOfOpaque, NAME, OPAQUE_START } from "./markup";
import { CUT } from "./skeleton";

/** The elements that hold other elements, by how deep they lie. Only a cluster may hold one of its own rank. */
const RANKS: ReadonlyMap<string, number> = new Map(
  [
    ["device"],
    ["cpu", "peripherals"],
    ["peripheral"],
    ["addressBlock", "interrupt", "registers", CUT],
    ["cluster"],
    ["register"],
    ["fields"],
    ["field"],
    ["enumeratedValues"],
    ["enumeratedValue"],
  ].flatMap((tags, rank) => tags.map((tag) => [tag, rank] as const)),
);

/** Text, and elements that hold only text. They are most of an SVD, and need no mending. */
const VALUES = String.raw`(?:[^<]*<(?!(?:${[...RANKS.keys()].join("|")})>)(?<value>${NAME})>[^<]*</\k<value>>){0,50}`;
const SOME_VALUES = new RegExp(VALUES, "y");
const ATTRIBUTES = String.raw`(?:\s+${NAME}\s*=\s*(?:"[^"<]*"|'[^'<]*')){0,64}`;
const TOKEN = String.raw`(${OPAQUE_START})|</(${NAME})\s*>|<(${NAME})${ATTRIBUTES}\s*(/?)>|<`;

/** Those that are still of use when the text stops inside them. */
const LISTS = new Set(["device", "peripherals", "registers", "cluster"]);

export interface Damage {
  malformed(span: Span, message: string): void;
  tooDeep(span: Span): void;
}

interface OpenTag extends Span {
  readonly tag: string;
  /** Undefined for an element that holds a value, and for everything inside one. */
  readonly rank: number | undefined;
}

/**
 * The edits that make the text's first element plain, well-formed tags and text. An XML parser gives up at the first fault, or nests the
 * rest wrongly; mended, a fault stays where it is, and text that stops early keeps its whole elements.
 */
export function mend(text: string, damage: Damage): Edit[] {
  return new Mender(text, damage).run();
}

class Mender {
  private readonly edits: Edit[] = [];
  private readonly open: OpenTag[] = [];
  /** How many start tags past the nesting limit still await their end tags. */
  private excess = 0;
  private escaped = 0;

  constructor(
    private readonly text: string,
    private readonly damage: Damage,
  ) {}

  run(): Edit[] {
    const { text, open, edits } = this;
    const token = new RegExp(TOKEN, "g");
    for (let match; (match = token.exec(text));) {
      const { 1: opener, 2: closing, 3: opening, 4: selfClosing } = match;
      const span = { start: match.index, end: token.lastIndex };
      if (opener) {
        const end = endOfOpaque(text, span.start, opener);
        if (end === undefined) {
          this.damage.malformed(span, `${opener} is never closed`);
          return this.stopAt(span.start);
        }
        edits.push({
          start: span.start,
          end,
          text: opener === CDATA_START ? unwrapped(text.slice(span.end, end)) : "",
        });
        token.lastIndex = end;
      } else if (opening) {
        this.startTag(opening, span, selfClosing === "/");
      } else if (closing) {
        this.endTag(closing, span);
        if (open.length === 0) return [...edits, { start: span.end, end: text.length, text: "" }];
      } else {
        this.makeText(span, "This < starts no valid tag; in text, write &lt;");
      }
      if (this.escaped > LIMITS.problems) return this.stopAt(token.lastIndex);
      if (open.length > 0 && open.length < LIMITS.nesting) {
        SOME_VALUES.lastIndex = token.lastIndex;
        if (SOME_VALUES.test(text)) token.lastIndex = SOME_VALUES.lastIndex;
      }
    }
    return this.stopAt(text.length);
  }

  private startTag(tag: string, span: Span, isEmpty: boolean): void {
    const { open } = this;
    if (open.length >= LIMITS.nesting && !isEmpty) {
      if (this.excess++ === 0) this.damage.tooDeep(span);
      this.makeText(span);
      return;
    }
    const isInValue = open.length > 0 && open.at(-1)?.rank === undefined;
    const rank = isInValue ? undefined : RANKS.get(tag);
    if (rank !== undefined) {
      const holder = open.findLastIndex(
        (outer) => (outer.rank ?? 0) < rank || (tag === "cluster" && outer.tag === tag),
      );
      this.abandonFrom(Math.max(holder, 0) + 1, span.start);
    }
    if (!isEmpty) open.push({ tag, rank, start: span.start, end: span.end });
  }

  private endTag(tag: string, span: Span): void {
    const { open } = this;
    const depth = open.at(-1)?.tag === tag ? open.length - 1 : open.findLastIndex((outer) => outer.tag === tag);
    if (this.excess > 0 && (depth < 0 || depth === open.length - 1)) {
      this.excess--;
      this.makeText(span);
    } else if (depth < 0) {
      this.makeText(span, `</${tag}> has no start tag`);
    } else {
      this.excess = 0;
      this.abandonFrom(depth + 1, span.start);
      this.open.pop();
    }
  }

  /** An unclosed register or the like is closed at `offset`; any other tag, such as `<br>`, is taken for text. */
  private abandonFrom(depth: number, offset: number): void {
    while (this.open.length > depth) {
      const unclosed = this.open.pop() as OpenTag;
      this.damage.malformed(unclosed, `<${unclosed.tag}> is never closed`);
      if (unclosed.rank === undefined) this.makeText(unclosed);
      else this.edits.push({ start: offset, end: offset, text: `</${unclosed.tag}>` });
    }
  }

  private makeText(span: Span, message?: string): void {
    this.escaped++;
    this.edits.push({ start: span.start, end: span.start + 1, text: "&lt;" });
    if (message) this.damage.malformed(span, message);
  }

  /** Drops the element that is cut short, which may have lost its address or size, and closes the lists around it. */
  private stopAt(offset: number): Edit[] {
    const { text, open } = this;
    const innermost = open.at(-1);
    if (innermost) this.damage.malformed(innermost, `<${innermost.tag}> is never closed`);
    const isUsable = ({ tag, start }: OpenTag): boolean =>
      LISTS.has(tag) || (tag === "peripheral" && text.slice(start, offset).includes(`<${CUT}/>`));
    const broken = open.find((outer) => !isUsable(outer));
    const start = broken?.start ?? offset;
    const kept = open.filter((outer) => outer.start < start);
    const endTags = kept.reverse().map(({ tag }) => ({ start, end: start, text: `</${tag}>` }));
    return [...this.edits.filter(({ end }) => end <= start), ...endTags, { start, end: text.length, text: "" }];
  }
}

/** The rest of a CDATA section as ordinary text. */
function unwrapped(section: string): string {
  return section.slice(0, -"]]>".length).replaceAll("&", "&amp;").replaceAll("<", "&lt;");
}
