import type { Span } from "../model";
import { parseNumber } from "../number";
import type { Source } from "../source";
import { foldSpace } from "../text";
import type { XmlElement } from "../xml/parse";
import type { Reference } from "./declaration";

/** Leaves room to add offsets up without losing precision. */
const LARGEST_COUNT = 2n ** 48n;
const QUOTED_LENGTH = 40;

/** Typed access to an element's children. A value that cannot be read is reported, and then counts as absent. */
export class ElementReader {
  constructor(
    readonly source: Source,
    private readonly xml: XmlElement,
  ) {}

  get tag(): string {
    return this.xml.tag;
  }

  get span(): Span {
    return { start: this.xml.start, end: this.xml.end };
  }

  has(tag: string): boolean {
    return this.find(tag) !== undefined;
  }

  child(tag: string): ElementReader | undefined {
    const xml = this.find(tag);
    return xml && new ElementReader(this.source, xml);
  }

  children(...tags: string[]): ElementReader[] {
    return this.xml.children.filter(({ tag }) => tags.includes(tag)).map((xml) => new ElementReader(this.source, xml));
  }

  /** On one line. An empty element counts as absent. */
  text(tag: string): string | undefined {
    const text = this.find(tag)?.text;
    return (text && foldSpace(text)) || undefined;
  }

  /** Lines in the file are only layout; the specification's line break is a literal `\n`. */
  description(): string | undefined {
    const text = this.text("description");
    return text?.includes("\\n") ? text.replace(/ ?\\n ?/g, "\n").trim() : text;
  }

  value<T>(tag: string, parse: (text: string) => T | undefined, expected: string): T | undefined {
    const text = this.text(tag);
    if (text === undefined) return undefined;
    const value = parse(text);
    if (value === undefined) {
      const shown = text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text;
      this.reportInvalid(tag, `<${tag}> must be ${expected}, not "${shown}"`);
    }
    return value;
  }

  bigint(tag: string): bigint | undefined {
    return this.value(tag, parseNumber, "a number");
  }

  number(tag: string): number | undefined {
    return this.value(tag, parseCount, "a number from 0 to 2^48");
  }

  boolean(tag: string): boolean {
    return ["true", "1"].includes(this.keyword(tag, ["true", "false", "1", "0"]) ?? "");
  }

  /** Vendors vary the letter case. */
  keyword<K extends string>(tag: string, keywords: readonly K[]): K | undefined {
    if (!this.has(tag)) return undefined;
    const match = (text: string): K | undefined => keywords.find((word) => word.toLowerCase() === text.toLowerCase());
    return this.value(tag, match, `one of ${keywords.join(", ")}`);
  }

  reference(tag: string): Reference | undefined {
    const path = this.text(tag);
    return path ? { path, span: this.spanOf(tag) } : undefined;
  }

  derivedFrom(): Reference | undefined {
    const path = this.xml.derivedFrom;
    if (!path) return undefined;
    const written = this.source.text.slice(this.xml.start, this.xml.end);
    const start = written.indexOf(path, written.indexOf("=", written.indexOf("derivedFrom")));
    return { path, span: { start: this.xml.start + start, end: this.xml.start + start + path.length } };
  }

  /** The text of the child `tag`, or this element's own tag if there is no such child. */
  spanOf(tag: string): Span {
    const child = this.find(tag);
    if (!child) return { start: this.xml.start + 1, end: this.xml.start + 1 + this.xml.tag.length };
    const written = this.source.text.slice(child.start, child.end);
    const text = child.text.trim();
    const at = text ? written.indexOf(text, written.indexOf(">")) : -1;
    if (at < 0) return { start: child.start, end: child.end };
    return { start: child.start + at, end: child.start + at + text.length };
  }

  reportInvalid(tag: string, message: string): void {
    this.source.report(this.spanOf(tag), "invalid-value", message);
  }

  /** Silent if the child has a value, whose fault is then reported already. */
  reportMissing(tag: string): void {
    if (this.text(tag) !== undefined) return;
    this.source.report(this.spanOf(tag), "missing-element", `<${this.tag}> has no <${tag}>`);
  }

  private find(tag: string): XmlElement | undefined {
    for (const child of this.xml.children) if (child.tag === tag) return child;
    return undefined;
  }
}

export function parseCount(text: string): number | undefined {
  const value = parseNumber(text);
  return value !== undefined && value <= LARGEST_COUNT ? Number(value) : undefined;
}
