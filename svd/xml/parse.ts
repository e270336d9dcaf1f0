import { XMLParser } from "fast-xml-parser";
import { LIMITS } from "../limits";
import type { Span } from "../model";
import type { Source } from "../source";
import { edited, type Excerpt } from "./excerpt";
import { mend } from "./mend";

export interface XmlElement extends Span {
  readonly tag: string;
  /** The only attribute that carries meaning in an SVD. */
  readonly derivedFrom: string | undefined;
  /** As they are written, with no reference resolved. */
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly XmlElement[];
  /** Its own text and that of markup inside it, with character references resolved. */
  readonly text: string;
}

/** A node of fast-xml-parser's ordered output: its tag is its first key. */
type OrderedNode = Readonly<Record<string | symbol, unknown>>;

const TEXT = "#text";
const ATTRIBUTES = ":@";
const NO_ATTRIBUTES = {};
const METADATA = XMLParser.getMetaDataSymbol() as symbol;
const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** fast-xml-parser refuses a whole document that has one of these tags. */
const REFUSED_TAGS = new Set(["__proto__", "constructor", "prototype"]);

const parser = new XMLParser({
  preserveOrder: true,
  captureMetaData: true,
  ignoreAttributes: false,
  attributeNamePrefix: "",
  transformTagName: (tag) => (REFUSED_TAGS.has(tag) ? `_${tag}` : tag),
  parseTagValue: false,
  processEntities: false,
  jPath: false,
});

/** Parses the element that the excerpt starts with, reporting damage rather than throwing. */
export function parseElement(source: Source, whole: Excerpt): XmlElement | undefined {
  const excerpt = { ...whole, text: whole.text.slice(0, LIMITS.elementLength) };
  if (whole.text.length > LIMITS.elementLength)
    source.reportLimit(inFile(whole, { start: 0, end: 1 }), "The length of an element", LIMITS.elementLength);

  const edits = mend(excerpt.text, {
    malformed: (span, message) => source.report(inFile(excerpt, span), "malformed-xml", message),
    tooDeep: (span) => source.reportLimit(inFile(excerpt, span), "The nesting of elements", LIMITS.nesting),
  });
  const mended = edited(excerpt, edits);

  function convert(node: OrderedNode): XmlElement {
    const tag = tagOf(node);
    const children: XmlElement[] = [];
    let text = "";
    for (const child of node[tag] as OrderedNode[]) {
      if (TEXT in child) text += resolveReferences(child[TEXT] as string);
      else {
        const element = convert(child);
        children.push(element);
        if (tag === "description") text += ` ${element.text} `;
      }
    }
    const { startIndex, endIndex } = node[METADATA] as { startIndex: number; endIndex: number };
    const { start, end } = inFile(mended, { start: startIndex, end: endIndex });
    const attributes = (node[ATTRIBUTES] ?? NO_ATTRIBUTES) as XmlElement["attributes"];
    return { tag, start, end, derivedFrom: attributes.derivedFrom?.trim(), attributes, children, text };
  }

  try {
    const root = (parser.parse(mended.text) as OrderedNode[]).find((node) => METADATA in node);
    return root && convert(root);
  } catch (error) {
    source.report(
      inFile(excerpt, { start: 0, end: 1 }),
      "malformed-xml",
      error instanceof Error ? error.message : String(error),
    );
    return undefined;
  }
}

function inFile(excerpt: Excerpt, { start, end }: Span): Span {
  return { start: excerpt.toFile(start), end: excerpt.toFile(end) };
}

function tagOf(node: OrderedNode): string {
  return Object.keys(node)[0] ?? "";
}

/** Only XML's own entities and character numbers: any other reference, like a bare `&`, stays as written. */
export function resolveReferences(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:(amp|lt|gt|quot|apos)|#(\d+|x[\da-fA-F]+));/g, (written, name?: string, code?: string) => {
    if (name) return ENTITIES[name] ?? written;
    const codePoint = Number(`0${code}`);
    return codePoint > 0 && codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : written;
  });
}
