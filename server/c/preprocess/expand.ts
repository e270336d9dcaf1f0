import { LIMITS, LimitError } from "../limits";
import { locate } from "../lines";
import type { Macro } from "./macro";
import type { Macros } from "./macro-table";
import { substitute } from "./substitute";
import { makeToken, tokenAt, type Expansion, type Problem, type Token } from "./token";

/** What the expanders of one file share. */
export class ExpansionContext {
  counter = 0;
  depth = 0;
  /** Tokens made for the macro use in hand, and for the whole file. */
  spentOnUse = 0;
  spentOnFile = 0;
  readonly problems: Problem[] = [];

  constructor(readonly macros: Macros) {}
}

interface Frame {
  readonly tokens: readonly Token[];
  readonly macro: Macro | undefined;
  next: number;
}

/** The token that the user wrote: the token itself, or the name of the outermost macro that it came through. */
export function writtenToken(token: Token): Token {
  while (token.origin) token = token.origin.name;
  return token;
}

const DYNAMIC = new Map<string, (token: Token, context: ExpansionContext) => Token>([
  [
    "__LINE__",
    (token) => tokenAt(token, "number", String(locate(writtenToken(token).source, writtenToken(token).start).line)),
  ],
  ["__FILE__", (token) => tokenAt(token, "string", JSON.stringify(writtenToken(token).source.path))],
  ["__COUNTER__", (token, context) => tokenAt(token, "number", String(context.counter++))],
]);

export function isDynamicMacro(name: string): boolean {
  return DYNAMIC.has(name);
}

/** Replaces the macros in a stream of tokens, as C11 6.10.3 lays down. */
export class Expander {
  private readonly frames: Frame[] = [];

  constructor(
    private readonly context: ExpansionContext,
    private readonly input: () => Token | undefined,
  ) {}

  static over(context: ExpansionContext, tokens: readonly Token[]): Expander {
    let next = 0;
    return new Expander(context, () => tokens[next++]);
  }

  /** Whether it holds no token that it has yet to give. */
  get isIdle(): boolean {
    return this.frames.length === 0;
  }

  rest(): Token[] {
    const tokens: Token[] = [];
    for (let token; (token = this.next());) tokens.push(token);
    return tokens;
  }

  next(): Token | undefined {
    for (;;) {
      const token = this.nextUnexpanded();
      if (token?.kind !== "name" || token.painted) return token;
      const macro = this.context.macros.get(token.text);
      if (!macro)
        return token.text.startsWith("__") ? (DYNAMIC.get(token.text)?.(token, this.context) ?? token) : token;
      if (this.context.depth === 0 && this.frames.length === 0) this.context.spentOnUse = 0;
      try {
        if (!this.enter(macro, token)) return token;
      } catch (error) {
        this.abandon();
        if (!(error instanceof LimitError) || this.context.depth > 0) throw error;
        const range = writtenToken(token);
        this.context.problems.push({ kind: "limit", message: `${range.text} ${error.message}`, range });
        return range;
      }
    }
  }

  /** Drops what is left of the macros being expanded. */
  abandon(): void {
    for (const frame of this.frames.splice(0)) if (frame.macro) frame.macro.busy = false;
  }

  nextUnexpanded(): Token | undefined {
    for (let frame; (frame = this.frames[this.frames.length - 1]); this.frames.pop()) {
      const token = frame.tokens[frame.next++];
      if (token) return token.kind === "name" && this.context.macros.get(token.text)?.busy ? paint(token) : token;
      if (frame.macro) frame.macro.busy = false;
    }
    const token = this.input();
    return token?.kind === "name" && this.context.depth > 0 && this.context.macros.get(token.text)?.busy
      ? paint(token)
      : token;
  }

  private putBack(tokens: readonly Token[]): void {
    this.frames.push({ tokens, macro: undefined, next: 0 });
  }

  /** Starts on the macro's body; false if it takes arguments and none follow. */
  private enter(macro: Macro, name: Token): boolean {
    let actuals: Token[][] = [];
    let last = name;
    if (macro.takesArguments) {
      const open = this.nextUnexpanded();
      if (open?.text !== "(") {
        if (open) this.putBack([open]);
        return false;
      }
      const inside = this.readArguments();
      last = inside.close ?? inside.tokens.at(-1) ?? open;
      actuals = splitArguments(inside.tokens, macro);
    }
    if (this.frames.length > LIMITS.macroDepth) {
      throw new LimitError(`nests macros deeper than the limit of ${LIMITS.macroDepth}`);
    }
    const expansion: Expansion = { macro, name, last };
    const tokens = substitute(expansion, actuals, (argument) => this.expandArgument(argument));
    this.spend(tokens.length + 1);
    macro.busy = true;
    this.frames.push({ tokens, macro, next: 0 });
    return true;
  }

  private spend(count: number): void {
    if ((this.context.spentOnUse += count) > LIMITS.workPerMacroUse) {
      throw new LimitError(`expands to more than the limit of ${LIMITS.workPerMacroUse} tokens`);
    }
    if ((this.context.spentOnFile += count) > LIMITS.workPerFile) {
      throw new LimitError(`takes the file past the limit of ${LIMITS.workPerFile} tokens from macros`);
    }
  }

  /** A call that is still being typed has no closing bracket; it then ends with its statement. */
  private readArguments(): { tokens: Token[]; close?: Token } {
    const tokens: Token[] = [];
    let [brackets, braces] = [0, 0];
    for (let token; braces >= 0 && (token = this.nextUnexpanded());) {
      if (token.text === ")" && brackets-- === 0) return { tokens, close: token };
      tokens.push(token);
      if (token.text === "(") brackets++;
      else if (token.text === "{") braces++;
      else if (token.text === "}" && !token.origin) braces--;
    }
    const end = tokens.findIndex(({ text }) => text === ";" || text === "}");
    if (end >= 0) this.putBack(tokens.splice(end));
    return { tokens };
  }

  private expandArgument(tokens: readonly Token[]): readonly Token[] {
    const { context } = this;
    if (!tokens.some(({ kind, text }) => kind === "name" && (context.macros.get(text) || DYNAMIC.has(text))))
      return tokens;
    this.spend(tokens.length);
    if (context.depth >= LIMITS.argumentDepth)
      throw new LimitError(`nests arguments deeper than the limit of ${LIMITS.argumentDepth}`);
    context.depth++;
    try {
      return Expander.over(context, tokens).rest();
    } finally {
      context.depth--;
    }
  }
}

function paint({ kind, text, source, start, end, spaced, origin }: Token): Token {
  return makeToken(kind, text, source, start, end, spaced, origin, true);
}

function splitArguments(tokens: readonly Token[], macro: Macro): Token[][] {
  const { parameters, variadic } = macro.replacement;
  let current: Token[] = [];
  const actuals = [current];
  let depth = 0;
  for (const token of tokens) {
    if (token.text === "(") depth++;
    else if (token.text === ")") depth--;
    if (token.text === "," && depth === 0 && !(variadic && actuals.length === parameters.length))
      actuals.push((current = []));
    else current.push(token);
  }
  while (actuals.length < parameters.length) actuals.push([]);
  return actuals;
}

/** Expands tokens outside the run of a file, against the macros in force at its end. */
export function expandTokens(macros: Macros, tokens: readonly Token[]): Token[] {
  return Expander.over(new ExpansionContext(macros), tokens).rest();
}
