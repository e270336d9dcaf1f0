import { fits } from "../../../svd/bits";
import type { EnumeratedValue } from "../../../svd/model";

/** Reads the `0 = …` rows of a description as named values. */

export interface Meanings {
  readonly values: readonly EnumeratedValue[];
  /** The description without those rows. */
  readonly description: string;
}

interface Row {
  readonly code: string;
  /** The end of a range such as `2-7`. */
  readonly last?: string;
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const CODE = String.raw`(?:0x[\da-f]+|(?:0b|\d*'b)[01x]+|\d*'[dh][\da-f]+|[01x]+b?|\d+)`;
const LEAD = String.raw`['"]?(${CODE}|(?:all )?others?(?: values?)?)['"]?(?: ?(?:~|-|\.\.|to) ?(${CODE}))? ?(?:=:?|:)(?![=\d]) ?`;
const DIGIT_TEXT = String.raw`['"]?(${CODE})['"]?() ?= ?`;
const AT_LINE_START = new RegExp(`^[ \\t]*(?:[-*] )?(?:${LEAD}|${DIGIT_TEXT})`, "gim");
/** After these a number is an index or an operand, not a value. */
const COUNTED = String.raw`\b(?:bits?|note|channel|mode|step|byte|case|port|pin|to|is|of|if|when|and|or)|[=+*/<>-]`;
const IN_LINE = new RegExp(`(?<=^|[\\s(,;])(?<!(?:${COUNTED}) )(?:${LEAD}|${DIGIT_TEXT})`, "gi");
const ELLIPSIS = /\.\.\.|…|\betc\b|\bso on\b/;
const LONGEST_RANGE = 32n;

export function readMeanings(description: string, width: number): Meanings | undefined {
  if (!/[=:]/.test(description)) return undefined;
  const lines = rowsOf(description, AT_LINE_START, /\n/);
  const inLine = lines.length < 2 ? rowsOf(description, IN_LINE, /\n|(?<=\.) /) : [];
  const rows = lines.length < 2 ? inLine : lines;
  if (rows.length < 2) return undefined;

  const isBinary = areBinary(rows, width);
  const values = rows.map((row) => valuesOf(row, isBinary, width));
  if (!values.every((entries) => entries !== undefined)) return undefined;
  const all = values.flat();
  // A value that comes twice belongs to two lists, for two modes or for reading and writing.
  if (new Set(all.map(({ value, dontCare }) => `${value} ${dontCare}`)).size < all.length) return undefined;

  const isOpenEnded = ELLIPSIS.test(description) && all.every(({ value }) => value !== undefined);
  return { values: isOpenEnded ? [...all, meaning("")] : all, description: without(rows, description) };
}

/** A row runs to the next one on its line, or else to `stop`. */
function rowsOf(description: string, lead: RegExp, stop: RegExp): Row[] {
  const matches = [...description.matchAll(lead)];
  return matches.map((match, index) => {
    const from = match.index + match[0].length;
    const next = matches[index + 1];
    const rest = description.slice(from, next?.index);
    const length = rest.search(next ? /\n/ : stop);
    const text = length < 0 ? rest : rest.slice(0, length);
    return {
      code: (match[1] ?? match[3] ?? "").toLowerCase(),
      last: match[2]?.toLowerCase(),
      text: text.trim().replace(/(?<!\.)[.,;]$/, ""),
      start: match.index,
      end: from + text.length,
    };
  });
}

function areBinary(rows: readonly Row[], width: number): boolean {
  const plain = rows.map(({ code }) => code).filter((code) => /^[\dx]+$/.test(code) && !/^0x[\da-f]/.test(code));
  if (!plain.every((code) => /^[01x]+$/.test(code))) return false;
  // Three bits of which the middle one does not matter look like a hexadecimal number.
  return plain.some((code) => code.length === width || /^0.|x/.test(code));
}

function numberOf(code: string, isBinary: boolean): Pick<EnumeratedValue, "value" | "dontCare"> | undefined {
  const bits =
    isBinary && /^[01x]+$/.test(code) ? code : /^(?:0b|\d*'b)([01x]+)$|^([01x]+)b$/.exec(code)?.slice(1).join("");
  const hex = /^(?:0x|\d*'h)([\da-f]+)$/.exec(code)?.[1];
  if (hex !== undefined && !(isBinary && bits)) return { value: BigInt(`0x${hex}`) };
  if (bits) {
    const dontCare = BigInt(`0b${bits.replaceAll("1", "0").replaceAll("x", "1")}`);
    return { value: BigInt(`0b${bits.replaceAll("x", "0")}`), ...(dontCare === 0n ? {} : { dontCare }) };
  }
  const decimal = /^(?:\d*'d)?(\d+)$/.exec(code)?.[1];
  return decimal === undefined ? undefined : { value: BigInt(decimal) };
}

function meaning(description: string, number?: Pick<EnumeratedValue, "value" | "dontCare">): EnumeratedValue {
  return { name: "", description, usage: "read-write", ...number };
}

/** Undefined when the row cannot be a value of the field. */
function valuesOf({ code, last, text }: Row, isBinary: boolean, width: number): EnumeratedValue[] | undefined {
  if (text === "") return undefined;
  if (code.includes("other")) return [meaning(text)];
  const first = numberOf(code, isBinary);
  const [low, high] = [first?.value, last ? numberOf(last, isBinary)?.value : first?.value];
  if (low === undefined || high === undefined || high < low || !fits(high, width)) return undefined;
  if (!last) return [meaning(text, first)];
  if (high - low >= LONGEST_RANGE) return undefined;
  return Array.from({ length: Number(high - low) + 1 }, (_, step) => meaning(text, { value: low + BigInt(step) }));
}

function without(rows: readonly Row[], description: string): string {
  const starts = [0, ...rows.map(({ end }) => end)];
  return starts
    .map((start, index) => description.slice(start, rows[index]?.start).trim())
    .filter((piece) => piece !== "")
    .join("\n");
}
