import { allOnes, formatHex } from "../../../svd/bits";
import { meaningOf, type Usage } from "../../../svd/decode";
import type { Device, EnumeratedValue } from "../../../svd/model";
import type { Effect } from "../../meanings/changes";
import type { Behaviour, Fact, FactSource, Field, Place } from "../../registers/model";
import type { Register } from "../../registers/register";
import { addressText, meaningText, WRITE_EFFECTS } from "../../wording/registers";
import { shorten, summaryOf } from "../../wording/text";
import { code, escapeMarkdown, link } from "../markdown";

/** The pieces that every kind of hover is made of. All take plain text and give Markdown. */

const SOURCES: Readonly<Record<FactSource, string>> = {
  svd: "SVD",
  core: "Cortex-M core",
  header: "header",
  family: "built-in table",
  prose: "from its description",
  hint: "from a hint",
};

export function paragraphs(...parts: readonly (string | false | undefined)[]): string {
  return parts.filter(Boolean).join("\n\n");
}

export function line(...parts: readonly (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(" · ");
}

export function bold(text: string): string {
  return `**${escapeMarkdown(text)}**`;
}

export function title(name: string, summary: string): string {
  return summary ? `${bold(name)} — ${escapeMarkdown(summary)}` : bold(name);
}

/** What is left of a description after its summary. */
export function detailOf(description: string, summary: string): string {
  const rest = description.trim().startsWith(summary) ? description.trim().slice(summary.length) : description;
  return shorten(rest.trim(), 900)
    .split("\n")
    .filter((each) => each.trim() !== "")
    .map(escapeMarkdown)
    .join("  \n");
}

export function whereabouts(register: Register): string | undefined {
  const address = addressText(register);
  if (address) return register.onBus ? `register ${code(address)}` : code(address);
  return register.offset === undefined ? undefined : `offset ${code(formatHex(BigInt(register.offset), 8))}`;
}

export function links(source: FactSource, place: Place | undefined, declaration?: Place): string {
  if (source === "core") return line(SOURCES.core, declaration && link("header", declaration));
  return line(place && link(SOURCES[source], place), source !== "header" && declaration && link("header", declaration));
}

function sourced(text: string, { source }: Fact<unknown>): string {
  return source === "prose" || source === "hint" ? `${text} (${SOURCES[source]})` : text;
}

export function behaviours({ onWrite, onRead, writeProtected }: Behaviour): string[] {
  return [
    ...(onWrite ? [sourced(WRITE_EFFECTS[onWrite.value], onWrite)] : []),
    ...(onRead ? [sourced(onRead.value === "clear" ? "reading clears it" : "reading has a side effect", onRead)] : []),
    ...(writeProtected ? [sourced("write-protected", writeProtected)] : []),
  ];
}

/** As a datasheet's table has it: `rw`, `r`, `w1c`. */
export function accessMark({ access, onWrite }: Field): string {
  if (onWrite?.value === "oneToClear" || onWrite?.value === "zeroToClear")
    return onWrite.value === "oneToClear" ? "w1c" : "w0c";
  return access === "read-only" ? "r" : access === "write-only" || access === "writeOnce" ? "w" : "rw";
}

export function valueLabel({ value, dontCare }: EnumeratedValue, width: number): string {
  if (value === undefined) return "other";
  if (!dontCare) return value > 255n ? formatHex(value, width) : String(value);
  const digit = (bit: bigint): string => ((dontCare >> bit) & 1n ? "x" : String((value >> bit) & 1n));
  return `0b${Array.from({ length: width }, (_, i) => digit(BigInt(width - 1 - i))).join("")}`;
}

export function numberText(value: bigint, width: number): string {
  return value > 9n ? `${value} (${formatHex(value, width)})` : String(value);
}

/** A named value's number, and whether it holds only for reading or for writing. */
export function valueWithUsage(entry: EnumeratedValue, width: number): string {
  return valueLabel(entry, width) + (entry.usage === "read-write" ? "" : ` (${entry.usage})`);
}

export function meaningCell(field: Field, value: bigint, usage: Usage): string {
  const effect =
    usage === "write" &&
    field.width === 1 &&
    field.onWrite?.value.startsWith(value ? "one" : "zero") &&
    WRITE_EFFECTS[field.onWrite.value];
  const meaning = meaningText(meaningOf(field, value, usage));
  const about = summaryOf(field.description, meaning ? 50 : 110);
  return line(
    meaning && escapeMarkdown(meaning),
    about && (meaning ? `*${escapeMarkdown(about)}*` : escapeMarkdown(about)),
    effect,
  );
}

/** The chip's manual, and the Decoder. */
export function furtherLinks({ svd }: Register, decoderLink?: string): string {
  return line(manualLink(svd[0]?.peripheral.device), decoderLink && `[Decoder](${decoderLink})`);
}

export function manualLink(device: Device | undefined): string | undefined {
  return device?.manual && `[manual](${device.manual.url})`;
}

/** Where its sources disagree. */
export function notesOf({ notes = [] }: Register): string[] {
  return notes.map((note) => `*${escapeMarkdown(note)}*`);
}

export function registerLine(register: Register, decoderLink?: string): string {
  const facts = line(
    title(register.path, summaryOf(register.description, 60)),
    whereabouts(register),
    links(register.source, register.place),
    furtherLinks(register, decoderLink),
  );
  return [facts, ...notesOf(register)].join("  \n");
}

/** The bits that have a reset value. */
export function resetBitsOf({ resetValue, resetMask, size }: Register): bigint {
  return resetValue === undefined ? 0n : (resetMask ?? -1n) & allOnes(size);
}

export function digitsOf(size: number, digit: (bit: bigint) => string): string[] {
  return Array.from({ length: size }, (_, i) => digit(1n << BigInt(i)));
}

/** The diagram gives its top lane to the first fields, so those of the layout that a statement uses go first. */
export function fittingFirst(fields: readonly Field[], effect: Effect | undefined): Field[] {
  const isTouched = (field: Field): number => Number(!!effect?.changes.some(({ setting }) => setting.field === field));
  return fields.toSorted((a, b) => isTouched(b) - isTouched(a));
}
