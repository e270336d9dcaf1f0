import { parseCount } from "../elements/reader";
import { LIMITS } from "../limits";
import type { Access, Element, Span } from "../model";
import { parseNumber } from "../number";
import type { Source } from "../source";
import { foldSpace } from "../text";
import { resolveReferences, type XmlElement } from "../xml/parse";

const ACCESS: ReadonlyMap<string, Access> = new Map([
  ["R", "read-only"],
  ["W", "write-only"],
  ["RW", "read-write"],
]);

/** An ATDF says everything in attributes. A value that cannot be read is reported, and then counts as absent. */
export class AtdfElement {
  constructor(
    readonly source: Source,
    private readonly xml: XmlElement,
  ) {}

  get tag(): string {
    return this.xml.tag;
  }

  get name(): string {
    return this.text("name")?.slice(0, LIMITS.nameLength) ?? "";
  }

  /** The name in its start tag. */
  get span(): Span {
    return { start: this.xml.start + 1, end: this.xml.start + 1 + this.xml.tag.length };
  }

  get heading(): Element {
    const position = this.source.positionAt(this.xml.start);
    return { name: this.name, description: this.text("caption") ?? "", position };
  }

  get access(): Access | undefined {
    return ACCESS.get(this.text("rw")?.toUpperCase() ?? "");
  }

  /** Follows a chain of tags, each a child of the one before. */
  all(...tags: string[]): AtdfElement[] {
    return tags
      .reduce(
        (found, tag) => found.flatMap(({ children }) => children.filter((child) => child.tag === tag)),
        [this.xml],
      )
      .map((xml) => new AtdfElement(this.source, xml));
  }

  text(attribute: string): string | undefined {
    const written = this.xml.attributes[attribute];
    return written && foldSpace(resolveReferences(written));
  }

  bigint(attribute: string): bigint | undefined {
    return this.parsed(attribute, parseNumber);
  }

  number(attribute: string): number | undefined {
    return this.parsed(attribute, parseCount);
  }

  /** Reports each that it lacks. */
  has(...attributes: string[]): boolean {
    const missing = attributes.find((attribute) => !this.text(attribute));
    if (missing) this.source.report(this.span, "missing-element", `<${this.tag}> has no ${missing}`);
    return !missing;
  }

  private parsed<T>(attribute: string, parse: (text: string) => T | undefined): T | undefined {
    const text = this.text(attribute);
    const value = text ? parse(text) : undefined;
    if (text && value === undefined)
      this.source.report(this.span, "invalid-value", `The ${attribute} of <${this.tag}> must be a number`);
    return value;
  }
}
