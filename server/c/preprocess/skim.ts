import { endOfComment, endOfMatch, endOfQuoted, endOfTrivia } from "./lexer";

/**
 * Passes over text without lexing it. A header is read once, before the engine has optimised any JavaScript, so the
 * bulk is left to regular expressions, which run as machine code at once. Their repeats are bounded to bound their
 * stacks; what they leave, a slower step takes.
 */

export const BLOCK_COMMENT = String.raw`/\*[^*]*\*+(?:[^/*][^*]*\*+){0,200}/`;
/** One that no line splice carries on. */
export const LINE_COMMENT = String.raw`//[^\r\n\\]*(?![^\r\n])`;
export const TRIVIA = String.raw`[ \t\r\n]*(?:(?:${BLOCK_COMMENT}|${LINE_COMMENT})[ \t\r\n]*){0,20}`;

const SOME_TRIVIA = new RegExp(TRIVIA, "y");

/** Whether there is anything but white space and comments between the offsets. */
export function holdsCode(text: string, from: number, to: number): boolean {
  const at = endOfMatch(SOME_TRIVIA, text, from);
  return at < to && endOfTrivia(text, at, to) < to;
}

/** Matches code and comments up to a quote or one of the `marks`. */
export function codeBefore(marks: string, comment = BLOCK_COMMENT): RegExp {
  const plain = `[^${marks}"'/]*`;
  return new RegExp(`${plain}(?:(?:${comment}|${LINE_COMMENT}|/(?![*/]))${plain}){0,100}`, "y");
}

/** Where the comment or the literal that starts at `at` ends; one further if neither does. */
export function endOfOpaque(text: string, at: number): number {
  const mark = text[at];
  if (mark === "/") return Math.max(at + 1, endOfComment(text, at));
  const separatesDigits = mark === "'" && /(?<![\w$])\d[\w']*$/.test(text.slice(Math.max(0, at - 79), at + 1));
  return separatesDigits || (mark !== "'" && mark !== '"') ? at + 1 : endOfQuoted(text, at);
}
