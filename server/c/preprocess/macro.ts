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

/** The macros in force: a file's own, over those of its leading includes, which many files share. */
export class MacroTable {
  /** `null` hides a macro of the base. */
  readonly own = new Map<string, Macro | null>();

  constructor(readonly base?: MacroTable) {}

  get(name: string): Macro | undefined {
    const found = this.own.get(name);
    return found === undefined ? this.base?.get(name) : (found ?? undefined);
  }

  set(name: string, macro: Macro | undefined): void {
    this.own.set(name, macro ?? null);
  }
}
