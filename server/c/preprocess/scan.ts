import type { Source } from "../source";
import { endOfComment, endOfName, endOfQuoted, endOfTrivia } from "./lexer";
import { Macro } from "./macro";

const KINDS = [
  "if",
  "ifdef",
  "ifndef",
  "elif",
  "elifdef",
  "elifndef",
  "else",
  "endif",
  "include",
  "include_next",
  "undef",
  "pragma",
  "error",
] as const;

export interface PlainDirective {
  readonly directive: (typeof KINDS)[number] | "ignored";
  readonly hash: number;
  /** Just past the directive's word. */
  readonly start: number;
  readonly end: number;
}

export type Directive = Macro | PlainDirective;

const LANDMARK = /[#"']|\/[*/]/g;
const LANDMARK_IN_DIRECTIVE = /[\r\n"']|\/[*/]|\\[ \t]*(?:\r\n?|\n)/g;
const scans = new WeakMap<Source, readonly Directive[]>();

/** Skips the comment or literal whose opening mark ends at `at`. */
export function skipLandmark(text: string, at: number): number {
  const mark = text[at - 1];
  if (mark === "*" || mark === "/") return endOfComment(text, at - 2);
  const separatesDigits = mark === "'" && /(?<![\w$])\d[\w']*$/.test(text.slice(Math.max(0, at - 80), at));
  return separatesDigits ? at : endOfQuoted(text, at - 1);
}

function endOfDirective(text: string, at: number): number {
  for (;;) {
    const from = at;
    LANDMARK_IN_DIRECTIVE.lastIndex = at;
    if (!LANDMARK_IN_DIRECTIVE.test(text)) return text.length;
    at = LANDMARK_IN_DIRECTIVE.lastIndex;
    const mark = text[at - 1];
    if (mark !== "\n" && mark !== "\r") at = skipLandmark(text, at);
    else if (!followsBackslash(text, at - 1, from)) return at - 1;
  }
}

function followsBackslash(text: string, at: number, from: number): boolean {
  while (at >= from && text.charCodeAt(at) <= 32) at--;
  return at >= from && text[at] === "\\";
}

/** Whether only blanks lie between `at` and the start of its line, or `cleared` up to which the line holds no code. */
function opensLine(text: string, at: number, cleared: number): boolean {
  while (at > 0 && (text[at - 1] === " " || text[at - 1] === "\t" || text[at - 1] === "\f")) at--;
  return at === 0 || at === cleared || text[at - 1] === "\n" || text[at - 1] === "\r";
}

function readDirective(source: Source, hash: number): Directive {
  const { text } = source;
  const end = endOfDirective(text, hash + 1);
  const wordStart = endOfTrivia(text, hash + 1, end);
  const start = Math.min(end, endOfName(text, wordStart));
  if (start - wordStart === 6 && text.startsWith("define", wordStart)) {
    const name = endOfTrivia(text, start, end);
    const nameEnd = endOfName(text, name);
    if (name < end && nameEnd > name) return new Macro(text.slice(name, nameEnd), source, hash, name, end);
  }
  const word = text.slice(wordStart, start);
  return { directive: KINDS.find((kind) => kind === word) ?? "ignored", hash, start, end };
}

/** A file's directives in order. It depends on the text alone, so every file that includes this one shares it. */
export function scan(source: Source): readonly Directive[] {
  const known = scans.get(source);
  if (known) return known;
  const { text } = source;
  const directives: Directive[] = [];
  let cleared = -1;
  for (let at = 0; ;) {
    LANDMARK.lastIndex = at;
    if (!LANDMARK.test(text)) break;
    at = LANDMARK.lastIndex;
    if (text[at - 1] !== "#") {
      const leading = text[at - 1] === "*" && opensLine(text, at - 2, cleared);
      at = skipLandmark(text, at);
      if (leading) cleared = at;
    } else if (opensLine(text, at - 1, cleared)) {
      const directive = readDirective(source, at - 1);
      directives.push(directive);
      at = directive.end;
    }
  }
  scans.set(source, directives);
  return directives;
}
