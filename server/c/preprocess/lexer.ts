import type { Source } from "../source";
import { makeToken, type Token, type TokenKind } from "./token";

export const SPLICE = /\\[ \t]*(?:\r\n?|\n)/y;
const SPLICES = new RegExp(SPLICE.source, "g");
const LINE_COMMENT = /(?:[^\r\n\\]+|\\[ \t]*(?:\r\n?|\n)|\\)*/y;
const NUMBER = /\.?\d(?:[eEpP][+-]|'\w|[\w.])*/y;
const QUOTED = /"(?:[^"\\\r\n]|\\(?:\r\n|[^]))*"|'(?:[^'\\\r\n]|\\(?:\r\n|[^]))*'/y;
const RAW_STRING = /"([^\s()\\]{0,16})\([^]*?\)\1"/y;
const PUNCTUATOR = /<<=|>>=|\.\.\.|->|\+\+|--|<<|>>|&&|\|\||##|::|[-+*/%&|^<>=!]=|[^]/y;
const LITERAL_PREFIX = /^(?:u8|[uUL])?R?$/;
const SPLICE_WINDOW = 1024;

export function endOfMatch(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}

function isBlank(code: number): boolean {
  return code <= 32 || code === 0xa0 || code === 0x3000 || code === 0xfeff;
}

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

const IN_NAMES = Uint8Array.from({ length: 128 }, (_, code) => Number(/[\w$]/.test(String.fromCharCode(code))));

function isNamePart(code: number): boolean {
  return code < 128 ? IN_NAMES[code] === 1 : code > 127 && !isBlank(code);
}

export function endOfName(text: string, at: number): number {
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    // Spelled out, since a call for each character is dear in code that is not optimised yet.
    if (code < 128 ? IN_NAMES[code] === 0 : isBlank(code)) break;
  }
  return at;
}

/** Where the comment at `at` ends, or `at` if none starts there. */
export function endOfComment(text: string, at: number): number {
  if (text[at] !== "/") return at;
  if (text[at + 1] === "/") return endOfMatch(LINE_COMMENT, text, at);
  if (text[at + 1] !== "*") return at;
  const close = text.indexOf("*/", at + 2);
  return close < 0 ? text.length : close + 2;
}

/** Where the literal that opens at `at` ends. A quote without its partner stands alone. */
export function endOfQuoted(text: string, at: number): number {
  const raw = text[at - 1] === "R" ? endOfMatch(RAW_STRING, text, at) : at;
  return raw > at ? raw : Math.max(at + 1, endOfMatch(QUOTED, text, at));
}

/** Skips white space, comments and line splices. */
export function endOfTrivia(text: string, at: number, end: number): number {
  while (at < end) {
    const code = text.charCodeAt(at);
    let next = at;
    if (code <= 32 || (code > 127 && isBlank(code))) next++;
    else if (code === 47) next = endOfComment(text, at);
    else if (code === 92) next = endOfMatch(SPLICE, text, at);
    if (next === at) break;
    at = next;
  }
  return at;
}

function endOfToken(text: string, at: number): number {
  const code = text.charCodeAt(at);
  if (code === 40 || code === 41 || code === 44 || code === 59) return at + 1;
  if (isDigit(code) || (code === 46 && isDigit(text.charCodeAt(at + 1)))) return endOfMatch(NUMBER, text, at);
  if (code === 34 || code === 39) return endOfQuoted(text, at);
  if (!isNamePart(code)) return endOfMatch(PUNCTUATOR, text, at);
  const end = endOfName(text, at);
  const quoted = (text[end] === '"' || text[end] === "'") && LITERAL_PREFIX.test(text.slice(at, end));
  return quoted ? endOfQuoted(text, end) : end;
}

/** As `endOfToken`, for a token that a line splice may cut in two. */
function endOfSplicedToken(text: string, at: number): number {
  let length = endOfToken(text.slice(at, at + SPLICE_WINDOW).replace(SPLICES, ""), 0);
  while (length > 0) {
    const past = endOfMatch(SPLICE, text, at);
    if (past === at) length--;
    at = Math.max(past, at + 1);
  }
  return at;
}

export function kindOf(spelling: string): TokenKind {
  const code = spelling.charCodeAt(0);
  const last = spelling.length > 1 ? spelling.charCodeAt(spelling.length - 1) : 0;
  if (last === 34) return "string";
  if (last === 39) return "character";
  if (isDigit(code) || (code === 46 && isDigit(spelling.charCodeAt(1)))) return "number";
  return isNamePart(code) ? "name" : "punctuator";
}

export function isOneToken(spelling: string): boolean {
  return endOfToken(spelling, 0) === spelling.length;
}

/** The preprocessing tokens of a stretch that holds no directive. With `pause`, it stops after the first `{` or `;`. */
export function lex(source: Source, from = 0, to = source.text.length, pause = false): Token[] {
  const { text } = source;
  const tokens: Token[] = [];
  for (let at = from; ;) {
    const start = endOfTrivia(text, at, to);
    if (start >= to) return tokens;
    const spaced = start > at && (text[at] !== "\\" || text.slice(at, start).replace(SPLICES, "") !== "");
    at = endOfToken(text, start);
    if (text[at] === "\\") at = Math.max(at, endOfSplicedToken(text, start));
    let spelling = text.slice(start, at);
    if (at - start > 2 && spelling.includes("\\")) spelling = spelling.replace(SPLICES, "");
    tokens.push(makeToken(kindOf(spelling), spelling, source, start, at, spaced));
    if (pause && (spelling === "{" || spelling === ";")) return tokens;
  }
}
