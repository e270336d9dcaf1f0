import { extract, formatAddress, formatHex, maskOf, maskOfAll } from "../../../svd/bits";
import type { Declaration } from "../../../svd/elements/declaration";
import type { Peripheral, Register, Span } from "../../../svd/model";
import type { SvdDocument } from "../../../svd/read";
import { factsOf } from "../../registers/join/from-svd";
import { bitsText } from "../../wording/registers";
import { diagram } from "../diagram/diagram";
import { bold, line, valueWithUsage } from "../hover/parts";
import { code, escapeMarkdown, table } from "../markdown";
import { declarationAt, documentOf, linkAt, type SvdFile } from "./document";
import { copiesOf, peripheralsOf, type Placed } from "./instances";

export interface SvdHover {
  readonly markdown: string;
  readonly span: Span;
}

const MOST_COPIES = 8;
const MOST_ROWS = 32;

/** What the file leaves the reader to work out: the address, what is inherited, and how the bits lie. */
export function svdHover(file: SvdFile, offset: number): SvdHover | undefined {
  const document = documentOf(file);
  if (!document) return undefined;
  const link = linkAt(document, offset);
  const span = link?.span ?? wordAt(file.text, offset);
  const declaration = link ? link.target : declarationAt(document.root, offset);
  const paragraphs = span && declaration ? describe(document, declaration).filter(Boolean) : [];
  return span && paragraphs.length > 0 ? { markdown: paragraphs.join("\n\n"), span } : undefined;
}

/** Not in prose, where a hover would only be in the way. */
function wordAt(text: string, offset: number): Span | undefined {
  const tagStart = text.lastIndexOf("<", offset);
  if (/^<(\/?description|!)/.test(text.slice(tagStart, tagStart + "</description".length))) return undefined;
  const isWord = (at: number): boolean => /[\w%#[\]:]/.test(text.charAt(at));
  let start = offset;
  let end = offset;
  while (isWord(start - 1)) start--;
  while (isWord(end)) end++;
  return start < end ? { start, end } : undefined;
}

function describe(document: SvdDocument, declaration: Declaration): string[] {
  switch (declaration.kind) {
    case "device":
      return [];
    case "peripheral":
      return describePeripheral(peripheralsOf(document, declaration));
    case "cluster":
    case "register":
      return describeMember(copiesOf(document, declaration));
    case "field":
      return describeField(document, declaration);
    case "enumeratedValues":
      return declaration.parent ? describeField(document, declaration.parent) : [];
  }
}

function describePeripheral([peripheral, ...others]: readonly Peripheral[]): string[] {
  if (!peripheral) return [];
  const { name, description, interrupts, registers } = peripheral;
  const rows = registers
    .toSorted((a, b) => a.offset - b.offset)
    .map((member) => [addressOf({ peripheral, member }), escapeMarkdown(member.path.slice(name.length + 1))]);
  return [
    heading(
      name,
      code(formatAddress(peripheral.baseAddress)),
      ...interrupts.map((irq) => `IRQ ${irq.value} ${escapeMarkdown(irq.name)}`),
    ),
    prose(description),
    shortTable(["Address", "Register"], rows),
    also(others.map((other) => `${escapeMarkdown(other.name)} ${code(formatAddress(other.baseAddress))}`)),
  ];
}

function describeMember([first, ...others]: readonly Placed[]): string[] {
  if (!first) return [];
  const { member } = first;
  const copies = also(others.map((other) => `${escapeMarkdown(other.member.path)} ${addressOf(other)}`));
  if (member.kind === "cluster") return [heading(member.path, addressOf(first)), prose(member.description), copies];
  const reset = member.resetValue === undefined ? [] : [`reset ${code(formatHex(member.resetValue, member.size))}`];
  return [
    heading(member.path, addressOf(first), `${member.size} bits`, member.access, ...reset),
    prose(member.description),
    layout(member),
    copies,
  ];
}

function describeField(document: SvdDocument, declaration: Declaration): string[] {
  const [placed] = declaration.parent ? copiesOf(document, declaration.parent) : [];
  if (placed?.member.kind !== "register") return [];
  const register = placed.member;
  const fields = register.fields.filter(({ nameSpan }) => nameSpan === declaration.nameSpan);
  const [field] = fields;
  if (!field) return [];
  const bits = `${bitsText(field)} of ${addressOf(placed)}`;
  const mask = `mask ${code(formatHex(maskOf(field), register.size))}`;
  const reset = register.resetValue === undefined ? [] : [`reset ${extract(register.resetValue, field)}`];
  const rows = field.enumeratedValues.map((entry) => [
    valueWithUsage(entry, field.width),
    escapeMarkdown(entry.name),
    escapeMarkdown(entry.description),
  ]);
  return [
    heading(`${register.path}.${field.name}`, bits, mask, field.access, ...reset),
    prose(field.description),
    layout(register, maskOfAll(fields)),
    shortTable(["Value", "Name", "Meaning"], rows),
  ];
}

function layout(register: Register, highlight?: bigint): string {
  const { size, fields } = factsOf(register, {});
  return fields.length > 0 ? diagram({ size, fields, highlight }) : "";
}

function addressOf({ peripheral, member }: Placed): string {
  const offset = BigInt(member.offset);
  return code(
    peripheral.device.hasAddresses ? formatAddress(peripheral.baseAddress + offset) : `+${formatHex(offset, 8)}`,
  );
}

function heading(name: string, ...facts: string[]): string {
  return line(bold(name), ...facts);
}

function prose(description: string): string {
  return description.split("\n").map(escapeMarkdown).join("  \n");
}

function shortTable(header: readonly string[], rows: readonly (readonly string[])[]): string {
  if (rows.length === 0) return "";
  const more = rows.length > MOST_ROWS ? `\n\nand ${rows.length - MOST_ROWS} more` : "";
  return table(header, rows.slice(0, MOST_ROWS)) + more;
}

function also(copies: readonly string[]): string {
  if (copies.length === 0) return "";
  const more = copies.length > MOST_COPIES ? ` and ${copies.length - MOST_COPIES} more` : "";
  return `Also ${copies.slice(0, MOST_COPIES).join(", ")}${more}`;
}
