import { XMLParser } from "fast-xml-parser";
import { findRoot } from "../../svd/xml/markup";
import { asArray, asObject } from "./json";

export interface XmlElement {
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly XmlElement[];
  readonly text: string;
}

const ENTITIES: Readonly<Record<string, string>> = { quot: '"', apos: "'", lt: "<", gt: ">", amp: "&" };
const EMPTY: XmlElement = { tag: "", attributes: {}, children: [], text: "" };

/** The root element of a tool's project file; an empty one if it is not XML. A DTD is stepped over unread. */
export function parseXml(text: string): XmlElement {
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: "",
    parseTagValue: false,
    processEntities: false,
  });
  try {
    return elementsOf(parser.parse(text.slice(findRoot(text)?.start ?? text.length)))[0] ?? EMPTY;
  } catch {
    return EMPTY;
  }
}

function elementsOf(nodes: unknown): XmlElement[] {
  return asArray(nodes).flatMap((node) => {
    const { ":@": attributes, ...content } = asObject(node);
    const [tag, children] = Object.entries(content)[0] ?? [];
    if (tag === undefined || tag === "#text" || tag.startsWith("?")) return [];
    return {
      tag,
      attributes: Object.fromEntries(
        Object.entries(asObject(attributes)).map(([name, value]) => [name, unescape(value)]),
      ),
      children: elementsOf(children),
      text: asArray(children)
        .map((child) => unescape(asObject(child)["#text"] ?? ""))
        .join(""),
    };
  });
}

function unescape(value: unknown): string {
  return String(value).replace(/&(quot|apos|lt|gt|amp);/g, (entity, name: string) => ENTITIES[name] ?? entity);
}

/** Follows a chain of tags, each at any depth below the one before. */
export function descendants(element: XmlElement, ...tags: string[]): XmlElement[] {
  const [tag, ...rest] = tags;
  if (tag === undefined) return [element];
  return element.children.flatMap((child) =>
    child.tag === tag ? descendants(child, ...rest) : descendants(child, ...tags),
  );
}

export function textsOf(element: XmlElement, ...tags: string[]): string[] {
  return descendants(element, ...tags)
    .map(({ text }) => text)
    .filter(Boolean);
}
