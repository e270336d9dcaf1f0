import { LIMITS } from "../limits";
import type { BuildFlags, IncludeRequest, Source } from "../source";
import type { Forcing } from "./branches";
import { holds, holdsPlainly, isDefined, readHeaderName, type HeaderName } from "./condition";
import type { ExpansionContext } from "./expand";
import { guardOf } from "./guard";
import { lex } from "./lexer";
import type { MacroTable } from "./macro-table";
import type { Pragmas } from "./pragmas";
import { libraryHeader } from "./predefined";
import { stepsOf, type PlainDirective, type Step } from "./scan";
import { holdsCode } from "./skim";
import type { Problem, Token } from "./token";

export interface Conditional {
  readonly active: boolean;
  /** No later branch can be taken. */
  readonly settled: boolean;
}

export interface OpenFile {
  readonly source: Source;
  readonly directives: readonly Step[];
  /** The offset at which the reader stops. */
  readonly end: number;
  readonly conditionals: Conditional[];
  /** How far it has been read, and the first directive after that. */
  at: number;
  next: number;
}

/** What the directives act on. */
export interface ReaderState {
  readonly flags: BuildFlags;
  readonly forcing: Forcing | undefined;
  readonly macros: MacroTable;
  readonly pragmas: Pragmas;
  readonly context: ExpansionContext;
  /** What has come out so far. */
  readonly tokens: readonly Token[];
}

/** Goes through a file and its includes, obeys the directives, and gives the tokens of the live code, unexpanded. */
export class Reader {
  /** Each include asked for and the answer; the result stands as long as the answers do. */
  readonly lookups: [IncludeRequest, Source | undefined][] = [];
  readonly included = new Set<Source>();
  readonly taken = new Set<PlainDirective>();
  private readonly files: OpenFile[] = [];
  private pending: readonly Token[] = [];
  private pendingAt = 0;
  private includesRefused = false;

  /** With `pauses`, it lexes no further than a `{` or a `;` at a time, so that what follows can be passed over. */
  constructor(
    private readonly state: ReaderState,
    private readonly pauses: boolean,
  ) {}

  open(file: OpenFile): void {
    this.files.push(file);
  }

  abandon(): void {
    this.files.length = 0;
    this.pending = [];
  }

  /** The file in hand, if none of its tokens has been lexed and not yet given. */
  get paused(): OpenFile | undefined {
    return this.pendingAt < this.pending.length ? undefined : this.files[this.files.length - 1];
  }

  /** Goes on to the next code, and gives its file. Only for a reader that has `paused`. */
  seekCode(): OpenFile | undefined {
    for (let file; (file = this.files[this.files.length - 1]);) {
      const directive = file.directives[file.next];
      const active = file.conditionals[file.conditionals.length - 1]?.active ?? true;
      const to = endOfCode(file);
      if (active && holdsCode(file.source.text, file.at, to)) return file;
      if (directive && to < file.end) this.take(file, directive, active);
      else this.files.pop();
    }
    return undefined;
  }

  next(): Token | undefined {
    while (this.pendingAt >= this.pending.length) {
      const file = this.seekCode();
      if (!file) return undefined;
      const to = endOfCode(file);
      this.pending = lex(file.source, file.at, to, this.pauses);
      this.pendingAt = 0;
      file.at = (this.pauses ? this.pending[this.pending.length - 1]?.end : undefined) ?? to;
    }
    return this.pending[this.pendingAt++];
  }

  find(request: IncludeRequest): Source | undefined {
    const found = this.state.flags.findInclude(request);
    this.lookups.push([request, found]);
    return found ?? libraryHeader(request.name);
  }

  private take(file: OpenFile, directive: Step, active: boolean): void {
    file.at = directive.end;
    file.next++;
    if (directive.directive === "define" || directive.directive === "defines") {
      if (active) this.state.macros.apply(directive);
    } else if (!this.branch(file, directive, active) && active) this.obey(file.source, directive);
  }

  private branch({ source, conditionals }: OpenFile, directive: PlainDirective, active: boolean): boolean {
    const kind = directive.directive;
    const opens = kind.startsWith("if");
    if (!opens && !kind.startsWith("el") && kind !== "endif") return false;
    const settled = opens ? !active : conditionals.pop()?.settled;
    if (kind === "endif" || settled === undefined) return true;
    const taken = !settled && (this.state.forcing?.branches.get(directive) ?? this.test(source, directive));
    if (taken) this.taken.add(directive);
    conditionals.push({ active: taken, settled: settled || taken });
    return true;
  }

  private test(source: Source, { directive: kind, start, end }: PlainDirective): boolean {
    if (kind === "else") return true;
    const plain = kind.endsWith("def") ? undefined : holdsPlainly(this.state.context, source.text.slice(start, end));
    if (plain !== undefined) return plain;
    const tokens = lex(source, start, end);
    if (kind.endsWith("def")) return isDefined(this.state.context, tokens[0]?.text ?? "") !== kind.endsWith("ndef");
    return holds(this.state.context, tokens, (header, next) => !!this.find({ ...header, from: source.path, next }));
  }

  private obey(source: Source, directive: PlainDirective): void {
    const { directive: kind, start, end } = directive;
    if (kind === "undef") this.state.macros.apply({ directive: kind, name: lex(source, start, end)[0]?.text ?? "" });
    else if (kind === "pragma") this.state.pragmas.obey(lex(source, start, end), source.path, this.state.tokens.length);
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
    this.state.context.problems.push({ kind, message, name, range: { source, start: hash, end } });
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
    if (this.state.pragmas.once.has(found.path)) return;
    this.included.add(found);
    const guard = guardOf(found);
    if (guard === undefined || !this.state.macros.get(guard))
      this.files.push({
        source: found,
        directives: stepsOf(found),
        end: found.text.length,
        conditionals: [],
        at: 0,
        next: 0,
      });
  }

  private headerName(source: Source, { start, end }: PlainDirective): HeaderName | undefined {
    // Between the marks, a backslash or `//` is part of the name.
    const plain = /^\s*(?:"([^"]+)"|<([^>]+)>)/.exec(source.text.slice(start, end));
    if (plain) return { name: plain[1] ?? plain[2] ?? "", angled: plain[1] === undefined };
    return readHeaderName(this.state.context, lex(source, start, end));
  }
}

function endOfCode({ end, directives, next }: OpenFile): number {
  return Math.min(end, directives[next]?.hash ?? end);
}
