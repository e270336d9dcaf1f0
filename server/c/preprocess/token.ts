import type { Range } from "../lines";
import type { Source } from "../source";
import type { Macro } from "./macro";

export type TokenKind = "name" | "number" | "string" | "character" | "punctuator";

/** Its range is where it is spelled: in a macro's body if it has an `origin`, else where it was used. */
export interface Token extends Range {
  readonly kind: TokenKind;
  readonly text: string;
  readonly spaced: boolean;
  /** The expansion whose body supplied it. A macro's arguments keep their own origin. */
  readonly origin: Expansion | undefined;
  /** A macro's name met inside that macro, which C never expands again. */
  readonly painted: boolean;
}

/** One use of a macro. `name.origin` is the use of the next macro outwards. */
export interface Expansion {
  readonly macro: Macro;
  readonly name: Token;
  /** The closing bracket of the arguments, or the name again. */
  readonly last: Token;
}

export interface Problem {
  readonly kind: "missing-include" | "error-directive" | "limit";
  readonly message: string;
  /** The header that was not found. */
  readonly name?: string;
  readonly range: Range;
}

/** Every token is made here, so that all have one shape for the JavaScript engine. */
export function makeToken(
  kind: TokenKind,
  text: string,
  source: Source,
  start: number,
  end: number,
  spaced: boolean,
  origin?: Expansion,
  painted = false,
): Token {
  return { kind, text, source, start, end, spaced, origin, painted };
}

/** A token that stands where `at` does. */
export function tokenAt(at: Token, kind: TokenKind, text: string): Token {
  return makeToken(kind, text, at.source, at.start, at.end, at.spaced, at.origin);
}
