import type { Range } from "../lines";
import type { Source } from "../source";
import { lex } from "./lexer";
import type { Token } from "./token";

export interface Replacement {
  readonly parameters: readonly string[];
  readonly variadic: boolean;
  readonly body: readonly Token[];
}

/** A `#define`. Its range runs from the name to the end of the line; the body is lexed on first use. */
export class Macro implements Range {
  readonly directive = "define";
  /** Set while its body is being rescanned. */
  busy = false;
  private lexed: Replacement | undefined;

  constructor(
    readonly name: string,
    readonly source: Source,
    /** The offset of the `#`. */
    readonly hash: number,
    readonly start: number,
    readonly end: number,
  ) {}

  get takesArguments(): boolean {
    return this.source.text[this.start + this.name.length] === "(";
  }

  get replacement(): Replacement {
    return (this.lexed ??= this.read());
  }

  private read(): Replacement {
    const tokens = lex(this.source, this.start + this.name.length, this.end);
    if (!this.takesArguments) return { parameters: [], variadic: false, body: tokens };
    const close = tokens.findIndex(({ text }) => text === ")");
    const head = tokens.slice(1, close);
    const parameters = head.filter(({ kind }) => kind === "name").map(({ text }) => text);
    const variadic = head.at(-1)?.text === "...";
    if (variadic && head.at(-2)?.kind !== "name") parameters.push("__VA_ARGS__");
    return { parameters, variadic, body: close < 0 ? [] : tokens.slice(close + 1) };
  }
}

/**
 * Neighbouring `#define` lines of one family. They are told apart only when one of the family's names is asked for,
 * which in a device header is never for most. None of them holds a `*`, so none makes a pointer.
 */
export interface MacroRun {
  readonly directive: "defines";
  readonly family: string;
  /** From the first `#` to the end of the last line. */
  readonly hash: number;
  readonly end: number;
  readonly macros: readonly Macro[];
}

/** What `familyOf` gives, as a pattern. It passes over odd names, which then stand alone. */
export const FAMILY = "(?:__[A-Za-z]|_[A-Za-z]|[A-Za-z][A-Za-z0-9])[A-Za-z0-9]*_[A-Za-z0-9]*_";

/** A name's first two words, as `USART_CR1_` of `USART_CR1_UE`; empty if it has no third. */
export function familyOf(name: string): string {
  const first = name.indexOf("_", 2);
  return first < 0 ? "" : name.slice(0, name.indexOf("_", first + 1) + 1);
}
