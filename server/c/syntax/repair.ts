import { writtenToken } from "../preprocess/expand";
import { makeToken, type Token, type TokenKind } from "../preprocess/token";
import type { Language } from "../source";
import {
  ASSIGNMENTS,
  isKeyword,
  PRECEDENCE,
  RECORD_WORDS,
  SPECIFIER_WORDS,
  STATEMENT_WORDS,
  TYPE_WORDS,
} from "./keywords";

/**
 * Mends code that the grammar rejected. Left to itself, the grammar's recovery joins an unfinished statement
 * to the next one; with the missing operand, bracket or semicolon put in, each statement stands alone.
 */

const MISSING = "__missing";
const CLOSERS = new Set([";", ")", "]", "}", ","]);
const HEADS = new Set(["if", "while", "for", "switch"]);
const BEFORE_BLOCK = new Set([")", ";", "{", "}", ":", "else", "do", "const", "noexcept", "override", "("]);

/** Tokens put in by the repair have no width. */
export function isInserted(token: Token): boolean {
  return token.start === token.end;
}

function wantsOperand(
  token: Token,
  before: Token | undefined,
  next: Token,
  language: Language,
  isType: (name: string) => boolean,
): boolean {
  const { text } = token;
  if (before?.text === "operator" || before?.text === "[") return false;
  if (text === "(" && STATEMENT_WORDS.has(next.text)) return true;
  if (text === "(")
    return (
      next.text === ")" &&
      !!before &&
      (HEADS.has(before.text) || (before.kind === "punctuator" && !")]>".includes(before.text)))
    );
  if (text === ",") return next.text === ")" || next.text === ";" || STATEMENT_WORDS.has(next.text);
  if (text === "[") return next.text !== "]";
  if (text === "*" || text === "&")
    return (
      next.text === ";" ||
      !(before && (isKeyword(before.text) || isType(before.text) || before.text === "*" || text === "*"))
    );
  if (language === "cpp" && text.startsWith(">") && !ASSIGNMENTS.has(text) && !token.spaced) return false;
  return PRECEDENCE.has(text) || ASSIGNMENTS.has(text) || ["->", ".", "~", "!", "?"].includes(text);
}

function startsLine(token: Token, previous: Token): boolean {
  const [before, after] = [writtenToken(previous), writtenToken(token)];
  return (
    before.source === after.source &&
    after.source.text.slice(before.end, Math.max(before.end, after.start)).includes("\n")
  );
}

/** An unknown word beside a declaration's type is most likely an attribute macro from a header that is missing. */
function isStrayWord(tokens: readonly Token[], i: number, isType: (name: string) => boolean): boolean {
  const [before, token, next] = [tokens[i - 1], tokens[i], tokens[i + 1]];
  if (token?.kind !== "name" || next?.kind !== "name" || isKeyword(token.text) || isType(token.text)) return false;
  if (before && (RECORD_WORDS.has(before.text) || before.text === "->" || before.text === ".")) return false;
  if (before && (TYPE_WORDS.has(before.text) || isType(before.text)))
    return !isKeyword(next.text) && !startsLine(next, token);
  const opensDeclaration = !before || [";", "{", "}"].includes(before.text) || SPECIFIER_WORDS.has(before.text);
  return (
    opensDeclaration &&
    (TYPE_WORDS.has(next.text) || RECORD_WORDS.has(next.text) || isType(next.text) || next.text === "static")
  );
}

interface Open {
  readonly text: string;
  /** A brace that holds statements, or the bracket of `if`, `while`, `switch` or `for`. */
  readonly role?: string;
}

export function repair(input: readonly Token[], language: Language, isType: (name: string) => boolean): Token[] {
  const tokens: Token[] = [];
  const open: Open[] = [];
  let closedHead = false;
  const insert = (kind: TokenKind, text: string): void => {
    const { source, end, origin } = tokens.at(-1) ?? (input[0] as Token);
    tokens.push(makeToken(kind, text, source, end, end, true, origin));
  };
  const inBracket = (): boolean => open.length > 0 && open.at(-1)?.text !== "{";
  const closeBrackets = (): void => {
    while (inBracket()) insert("punctuator", open.pop()?.text === "(" ? ")" : "]");
  };
  const endStatement = (): void => {
    closeBrackets();
    const last = tokens.at(-1)?.text ?? ";";
    if (open.at(-1)?.role === "block" && !";{}".includes(last)) insert("punctuator", ";");
  };

  input.forEach((token, i) => {
    if (isStrayWord(input, i, isType)) return;
    const { text } = token;
    const previous = tokens.at(-1);
    const statementWord = STATEMENT_WORDS.has(text);
    if (
      previous &&
      (CLOSERS.has(text) || statementWord) &&
      wantsOperand(previous, tokens.at(-2), token, language, isType)
    ) {
      insert("name", MISSING);
    }
    const last = tokens.at(-1);
    const endsValue =
      !!last &&
      !closedHead &&
      (last.kind === "punctuator" ? ")]".includes(last.text) : !isKeyword(last.text) && !isType(last.text));
    const newStatement =
      endsValue && !!previous && token.kind === "name" && (statementWord || startsLine(token, previous));
    if (text === "}" || (newStatement && open.some(({ role }) => role === "block"))) endStatement();
    else if (text === ";" && open.at(-1)?.role !== "for") closeBrackets();
    else if (text === "{" && endsValue && HEADS.has(open.at(-1)?.role ?? "")) closeBrackets();

    closedHead = false;
    const before = tokens.at(-1)?.text ?? ";";
    if (text === "(" || text === "[") open.push({ text, role: HEADS.has(before) ? before : undefined });
    else if (text === "{") {
      const inList = open.at(-1)?.text === "{" && !open.at(-1)?.role && before === "{";
      open.push({ text, role: BEFORE_BLOCK.has(before) && !inList ? "block" : undefined });
    } else if (text === ")" || text === "]") {
      if (!inBracket()) return;
      closedHead = !!open.pop()?.role;
    } else if (text === "}" && !open.pop()) return;
    tokens.push(token);
  });

  const last = tokens.at(-1);
  if (last && wantsOperand(last, tokens.at(-2), { ...last, text: ";" }, language, isType)) insert("name", MISSING);
  for (endStatement(); open.pop(); endStatement()) insert("punctuator", "}");
  return tokens;
}
