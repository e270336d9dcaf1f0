import { XMLParser } from "fast-xml-parser";
import { LIMITS } from "../limits";
import type { Span } from "../model";
import type { Source } from "../source";
import { LITERAL_LESS_THAN, mend } from "./mend";

export interface XmlElement extends Span {
  readonly tag: string;
  /** The only attribute that carries meaning in an SVD. */
  readonly derivedFrom: string | undefined;
  readonly children: readonly XmlElement[];
  /** Its own text and that of markup inside it, with character references resolved. */
  readonly text: string;
}

/** Text taken from a file, and the way back from an offset in it to one in the file. */
export interface Excerpt {
  readonly text: string;
  toFile(offset: number): number;
}

/** A node of fast-xml-parser's ordered output: its tag is its first key. */
type OrderedNode = Readonly<Record<string | symbol, unknown>>;

const TEXT = "#text";
const CDATA = "#cdata";
const ATTRIBUTES = ":@";
const METADATA = XMLParser.getMetaDataSymbol() as symbol;
const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

const parser = new XMLParser({
  preserveOrder: true,
  captureMetaData: true,
  ignoreAttributes: false,
  attributeNamePrefix: "",
  ignorePiTags: true,
  cdataPropName: CDATA,
  trimValues: false,
  parseTagValue: false,
  processEntities: false,
  jPath: false,
});

/** Parses the element that the excerpt starts with, reporting damage rather than throwing. */
export function parseElement(source: Source, excerpt: Excerpt): XmlElement | undefined {
  const inFile = (start: number, end: number): Span => ({
    start: excerpt.toFile(start),
    // The end tags that mending adds lie past the excerpt's end.
    end: excerpt.toFile(Math.min(end, excerpt.text.length)),
  });
  const mended = mend(excerpt.text, {
    malformed: ({ start, end }, message) => source.report(inFile(start, end), "malformed-xml", message),
    tooDeep: ({ start, end }) => source.reportLimit(inFile(start, end), "The nesting of elements", LIMITS.nesting),
  });

  function convert(node: OrderedNode): XmlElement {
    const tag = tagOf(node);
    const children: XmlElement[] = [];
    let text = "";
    for (const child of node[tag] as OrderedNode[]) {
      if (TEXT in child) text += resolveReferences(child[TEXT] as string);
      else if (CDATA in child) text += (child[CDATA] as OrderedNode[])[0]?.[TEXT] ?? "";
      else {
        const element = convert(child);
        children.push(element);
        if (tag === "description") text += element.text || " ";
      }
    }
    const { startIndex, endIndex } = node[METADATA] as { startIndex: number; endIndex: number };
    const { start, end } = inFile(startIndex, endIndex);
    const derivedFrom = (node[ATTRIBUTES] as Record<string, string> | undefined)?.derivedFrom?.trim();
    return { tag, start, end, derivedFrom, children, text };
  }

  try {
    const root = (parser.parse(mended) as OrderedNode[]).find((node) => METADATA in node);
    return root && convert(root);
  } catch (error) {
    source.report(inFile(0, 1), "malformed-xml", error instanceof Error ? error.message : String(error));
    return undefined;
  }
}

function tagOf(node: OrderedNode): string {
  return Object.keys(node)[0] ?? "";
}

/** Only XML's own entities and character numbers: any other reference, like a bare `&`, stays as written. */
function resolveReferences(text: string): string {
  const restored = text.includes(LITERAL_LESS_THAN) ? text.replaceAll(LITERAL_LESS_THAN, "<") : text;
  if (!restored.includes("&")) return restored;
  return restored.replace(
    /&(?:(amp|lt|gt|quot|apos)|#(\d+|x[\da-fA-F]+));/g,
    (written, name?: string, code?: string) => {
      if (name) return ENTITIES[name] ?? written;
      const codePoint = Number(`0${code}`);
      return codePoint > 0 && codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : written;
    },
  );
}
