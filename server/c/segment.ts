import { partitionPoint } from "../../base/sorted";
import { LimitError, LIMITS } from "./limits";
import { textOf } from "./lines";
import type { DeferredBody } from "./preprocess/bodies";
import { expandTokens, writtenToken } from "./preprocess/expand";
import type { Macro } from "./preprocess/macro";
import type { MacroTable } from "./preprocess/macro-table";
import { writtenRange } from "./preprocess/origin";
import type { Preprocessor } from "./preprocess/preprocessor";
import { makeToken, type Problem, type Token } from "./preprocess/token";
import { rootsOf } from "./semantics/bodies";
import { declare } from "./semantics/declare";
import { evaluate } from "./semantics/evaluate";
import { FileScope } from "./semantics/file-scope";
import type { Dialect, Scope } from "./semantics/scope";
import type { Value, ValueOf } from "./semantics/value";
import type { Source } from "./source";
import type { Declaration } from "./syntax/ast";
import { outline, type Chunk } from "./syntax/outline";
import { parseDeclarations, parseExpression, type ParseContext } from "./syntax/parse";

/** What a function-like macro is given when it is looked at apart from any use. */
const ANY_ARGUMENT = "__argument";
/** In characters. */
const LONGEST_INLINED = 800;
const STANDARD_TYPE = /^(?:_*u?int(?:8|16|32|64|ptr)_t|size_t)$/;

/**
 * A run of preprocessed text with its declarations: either the leading includes of a file, which are kept from edit
 * to edit and shared between files, or the rest of the file, which builds on them.
 */
export class Segment {
  readonly tokens: readonly Token[];
  readonly macros: MacroTable;
  readonly chunks: readonly Chunk[];
  readonly scope: FileScope;
  private readonly typeNames = new Set<string>();
  private readonly parsed = new Map<Chunk, readonly Declaration[]>();
  private readonly macroValues = new Map<Macro, Value | undefined>();
  private readonly syntax: ParseContext;
  private readonly limitsHit: Problem[] = [];

  constructor(
    /** The source file that was read. */
    readonly file: Source,
    readonly preprocessor: Preprocessor,
    readonly dialect: Dialect,
    readonly base?: Segment,
  ) {
    ({ tokens: this.tokens, macros: this.macros } = preprocessor);
    this.syntax = { language: dialect.language, isType: (name) => this.isType(name) };
    this.chunks = outline(this.tokens, dialect.language);
    this.scope = new FileScope(
      {
        tokensWith: (name) =>
          preprocessor.withBodies(this.tokens, (body) => body.kind === "statements" && textOf(body).includes(name)),
        declare: (chunk, scope) => this.declare(chunk, scope),
      },
      undefined,
      dialect,
      base?.scope,
    );
    for (const chunk of this.chunks) {
      this.scope.namespace(chunk.namespace).add(chunk);
      for (const name of chunk.typeNames) this.typeNames.add(name);
      if (dialect.language === "cpp") for (const tag of chunk.tags) this.typeNames.add(tag);
    }
  }

  /** Those of the preprocessor, and the limits hit in what has been read so far. */
  get problems(): Problem[] {
    return [...(this.base?.problems ?? []), ...this.preprocessor.problems, ...this.limitsHit];
  }

  /** Every header that was read for it, those of its leading includes first. */
  get included(): Source[] {
    return [...(this.base?.included ?? []), ...this.preprocessor.reader.included];
  }

  isType(name: string): boolean {
    return this.typeNames.has(name) || (this.base ? this.base.isType(name) : STANDARD_TYPE.test(name));
  }

  /** The first token of a chunk as the user wrote it. */
  startOf(chunk: Chunk): Token {
    return writtenToken(this.tokens[chunk.first] as Token);
  }

  /** The scope that a chunk's names are in, with them declared. */
  declared(chunk: Chunk): Scope {
    const scope = this.scope.namespace(chunk.namespace);
    scope.read([chunk]);
    return scope;
  }

  /** A chunk's tokens, with what was passed over between its braces: all of that, or the blocks that are `wanted`. */
  tokensOf(chunk: Chunk, wanted?: (body: DeferredBody) => boolean): Token[] {
    return this.preprocessor.withBodies(this.tokens.slice(chunk.first, chunk.end), wanted);
  }

  /** Without `whole`, long bodies are left empty: a name's type does not need them, and only short ones are inlined. */
  private declarations(chunk: Chunk, whole: boolean): readonly Declaration[] {
    const known = this.parsed.get(chunk);
    if (known) return known;
    let isWhole = true;
    const wanted = ({ kind, start, end }: DeferredBody): boolean =>
      whole || kind !== "statements" || end - start <= LONGEST_INLINED || (isWhole = false);
    const tokens = this.tokensOf(chunk, wanted);
    const declarations = this.guarded(chunk, () => parseDeclarations(tokens, this.syntax)) ?? [];
    if (isWhole && (!whole || !chunk.hasBody)) this.parsed.set(chunk, declarations);
    return declarations;
  }

  /** The expressions in a chunk. */
  roots(chunk: Chunk): ValueOf<"root">[] {
    const scope = this.scope.namespace(chunk.namespace);
    return (
      this.guarded(chunk, () => this.declarations(chunk, true).flatMap((declaration) => rootsOf(declaration, scope))) ??
      []
    );
  }

  /** What a macro stands for, if that is an expression. Its own name is the outermost origin of every token. */
  valueOf(macro: Macro): Value | undefined {
    if (this.macroValues.has(macro)) return this.macroValues.get(macro);
    const shared = this.base?.macros.get(macro.name) === macro ? this.base.valueOf(macro) : undefined;
    // A header's macro may need something that only the file itself defines.
    const settled = shared && (shared.constant !== undefined || shared.address !== undefined || macro.takesArguments);
    const value = settled
      ? shared
      : this.valueOfUse(
          macro,
          macro.replacement.parameters.map(() => ANY_ARGUMENT),
        );
    this.macroValues.set(macro, value);
    return value;
  }

  /** The value of a macro with these arguments, each a name or a number. */
  valueOfUse(macro: Macro, actuals: readonly string[]): Value | undefined {
    const { name, source, start } = macro;
    const texts = macro.takesArguments
      ? [name, "(", ...actuals.flatMap((actual, i) => (i > 0 ? [",", actual] : [actual])), ")"]
      : [name];
    const use = texts.map((text) =>
      makeToken(
        /^\d/.test(text) ? "number" : /^[(),]/.test(text) ? "punctuator" : "name",
        text,
        source,
        start,
        start + name.length,
        false,
      ),
    );
    return this.guarded(undefined, () => {
      const expression = parseExpression(expandTokens(this.macros, use), this.syntax);
      return expression && evaluate(expression, { scope: this.scope });
    });
  }

  private declare(chunk: Chunk, scope: Scope): void {
    const { packings } = this.preprocessor.pragmas;
    const pack = packings[partitionPoint(packings, ({ from }) => from <= chunk.first) - 1]?.bytes;
    for (const declaration of this.declarations(chunk, false)) declare(declaration, scope, { pack });
  }

  /** Code nested past the limit, or past the stack, costs only the declaration that holds it. */
  guarded<T>(chunk: Chunk | undefined, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof LimitError || error instanceof RangeError)) throw error;
      const message = `this declaration ${error instanceof LimitError ? error.message : `nests deeper than the limit of ${LIMITS.syntaxDepth} levels`}`;
      if (chunk)
        this.limitsHit.push({ kind: "limit", message, range: writtenRange(this.tokens[chunk.first] as Token) });
      return undefined;
    }
  }
}
