import { closingBracket } from "../preprocess/substitute";
import { tokenAt, type Token } from "../preprocess/token";
import type { Attributes } from "./ast";
import { parseConstant } from "./constant-parser";
import { isKeyword, RECORD_WORDS, TYPE_WORDS } from "./keywords";

/** The types that compilers for the 8051 and the PIC have for registers and their bits. */

interface SpecialType {
  readonly words: readonly string[];
  readonly attributes: Attributes;
}

const BYTE: SpecialType = { words: ["volatile", "unsigned", "char"], attributes: { special: true } };
const WORD: SpecialType = { words: ["volatile", "unsigned", "short"], attributes: { special: true } };
const SPECIAL_BIT: SpecialType = { words: ["volatile", "_Bool"], attributes: { special: true, bit: "added" } };
const BIT: SpecialType = { words: ["_Bool"], attributes: { bit: "counted" } };

const TYPES: ReadonlyMap<string, SpecialType> = new Map(
  Object.entries({ sfr: BYTE, sfr16: WORD, sbit: SPECIAL_BIT, bit: BIT }).flatMap(([word, type]) => [
    [word, type],
    [`__${word}`, type],
  ]),
);
const TAKE_A_NUMBER = new Set(["interrupt", "using", "__interrupt", "__using"]);
const MEMORIES = new Set(["xdata", "idata", "pdata", "bdata", "code", "data"]);
const AFTER_NAME = new Set([";", "=", "@", ",", "__at"]);

/** Past SDCC's `__at (0x80)` or `__at 0x80`, if that is what stands at `i`. */
function pastPlacement(tokens: readonly Token[], i: number): number {
  if (tokens[i]?.text !== "__at") return i;
  return (tokens[i + 1]?.text === "(" ? closingBracket(tokens, i + 1) : i + 1) + 1;
}

/** Keil's `TCON^4` is a bit of the register, so it starts from the register's address. */
function addressIn(tokens: readonly Token[], isType: (name: string) => boolean): Attributes["at"] {
  const [first, second] = tokens;
  if (first?.kind !== "name" || second?.text !== "^") return parseConstant(tokens, isType);
  const words = ["(", "unsigned", ")", "&"].map((text) =>
    tokenAt(first, /\w/.test(text) ? "name" : "punctuator", text),
  );
  return parseConstant([...words, ...tokens], isType);
}

/**
 * What to put for the word at `i`, if it is the type of such a declaration and no name of the program's own.
 * Keil gives the address as an initialiser, which is then taken in too. `last` is the last token that it replaces.
 */
export function specialTypeAt(
  tokens: readonly Token[],
  i: number,
  isType: (name: string) => boolean,
): { tokens: Token[]; attributes: Attributes; last: number } | undefined {
  const keyword = tokens[i] as Token;
  const type = TYPES.get(keyword.text);
  if (!type || isType(keyword.text) || RECORD_WORDS.has(tokens[i - 1]?.text ?? "")) return undefined;
  const at = pastPlacement(tokens, i + 1);
  const [name, after] = [tokens[at], tokens[at + 1]?.text ?? ""];
  if (name?.kind !== "name" || isKeyword(name.text) || !AFTER_NAME.has(after)) return undefined;
  const words = type.words.map((word) => tokenAt(keyword, "name", word));
  const end = after === "=" && type.attributes.special ? tokens.findIndex(({ text }, k) => k > at && text === ";") : -1;
  if (end < 0) return { tokens: words, attributes: type.attributes, last: i };
  const attributes = { ...type.attributes, at: addressIn(tokens.slice(at + 2, end), isType) };
  return { tokens: [...words, name], attributes, last: end - 1 };
}

/** How many tokens from `i` on are Keil C51's and say nothing of registers: `interrupt 1`, or a memory's name. */
export function lengthOfC51Word(tokens: readonly Token[], i: number): number {
  const word = tokens[i]?.text ?? "";
  const after = tokens[i + 1];
  if (TAKE_A_NUMBER.has(word)) return after?.kind === "number" ? 2 : 0;
  if (!MEMORIES.has(word) || !TYPE_WORDS.has(tokens[i - 1]?.text ?? "")) return 0;
  // In `char data asm("x")` it is the variable's own name.
  return Number(after?.kind === "name" && !/^(_|asm$)/.test(after.text));
}
