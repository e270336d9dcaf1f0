import { LIMITS } from "../limits";
import type { BuildFlags, IncludeRequest, Source } from "../source";
import { holds, isDefined, readHeaderName, type HeaderName } from "./condition";
import { Expander, ExpansionContext, writtenToken } from "./expand";
import { lex } from "./lexer";
import { MacroTable, type Macro } from "./macro";
import { libraryHeader } from "./predefined";
import { scan, type Directive, type PlainDirective } from "./scan";
import type { Problem, Token } from "./token";

interface Conditional {
  readonly active: boolean;
  /** No later branch can be taken. */
  readonly settled: boolean;
}

interface OpenFile {
  readonly source: Source;
  readonly directives: readonly Directive[];
  /** The reader stops before this directive. */
  readonly stop: number;
  readonly conditionals: Conditional[];
  next: number;
}

/** The largest alignment that `#pragma pack` allows from the token at `from` on; 0 for no limit. */
export interface Packing {
  readonly from: number;
  readonly bytes: number;
}

/** Reads files into tokens. One may carry on where another stopped, which is how leading includes are shared. */
export class Preprocessor {
  readonly macros: MacroTable;
  readonly tokens: Token[] = [];
  readonly packings: Packing[];
  /** Each include asked for and the answer; the result stands as long as the answers do. */
  readonly lookups: [IncludeRequest, Source | undefined][] = [];
  readonly included = new Set<Source>();
  private readonly context: ExpansionContext;
  private readonly files: OpenFile[] = [];
  private readonly once: Set<string>;
  private readonly packStack: number[];
  private readonly pushedMacros: Map<string, readonly (Macro | undefined)[]>;
  private conditionals: Conditional[];
  private pending: readonly Token[] = [];
  private pendingAt = 0;
  private includesRefused = false;

  constructor(
    private readonly flags: BuildFlags,
    before?: Preprocessor,
  ) {
    this.macros = new MacroTable(before?.macros);
    this.context = new ExpansionContext(this.macros);
    this.context.counter = before?.context.counter ?? 0;
    this.once = new Set(before?.once);
    this.packings = [{ from: 0, bytes: before?.packing ?? 0 }];
    this.packStack = [...(before?.packStack ?? [])];
    this.pushedMacros = new Map(before?.pushedMacros);
    this.conditionals = [...(before?.conditionals ?? [])];
  }

  get problems(): readonly Problem[] {
    return this.context.problems;
  }

  private get packing(): number {
    return this.packings.at(-1)?.bytes ?? 0;
  }

  /** Reads the directives from `first` up to `stop`, and the code before each; with no `stop`, to the end. */
  read(source: Source, first = 0, stop = Infinity): void {
    if (first === 0) this.conditionals = [];
    this.files.push({ source, directives: scan(source), stop, conditionals: this.conditionals, next: first });
    const expander = new Expander(this.context, () => this.nextToken());
    const { problems } = this.context;
    for (let token; (token = expander.next());) {
      // A macro that hit a limit leaves its bare name, and none of what it had made by then.
      if (token === problems[problems.length - 1]?.range)
        while (this.tokens.length > 0 && writtenToken(this.tokens.at(-1) as Token) === token) this.tokens.pop();
      if (this.tokens.length >= LIMITS.tokensPerFile) {
        problems.push({
          kind: "limit",
          message: `the file is read no further than the limit of ${LIMITS.tokensPerFile} tokens`,
          range: writtenToken(token),
        });
        expander.abandon();
        [this.files.length, this.pending] = [0, []];
      } else if (token.text !== "_Pragma") this.tokens.push(token);
      else {
        const [, operand] = [expander.next(), expander.next(), expander.next()];
        this.pragma(
          lex({ path: source.path, text: operand?.text.slice(1, -1).replace(/\\(["\\])/g, "$1") ?? "" }),
          source,
        );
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

  /** Takes one step: `next` counts in halves, the code before a directive and then the directive. */
  private advance(file: OpenFile): void {
    const index = Math.floor(file.next);
    const directive = file.directives[index];
    if (index >= file.stop || (!directive && file.next > index)) return void this.files.pop();
    const active = file.conditionals[file.conditionals.length - 1]?.active ?? true;
    if (file.next === index) {
      const [from, to] = [file.directives[index - 1]?.end ?? 0, directive?.hash ?? file.source.text.length];
      if (active && (to - from > 1 || index === 0)) [this.pending, this.pendingAt] = [lex(file.source, from, to), 0];
    } else if (directive?.directive === "define") {
      if (active) this.macros.set(directive.name, directive);
    } else if (directive && !this.branch(file, directive, active) && active) this.obey(file.source, directive);
    file.next += 0.5;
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
    const tokens = lex(source, start, end);
    if (kind.endsWith("def")) return isDefined(this.context, tokens[0]?.text ?? "") !== kind.endsWith("ndef");
    return holds(this.context, tokens, (header, next) => !!this.find({ ...header, from: source.path, next }));
  }

  private obey(source: Source, directive: PlainDirective): void {
    const { directive: kind, start, end } = directive;
    if (kind === "undef") this.macros.set(lex(source, start, end)[0]?.text ?? "", undefined);
    else if (kind === "pragma") this.pragma(lex(source, start, end), source);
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
    if (this.once.has(found.path)) return;
    this.included.add(found);
    const directives = scan(found);
    if (!this.isGuarded(found, directives))
      this.files.push({ source: found, directives, stop: Infinity, conditionals: [], next: 0 });
  }

  private headerName(source: Source, { start, end }: PlainDirective): HeaderName | undefined {
    // Between the marks, a backslash or `//` is part of the name.
    const plain = /^\s*(?:"([^"]+)"|<([^>]+)>)/.exec(source.text.slice(start, end));
    if (plain) return { name: plain[1] ?? plain[2] ?? "", angled: plain[1] === undefined };
    return readHeaderName(this.context, lex(source, start, end));
  }

  private isGuarded(source: Source, directives: readonly Directive[]): boolean {
    const guard = guardOf(source, directives);
    return guard !== undefined && !!this.macros.get(guard);
  }

  private pragma(tokens: readonly Token[], source: Source): void {
    const word = tokens[0]?.text;
    const name = tokens[2]?.text.slice(1, -1) ?? "";
    if (word === "once") this.once.add(source.path);
    else if (word === "push_macro")
      this.pushedMacros.set(name, [...(this.pushedMacros.get(name) ?? []), this.macros.get(name)]);
    else if (word === "pop_macro") {
      const stack = this.pushedMacros.get(name) ?? [];
      if (stack.length > 0) this.macros.set(name, stack.at(-1));
      this.pushedMacros.set(name, stack.slice(0, -1));
    } else if (word === "pack") {
      const has = (text: string): boolean => tokens.some((token) => token.text === text);
      const size = tokens.find(({ kind }) => kind === "number");
      if (has("push")) this.packStack.push(this.packing);
      const fallback = has("pop") ? (this.packStack.pop() ?? 0) : has("push") ? this.packing : 0;
      this.packings.push({ from: this.tokens.length, bytes: size ? parseInt(size.text) : fallback });
    }
  }
}

const guards = new WeakMap<Source, string | undefined>();

/** The macro of an `#ifndef` that wraps the whole file. */
function guardOf(source: Source, directives: readonly Directive[]): string | undefined {
  if (guards.has(source)) return guards.get(source);
  const [first, last] = [directives[0], directives.at(-1)];
  let depth = 0;
  const closer = directives.find(({ directive: kind }) => {
    if (kind === "define") return false;
    if (kind.startsWith("if")) depth++;
    return kind === "endif" ? --depth === 0 : depth === 1 && kind.startsWith("el");
  });
  const wraps = first?.directive === "ifndef" && last?.directive === "endif" && closer === last;
  const alone = wraps && lex(source, 0, first.hash).length + lex(source, last.end).length === 0;
  const guard = alone ? lex(source, first.start, first.end)[0]?.text : undefined;
  guards.set(source, guard);
  return guard;
}
