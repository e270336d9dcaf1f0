import { endOfName, endOfTrivia } from "../../c/preprocess/lexer";
import type { Token } from "../../c/preprocess/token";
import type { Source } from "../../c/source";
import { surroundingsOf, tokensOf, type Stretch } from "./bodies";
import { unrelatedTo } from "./statements";

/** Stands for the word being typed. */
export const HOLE = "__reglens_hole";

/** Stands for a statement or a condition that was left out. */
const ANYTHING = "__reglens_any";

/** The file, cut down to what bears on the cursor. It stays the same while the user types on in one word. */
export interface Draft {
  readonly text: string;
  /** Where `HOLE` is in `text`. */
  readonly hole: number;
  /** The word that it stands for, in the file itself. */
  readonly word: Stretch;
  /** After `->` or `.`. */
  readonly isMember: boolean;
}

const BEFORE_OPERAND = new Set("= |= &= ^= >>= | & ^ ~ + << >> == != ( ) , ? : case".split(" "));
const HEADS = new Set(["if", "else", "while", "for", "switch"]);
/** What is left of a line once the editor has closed the brackets. */
const CLOSERS = /[ \t)]*/y;
const STARTS_STATEMENT = /[\w*({}]|\+\+|--|$/y;

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

/** What finishes a statement that ends with its line, so that the next line is not read as part of it. */
function ending(text: string, statement: readonly Token[], from: number): { at: number; missing: string } {
  const closers = matchAt(CLOSERS, text, from) ?? "";
  const at = from + closers.length;
  const next = endOfTrivia(text, at, text.length);
  if (!/[\r\n]/.test(text.slice(at, next)) || matchAt(STARTS_STATEMENT, text, next) === undefined)
    return { at, missing: "" };
  const count = (bracket: string): number => statement.filter((token) => token.text === bracket).length;
  const unclosed = count("(") - count(")") - closers.replace(/\s/g, "").length;
  const head = statement[0]?.text ?? "";
  const isOpenEnded = HEADS.has(head) && (unclosed > 0 || closers.includes(")"));
  const stop = statement.at(-1)?.text === "case" ? ":;" : isOpenEnded || "{}".includes(text[next] ?? "") ? "" : ";";
  return { at, missing: ")".repeat(Math.max(0, unclosed)) + stop };
}

function without(text: string, stretches: readonly Stretch[], from: number, to: number, filling: string): string {
  const cuts = stretches.filter(({ start, end }) => from <= start && end <= to);
  return [...cuts, { start: to }].map(({ start }, i) => text.slice(cuts[i - 1]?.end ?? from, start)).join(filling);
}

/** Nothing where no register and no field can stand. That much is told without analysing anything. */
export function draftAt(source: Source, cursor: number): Draft | undefined {
  const { text } = source;
  let start = cursor;
  while (/\w/.test(text[start - 1] ?? "")) start--;
  const word = { start, end: endOfName(text, cursor) };
  const around = /\d/.test(text[start] ?? "") ? undefined : surroundingsOf(source, cursor);
  if (!around) return undefined;

  const before = tokensOf(source, around.landmark, start);
  const previous = before.at(-1)?.text ?? "";
  const isMember = previous === "->" || previous === ".";
  if (!isMember && !BEFORE_OPERAND.has(previous)) return undefined;
  const statement = before.slice(before.findLastIndex((token) => token.text === ";") + 1);
  const { at, missing } = ending(text, statement, word.end);

  const { body = { start, end: at }, elsewhere, end } = around;
  const own = text.slice(body.start, start) + HOLE + text.slice(word.end, at) + missing + text.slice(at, body.end);
  const head = without(text, elsewhere, 0, body.start, "\n");
  const middle = without(own, unrelatedTo(HOLE, own), 0, own.length, ANYTHING);
  const tail = without(text, elsewhere, body.end, end, "\n");
  return { text: head + middle + tail, hole: head.length + middle.indexOf(HOLE), word, isMember };
}

/** After these an operand is sure to follow, and a field's name is the likeliest. A plain `=` mostly takes a number. */
const OPENERS = /(?:(?:[|&^]=|(?<!\|)\|) |~)$/;

/** Whether the list may open by itself on the character that was just typed. */
export function opensUnasked({ text }: Source, { isMember, word }: Draft): boolean {
  return isMember ? text[word.start - 1] !== " " : OPENERS.test(text.slice(Math.max(0, word.start - 3), word.start));
}
