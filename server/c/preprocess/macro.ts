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

export interface Macros {
  get(name: string): Macro | undefined;
}

/** The macros in force: a file's own, over those of its leading includes, which many files share. */
export class MacroTable implements Macros {
  /** `null` hides a macro of the base. */
  readonly own = new Map<string, Macro | null>();
  /** Each change in order: the name, and what `own` had for it before. */
  private readonly changed: string[] = [];
  private readonly replaced: (Macro | null | undefined)[] = [];
  private changesByName: Map<string, number[]> | undefined;

  constructor(readonly base?: Macros) {}

  get version(): number {
    return this.changed.length;
  }

  get(name: string): Macro | undefined {
    return this.resolve(name, this.own.get(name));
  }

  set(name: string, macro: Macro | undefined): void {
    this.changed.push(name);
    this.replaced.push(this.own.get(name));
    this.own.set(name, macro ?? null);
    this.changesByName = undefined;
  }

  /** The macros as they were at an earlier `version`. */
  at(version: number): Macros {
    return {
      get: (name) => {
        const later =
          version < this.version && this.own.has(name)
            ? this.changesOf(name).find((change) => change >= version)
            : undefined;
        return this.resolve(name, later === undefined ? this.own.get(name) : this.replaced[later]);
      },
    };
  }

  private resolve(name: string, own: Macro | null | undefined): Macro | undefined {
    return own === undefined ? this.base?.get(name) : (own ?? undefined);
  }

  private changesOf(name: string): number[] {
    this.changesByName ??= new Map();
    let changes = this.changesByName.get(name);
    if (!changes) {
      changes = [];
      for (let at = this.changed.indexOf(name); at >= 0; at = this.changed.indexOf(name, at + 1)) changes.push(at);
      this.changesByName.set(name, changes);
    }
    return changes;
  }
}
