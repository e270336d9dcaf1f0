import { LIMITS } from "../limits";
import type { BuildFlags, Source } from "../source";
import { kindOfBlock, membersFrom, prototypeAt, statementsFrom, type DeferredBody } from "./bodies";
import type { Branch, Forcing } from "./branches";
import { Expander, ExpansionContext, writtenToken } from "./expand";
import { lex } from "./lexer";
import { MacroTable, type Macros } from "./macro-table";
import { Pragmas } from "./pragmas";
import { Reader, type Conditional, type OpenFile } from "./reader";
import { stepsOf } from "./scan";
import type { Problem, Token } from "./token";

interface Deferred {
  readonly body: DeferredBody;
  readonly macros: Macros;
}

/** A search for a block's end that fails may have run to the end of the file. */
const MOST_FAILED_DEFERRALS = 200;

/**
 * Reads files into tokens. One may carry on where another stopped, which is how leading includes are shared.
 * It passes over the bodies of functions, plain structs and prototypes, since few of them are ever asked for.
 */
export class Preprocessor {
  readonly macros: MacroTable;
  readonly tokens: Token[] = [];
  readonly pragmas: Pragmas;
  readonly reader: Reader;
  private readonly context: ExpansionContext;
  private conditionals: Conditional[];
  private readonly deferred = new Map<Token, Deferred>();
  private readonly unreadWithBranches = new Set<Deferred>();
  private deferralsLeft: number;

  /** Given only macros, it reads something that was passed over, and so passes over nothing. */
  constructor(
    readonly flags: BuildFlags,
    start?: Preprocessor | Macros,
    readonly forcing?: Forcing,
  ) {
    const before = start instanceof Preprocessor ? start : undefined;
    const isLazy = start === before;
    const macros = (this.macros = new MacroTable(
      start instanceof Preprocessor ? start.macros : start,
      forcing?.macros,
    ));
    const context = (this.context = new ExpansionContext(macros));
    context.counter = before?.context.counter ?? 0;
    this.pragmas = new Pragmas(macros, before?.pragmas);
    this.conditionals = [...(before?.conditionals ?? [])];
    this.deferralsLeft = isLazy ? MOST_FAILED_DEFERRALS : 0;
    this.reader = new Reader({ flags, forcing, macros, context, pragmas: this.pragmas, tokens: this.tokens }, isLazy);
  }

  get problems(): readonly Problem[] {
    return this.context.problems;
  }

  /** Reads the directives from `first` up to `stop`, and the code before each; with no `stop`, to the end. */
  read(source: Source, first = 0, stop?: number): void {
    if (first === 0) this.conditionals = [];
    const directives = stepsOf(source);
    const end = stop === undefined ? source.text.length : (directives[stop - 1]?.end ?? 0);
    this.run({
      source,
      directives,
      end,
      conditionals: this.conditionals,
      at: directives[first - 1]?.end ?? 0,
      next: first,
    });
  }

  /** The tokens with what was passed over put back: all of it, or what `wanted` picks. */
  withBodies(tokens: readonly Token[], wanted: (body: DeferredBody) => boolean = () => true): Token[] {
    const whole: Token[] = [];
    for (const token of tokens) {
      const found = this.deferred.get(token);
      const deferred = found && wanted(found.body) ? found : undefined;
      if (deferred?.body.kind !== "prototype") whole.push(token);
      if (deferred) for (const inner of this.readDeferred(deferred)) whole.push(inner);
    }
    return whole;
  }

  /** Whether it took a branch, or does so when it reads what it passed over. */
  takes({ source, start, directive }: Branch): boolean {
    if (this.reader.taken.has(directive)) return true;
    for (const deferred of this.unreadWithBranches) {
      const { body } = deferred;
      if (body.source === source && body.start <= start && start <= body.end) this.readDeferred(deferred);
    }
    return this.reader.taken.has(directive);
  }

  private readDeferred(deferred: Deferred): Token[] {
    const {
      body: { source, start, end, first },
      macros,
    } = deferred;
    const inner = new Preprocessor(this.flags, macros, this.forcing);
    const { spentOnFile, problems } = this.context;
    inner.context.spentOnFile = spentOnFile;
    inner.run({ source, directives: stepsOf(source), end, conditionals: [], at: start, next: first });
    if (this.unreadWithBranches.delete(deferred)) for (const each of inner.reader.taken) this.reader.taken.add(each);
    const isNew = ({ range }: Problem): boolean =>
      !problems.some((known) => known.range.source === range.source && known.range.start === range.start);
    for (const problem of inner.problems) if (isNew(problem)) problems.push(problem);
    // Only what is far beyond any real function counts towards the file's limit, since a body may be read again and again.
    if (inner.context.spentOnFile - spentOnFile > LIMITS.tokensPerDeclaration)
      this.context.spentOnFile = inner.context.spentOnFile;
    return inner.tokens;
  }

  private run(file: OpenFile): void {
    const { reader, tokens, context } = this;
    const { problems } = context;
    const { path } = file.source;
    reader.open(file);
    const expander = new Expander(context, () => reader.next());
    for (let token; (token = expander.next());) {
      // A macro that hit a limit leaves its bare name, and none of what it had made by then.
      if (problems.length > 0 && token === problems[problems.length - 1]?.range)
        while (tokens.length > 0 && writtenToken(tokens.at(-1) as Token) === token) tokens.pop();
      if (tokens.length >= LIMITS.tokensPerFile) {
        const message = `the file is read no further than the limit of ${LIMITS.tokensPerFile} tokens`;
        problems.push({ kind: "limit", message, range: writtenToken(token) });
        expander.abandon();
        reader.abandon();
      } else if (token.text === "_Pragma") {
        const [, operand] = [expander.next(), expander.next(), expander.next()];
        const text = operand?.text.slice(1, -1).replace(/\\(["\\])/g, "$1") ?? "";
        this.pragmas.obey(lex({ path, text }), path, tokens.length);
      } else {
        tokens.push(token);
        if ((token.text === "{" || token.text === ";") && this.deferralsLeft > 0 && expander.isIdle) this.passOn(token);
      }
    }
  }

  private passOn(last: Token): void {
    const file = this.reader.paused;
    if (file?.at !== last.end || file.source !== last.source) return;
    if (last.text === "{") this.passBlock(last, file);
    else while (this.tokens.length < LIMITS.tokensPerFile && this.passPrototype());
  }

  private passBlock(open: Token, file: OpenFile): void {
    const kind = kindOfBlock(this.tokens);
    if (!kind) return;
    const { source, at, directives, next } = file;
    const body = kind === "members" ? membersFrom(source, at, next) : statementsFrom(source, at, directives, next);
    if (!body && kind === "statements") this.deferralsLeft--;
    if (!body) return;
    const deferred = { body, macros: this.macros.snapshot() };
    this.deferred.set(open, deferred);
    if (body.after > body.first) this.unreadWithBranches.add(deferred);
    file.at = body.end;
    file.next = body.after;
  }

  /** The function's name and the `;` stand for all of it. */
  private passPrototype(): boolean {
    const file = this.reader.seekCode();
    const found = file && prototypeAt(file.source, file.at, file.next, this.macros);
    if (!file || !found) return false;
    this.deferred.set(found.name, { body: found.body, macros: this.macros.snapshot() });
    this.tokens.push(found.name, found.semicolon);
    file.at = found.semicolon.end;
    return true;
  }
}
