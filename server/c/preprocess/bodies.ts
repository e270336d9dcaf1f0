import type { Source } from "../source";
import { endOfMatch } from "./lexer";
import type { Macros } from "./macro-table";
import type { Step } from "./scan";
import { codeBefore, endOfOpaque, TRIVIA } from "./skim";
import { makeToken, type Token } from "./token";

/** Code that the preprocessor has passed over, to be read when someone asks. */
export interface DeferredBody {
  readonly kind: "statements" | "members" | "prototype";
  readonly source: Source;
  /** Just inside its braces; for a prototype, all before the `;`. */
  readonly start: number;
  readonly end: number;
  /** The first directive after `start`, and the first after `end`. */
  readonly first: number;
  readonly after: number;
}

const CODE = codeBefore("{}#");
const PLAIN_MEMBERS = codeBefore("{}#(=");

const WORD = String.raw`[A-Za-z_]\w*`;
const PROTOTYPE = new RegExp(String.raw`${TRIVIA}((?:extern )?(${WORD})[\s*]+)(${WORD})(\s*\([\w\s,*[\]]*\)\s*);`, "y");

export interface Prototype {
  readonly body: DeferredBody;
  readonly name: Token;
  readonly semicolon: Token;
}

/** The declaration at `at`, if it is as plain as `TYPE name(PARAMETERS);` and no macro can make it anything else. */
export function prototypeAt(source: Source, at: number, first: number, macros: Macros): Prototype | undefined {
  PROTOTYPE.lastIndex = at;
  const match = PROTOTYPE.exec(source.text);
  if (!match) return undefined;
  const { 1: head = "", 2: type = "", 3: name = "", 4: parameters = "" } = match;
  if (type === "typedef" || name[0] === "_" || macros.get(type) || macros.get(name)) return undefined;
  const end = PROTOTYPE.lastIndex - 1;
  const nameStart = end - parameters.length - name.length;
  return {
    body: { kind: "prototype", source, start: nameStart - head.length, end, first, after: first },
    name: makeToken("name", name, source, nameStart, nameStart + name.length, true),
    semicolon: makeToken("punctuator", ";", source, end, end + 1, false),
  };
}

/** What the `{` at the end of these tokens opens, if that is a kind of block that may be passed over. */
export function kindOfBlock(tokens: readonly Token[]): "statements" | "members" | undefined {
  const back = (count: number): string | undefined => tokens[tokens.length - 1 - count]?.text;
  // `)) {` ends an attribute, and what follows may be a struct.
  if (back(1) === ")") return back(2) === ")" ? undefined : "statements";
  const keyword = back(1) === "struct" || back(1) === "union" ? 1 : 2;
  const isRecord = (back(keyword) === "struct" || back(keyword) === "union") && back(keyword + 1) !== "enum";
  return isRecord ? "members" : undefined;
}

/** The members that start at `start`, if they are so plain that they can declare no name outside their record. */
export function membersFrom(source: Source, start: number, first: number): DeferredBody | undefined {
  const { text } = source;
  let end = start;
  for (let before = -1; end > before; end = endOfMatch(PLAIN_MEMBERS, text, end)) before = end;
  return text[end] === "}" ? { kind: "members", source, start, end, first, after: first } : undefined;
}

/**
 * Finds the end of the block that starts at `start`, without lexing it. It gives nothing unless passing over the block
 * is safe: its only directives are whole conditionals, each branch of which has matching braces.
 */
export function statementsFrom(
  source: Source,
  start: number,
  directives: readonly Step[],
  first: number,
): DeferredBody | undefined {
  const { text } = source;
  const conditionals: number[] = [];
  for (let at = start, after = first, depth = 1; ;) {
    at = endOfMatch(CODE, text, at);
    if (at >= text.length) return undefined;
    const directive = directives[after];
    if (directive && directive.hash <= at) {
      const kind = directive.directive;
      if (kind.startsWith("if")) conditionals.push(depth);
      else if (
        kind === "endif" ? conditionals.pop() !== depth : !kind.startsWith("el") || conditionals.at(-1) !== depth
      )
        return undefined;
      at = directive.end;
      after++;
      continue;
    }
    if (text[at] === "{") depth++;
    else if (text[at] === "}" && --depth === 0)
      return conditionals.length === 0 ? { kind: "statements", source, start, end: at, first, after } : undefined;
    at = endOfOpaque(text, at);
  }
}
