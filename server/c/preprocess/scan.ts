import { memoize } from "../../../base/memoize";
import type { Source } from "../source";
import { endOfMatch, endOfName, endOfTrivia, SPLICE } from "./lexer";
import { FAMILY, Macro, type MacroRun } from "./macro";
import { BLOCK_COMMENT, codeBefore, endOfOpaque, LINE_COMMENT, TRIVIA } from "./skim";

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
/** What the preprocessor takes in one step. */
export type Step = Directive | MacroRun;

/** A comment may stand before the `#` of a directive, so one that could is left to the slower step. */
const CODE = codeBefore("#", String.raw`${BLOCK_COMMENT}(?![ \t\f]*(?:#|/\*))`);
const lineRest = (without: string): string => {
  const plain = String.raw`[^\r\n"'/\\${without}]*`;
  return String.raw`${plain}(?:(?:${BLOCK_COMMENT}|\\\r?\n|/(?![*/]))${plain}){0,30}`;
};
const LINE_REST = new RegExp(lineRest(""), "y");
const DEFINE = String.raw`#[ \t]*define[ \t]+`;
const SIMPLE_END = String.raw`${lineRest("*")}(?:${LINE_COMMENT})?(?![^\r\n])`;
const RUN = new RegExp(String.raw`${DEFINE}(${FAMILY})${SIMPLE_END}(?:${TRIVIA}${DEFINE}\1${SIMPLE_END}){0,200}`, "y");
const GAP = new RegExp(TRIVIA, "y");
const KNOWN = new Map<string, PlainDirective["directive"]>(KINDS.map((kind) => [kind, kind]));

function endOfDirective(text: string, at: number): number {
  for (;;) {
    at = endOfMatch(LINE_REST, text, at);
    const mark = text[at];
    if (mark === undefined || mark === "\n" || mark === "\r") return Math.min(at, text.length);
    at = mark === "\\" ? Math.max(at + 1, endOfMatch(SPLICE, text, at)) : endOfOpaque(text, at);
  }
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
  const word = text.slice(wordStart, start);
  if (word === "define") {
    const name = endOfTrivia(text, start, end);
    const nameEnd = endOfName(text, name);
    if (name < end && nameEnd > name) return new Macro(text.slice(name, nameEnd), source, hash, name, end);
  }
  return { directive: KNOWN.get(word) ?? "ignored", hash, start, end };
}

class Run implements MacroRun {
  readonly directive = "defines";
  private read: Macro[] | undefined;

  constructor(
    readonly family: string,
    private readonly source: Source,
    readonly hash: number,
    readonly end: number,
  ) {}

  get macros(): readonly Macro[] {
    if (this.read) return this.read;
    const macros: Macro[] = [];
    for (let at = this.hash; at < this.end;) {
      const macro = readDirective(this.source, at) as Macro;
      macros.push(macro);
      at = endOfMatch(GAP, this.source.text, macro.end);
    }
    return (this.read = macros);
  }
}

function readStep(source: Source, hash: number): Step {
  RUN.lastIndex = hash;
  const family = RUN.exec(source.text)?.[1];
  return family ? new Run(family, source, hash, RUN.lastIndex) : readDirective(source, hash);
}

/** A file's directives in order. They depend on the text alone, so every file that includes this one shares them. */
export const stepsOf = memoize((source: Source): readonly Step[] => {
  const { text } = source;
  const found: Step[] = [];
  let cleared = -1;
  for (let at = 0; (at = endOfMatch(CODE, text, at)) < text.length;) {
    if (text[at] === "#" && opensLine(text, at, cleared)) {
      const step = readStep(source, at);
      found.push(step);
      at = step.end;
    } else {
      const leading = text.startsWith("/*", at) && opensLine(text, at, cleared);
      at = endOfOpaque(text, at);
      if (leading) cleared = at;
    }
  }
  return found;
});

/** As `stepsOf`, with each `#define` on its own. */
export const scan = memoize((source: Source): readonly Directive[] =>
  stepsOf(source).flatMap<Directive>((step) => (step.directive === "defines" ? step.macros : step)),
);

export const macrosIn = memoize((source: Source): Macro[] =>
  scan(source).filter((each) => each.directive === "define"),
);
