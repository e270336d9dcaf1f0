import { LIMITS } from "../limits";
import type { Span } from "../model";
import type { Source } from "../source";
import { edited, type Excerpt } from "./excerpt";
import { ATTRIBUTES, NAME } from "./markup";
import { mend } from "./mend";

export interface XmlElement extends Span {
  readonly tag: string;
  /** The only attribute that carries meaning in an SVD. */
  readonly derivedFrom: string | undefined;
  readonly children: readonly XmlElement[];
  /** Its own text and that of markup inside it, with character references resolved. */
  readonly text: string;
}

interface OpenElement extends XmlElement {
  end: number;
  readonly children: XmlElement[];
  text: string;
}

const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
const DERIVED_FROM = /^(?:[^"']|"[^"]*"|'[^']*')*?\sderivedFrom\s*=\s*(?:"([^"]*)"|'([^']*)')/;
const NONE: XmlElement[] = [];

/** An element that holds only text, an end tag or a start tag, after any text. Mended text has nothing else. */
const PIECE = new RegExp(
  String.raw`\s*(?:<(${NAME})>([^<]*)</\1>|(</)[^>]*>|<(${NAME})(${ATTRIBUTES})\s*(/?)>|([^<]+))`,
  "y",
);

/** Parses the element that the excerpt starts with, reporting damage rather than throwing. */
export function parseElement(source: Source, whole: Excerpt): XmlElement | undefined {
  const excerpt = { ...whole, text: whole.text.slice(0, LIMITS.elementLength) };
  if (whole.text.length > LIMITS.elementLength)
    source.reportLimit(inFile(whole, { start: 0, end: 1 }), "The length of an element", LIMITS.elementLength);

  const edits = mend(excerpt.text, {
    malformed: (span, message) => source.report(inFile(excerpt, span), "malformed-xml", message),
    tooDeep: (span) => source.reportLimit(inFile(excerpt, span), "The nesting of elements", LIMITS.nesting),
  });
  return treeOf(edited(excerpt, edits));
}

function treeOf({ text, toFile }: Excerpt): XmlElement | undefined {
  const open: OpenElement[] = [];
  PIECE.lastIndex = 0;
  for (let match; (match = PIECE.exec(text));) {
    const { 1: leaf, 2: value = "", 3: closing, 4: opening, 5: attributes = "", 6: selfClosing, 7: words } = match;
    const tag = leaf ?? opening;
    const parent = open[open.length - 1];
    let element: OpenElement | undefined;
    if (tag) {
      const start = toFile(text.indexOf("<", match.index));
      const derivedFrom = attributes ? DERIVED_FROM.exec(attributes)?.slice(1).join("").trim() : undefined;
      element = {
        tag,
        start,
        end: start,
        derivedFrom,
        children: leaf ? NONE : [],
        text: resolveReferences(value.trim()),
      };
      parent?.children.push(element);
      if (opening && !selfClosing) open.push(element);
    } else if (closing) element = open.pop();
    else if (parent && words) parent.text += resolveReferences(words.trim());

    if (!element || element === open[open.length - 1]) continue;
    element.end = toFile(PIECE.lastIndex);
    const holder = open[open.length - 1];
    if (!holder) return element;
    if (holder.tag === "description") holder.text += ` ${element.text} `;
  }
  return undefined;
}

function inFile(excerpt: Excerpt, { start, end }: Span): Span {
  return { start: excerpt.toFile(start), end: excerpt.toFile(end) };
}

/** Only XML's own entities and character numbers: any other reference, like a bare `&`, stays as written. */
function resolveReferences(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:(amp|lt|gt|quot|apos)|#(\d+|x[\da-fA-F]+));/g, (written, name?: string, code?: string) => {
    if (name) return ENTITIES[name] ?? written;
    const codePoint = Number(`0${code}`);
    return codePoint > 0 && codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : written;
  });
}
