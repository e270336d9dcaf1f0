import { LIMITS } from "../limits";
import type { BuildFlags, IncludeRequest, Source } from "../source";
import { kindOfBlock, membersFrom, statementsFrom, type DeferredBody } from "./bodies";
import { holds, holdsPlainly, isDefined, readHeaderName, type HeaderName } from "./condition";
import { Expander, ExpansionContext, writtenToken } from "./expand";
import { guardOf } from "./guard";
import { lex } from "./lexer";
import { MacroTable, type Macros } from "./macro-table";
import { Pragmas } from "./pragmas";
import { libraryHeader } from "./predefined";
import { stepsOf, type PlainDirective, type Step } from "./scan";
import { holdsCode } from "./skim";
import type { Problem, Token } from "./token";

interface Conditional {
  readonly active: boolean;
  /** No later branch can be taken. */
  readonly settled: boolean;
}

interface OpenFile {
  readonly source: Source;
  readonly directives: readonly Step[];
  /** The offset at which the reader stops. */
  readonly end: number;
  readonly conditionals: Conditional[];
  /** How far it has been read, and the first directive after that. */
  at: number;
  next: number;
}

interface Deferred {
  readonly body: DeferredBody;
  readonly macros: Macros;
}

/** A search for a block's end that fails may have run to the end of the file. */
const MOST_FAILED_DEFERRALS = 200;

/** Reads files into tokens. One may carry on where another stopped, which is how leading includes are shared. */
export class Preprocessor {
  readonly macros: MacroTable;
  readonly tokens: Token[] = [];
  readonly pragmas: Pragmas;
  /** Each include asked for and the answer; the result stands as long as the answers do. */
  readonly lookups: [IncludeRequest, Source | undefined][] = [];
  readonly included = new Set<Source>();
  private readonly context: ExpansionContext;
  private readonly files: OpenFile[] = [];
  private conditionals: Conditional[];
  private pending: readonly Token[] = [];
  private pendingAt = 0;
  private includesRefused = false;
  private readonly deferred = new Map<Token, Deferred>();
  private deferralsLeft = MOST_FAILED_DEFERRALS;

  constructor(
    private readonly flags: BuildFlags,
    before?: Preprocessor,
    macros: Macros | undefined = before?.macros,
  ) {
    this.macros = new MacroTable(macros);
    this.context = new ExpansionContext(this.macros);
    this.context.counter = before?.context.counter ?? 0;
    this.pragmas = new Pragmas(this.macros, before?.pragmas);
    this.conditionals = [...(before?.conditionals ?? [])];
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

  /** The tokens with the blocks that were passed over put back, those that `wanted` picks. */
  withBodies(tokens: readonly Token[], wanted: (body: DeferredBody) => boolean = () => true): Token[] {
    const whole: Token[] = [];
    for (const token of tokens) {
      whole.push(token);
      const deferred = token.text === "{" ? this.deferred.get(token) : undefined;
      if (deferred && wanted(deferred.body)) for (const inner of this.readDeferred(deferred)) whole.push(inner);
    }
    return whole;
  }

  private readDeferred({ body: { source, start, end, first }, macros }: Deferred): Token[] {
    const reader = new Preprocessor(this.flags, undefined, macros);
    const { spentOnFile, problems } = this.context;
    reader.deferralsLeft = 0;
    reader.context.spentOnFile = spentOnFile;
    reader.run({ source, directives: stepsOf(source), end, conditionals: [], at: start, next: first });
    const isNew = ({ range }: Problem): boolean =>
      !problems.some((known) => known.range.source === range.source && known.range.start === range.start);
    for (const problem of reader.problems) if (isNew(problem)) problems.push(problem);
    // Only what is far beyond any real function counts towards the file's limit, since a body may be read again and again.
    if (reader.context.spentOnFile - spentOnFile > LIMITS.tokensPerDeclaration)
      this.context.spentOnFile = reader.context.spentOnFile;
    return reader.tokens;
  }

  /** Passes over the block that the last token opens, if that is a function's or a struct's. Few are ever asked for. */
  private defer(open: Token): void {
    const file = this.files[this.files.length - 1];
    const isNext = file?.at === open.end && open === this.pending[this.pending.length - 1];
    const kind = isNext && this.deferralsLeft > 0 ? kindOfBlock(this.tokens) : undefined;
    if (!file || !kind) return;
    const { source, at, directives, next } = file;
    const body = kind === "members" ? membersFrom(source, at, next) : statementsFrom(source, at, directives, next);
    if (!body && kind === "statements") this.deferralsLeft--;
    if (!body) return;
    this.deferred.set(open, { body, macros: this.macros.snapshot() });
    file.at = body.end;
    file.next = body.after;
  }

  private run(file: OpenFile): void {
    const { source } = file;
    this.files.push(file);
    const expander = new Expander(this.context, () => this.nextToken());
    const { problems } = this.context;
    for (let token; (token = expander.next());) {
      // A macro that hit a limit leaves its bare name, and none of what it had made by then.
      if (problems.length > 0 && token === problems[problems.length - 1]?.range)
        while (this.tokens.length > 0 && writtenToken(this.tokens.at(-1) as Token) === token) this.tokens.pop();
      if (this.tokens.length >= LIMITS.tokensPerFile) {
        problems.push({
          kind: "limit",
          message: `the file is read no further than the limit of ${LIMITS.tokensPerFile} tokens`,
          range: writtenToken(token),
        });
        expander.abandon();
        [this.files.length, this.pending] = [0, []];
      } else if (token.text !== "_Pragma") {
        this.tokens.push(token);
        if (token.text === "{") this.defer(token);
      } else {
        const [, operand] = [expander.next(), expander.next(), expander.next()];
        const text = operand?.text.slice(1, -1).replace(/\\(["\\])/g, "$1") ?? "";
        this.pragmas.obey(lex({ path: source.path, text }), source.path, this.tokens.length);
      }
    }
  }

  find(request: IncludeRequest): Source | undefined {
    const found = this.flags.findInclude(request);
    this.lookups.push([request, found]);
    return found ?? libraryHeader(request.name);
  }

  private nextToken(): Token | undefined {
    while (this.pendingAt >= this.pending.length) {
      const file = this.files[this.files.length - 1];
      if (!file) return undefined;
      this.advance(file);
    }
    return this.pending[this.pendingAt++];
  }

  /** Takes one step: a stretch of code, or a directive. */
  private advance(file: OpenFile): void {
    if (file.at >= file.end) return void this.files.pop();
    const directive = file.directives[file.next];
    const active = file.conditionals[file.conditionals.length - 1]?.active ?? true;
    const to = Math.min(file.end, directive?.hash ?? file.end);
    if (active && holdsCode(file.source.text, file.at, to)) {
      this.pending = lex(file.source, file.at, to, true);
      this.pendingAt = 0;
      const last = this.pending[this.pending.length - 1];
      file.at = last?.text === "{" ? last.end : to;
      return;
    }
    file.at = directive && to < file.end ? directive.end : file.end;
    if (!directive || to >= file.end) return;
    file.next++;
    if (directive.directive === "define" || directive.directive === "defines") {
      if (active) this.macros.apply(directive);
    } else if (!this.branch(file, directive, active) && active) this.obey(file.source, directive);
  }

  private branch({ source, conditionals }: OpenFile, directive: PlainDirective, active: boolean): boolean {
    const kind = directive.directive;
    const opens = kind.startsWith("if");
    if (!opens && !kind.startsWith("el") && kind !== "endif") return false;
    const settled = opens ? !active : conditionals.pop()?.settled;
    if (kind === "endif" || settled === undefined) return true;
    const taken = !settled && this.test(source, directive);
    conditionals.push({ active: taken, settled: settled || taken });
    return true;
  }

  private test(source: Source, { directive: kind, start, end }: PlainDirective): boolean {
    if (kind === "else") return true;
    const plain = kind.endsWith("def") ? undefined : holdsPlainly(this.context, source.text.slice(start, end));
    if (plain !== undefined) return plain;
    const tokens = lex(source, start, end);
    if (kind.endsWith("def")) return isDefined(this.context, tokens[0]?.text ?? "") !== kind.endsWith("ndef");
    return holds(this.context, tokens, (header, next) => !!this.find({ ...header, from: source.path, next }));
  }

  private obey(source: Source, directive: PlainDirective): void {
    const { directive: kind, start, end } = directive;
    if (kind === "undef") this.macros.apply({ directive: kind, name: lex(source, start, end)[0]?.text ?? "" });
    else if (kind === "pragma") this.pragmas.obey(lex(source, start, end), source.path, this.tokens.length);
    else if (kind === "error")
      this.report("error-directive", `#error${source.text.slice(start, end)}`.trim(), source, directive);
    else if (kind !== "ignored") this.include(source, directive);
  }

  private report(
    kind: Problem["kind"],
    message: string,
    source: Source,
    { hash, end }: PlainDirective,
    name?: string,
  ): void {
    this.context.problems.push({ kind, message, name, range: { source, start: hash, end } });
  }

  private include(source: Source, directive: PlainDirective): void {
    const header = this.headerName(source, directive);
    if (!header || this.includesRefused) return;
    if (this.files.length > LIMITS.includeDepth || this.lookups.length > LIMITS.includesPerFile) {
      const deep = this.files.length > LIMITS.includeDepth;
      const limit = deep ? `${LIMITS.includeDepth} nested includes` : `${LIMITS.includesPerFile} includes`;
      this.report("limit", `${header.name} is past the limit of ${limit}`, source, directive);
      // A header that includes itself twice would otherwise be read 2^200 times.
      this.files.splice(1);
      this.includesRefused = !deep;
      return;
    }
    const found = this.find({ ...header, from: source.path, next: directive.directive === "include_next" });
    if (!found) return this.report("missing-include", `${header.name} was not found`, source, directive, header.name);
    if (this.pragmas.once.has(found.path)) return;
    this.included.add(found);
    const directives = stepsOf(found);
    if (!this.isGuarded(found, directives))
      this.files.push({ source: found, directives, end: found.text.length, conditionals: [], at: 0, next: 0 });
  }

  private headerName(source: Source, { start, end }: PlainDirective): HeaderName | undefined {
    // Between the marks, a backslash or `//` is part of the name.
    const plain = /^\s*(?:"([^"]+)"|<([^>]+)>)/.exec(source.text.slice(start, end));
    if (plain) return { name: plain[1] ?? plain[2] ?? "", angled: plain[1] === undefined };
    return readHeaderName(this.context, lex(source, start, end));
  }

  private isGuarded(source: Source, directives: readonly Step[]): boolean {
    const guard = guardOf(source, directives);
    return guard !== undefined && !!this.macros.get(guard);
  }
}
