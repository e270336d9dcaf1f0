import { partitionPoint } from "../base/sorted";
import { LIMITS } from "./limits";
import type { Element, Position, Problem, ProblemCode, Span } from "./model";

const WARNINGS: ReadonlySet<ProblemCode> = new Set([
  "duplicate-name",
  "peripheral-overlap",
  "register-overlap",
  "field-overlap",
  "field-outside-register",
  "value-too-wide",
]);

interface Report {
  readonly span: Span;
  readonly code: ProblemCode;
  readonly message: string;
}

/** A file's text, and the problems found in it so far. */
export class Source {
  private readonly lineStarts = [0];
  private readonly lineBreak = /\r\n?|\n/g;
  private indexedTo = 0;
  private readonly reports = new Map<string, Report>();

  constructor(
    readonly text: string,
    readonly file: string,
  ) {}

  /** Lines are counted only as far as they are asked for. */
  positionAt(offset: number): Position {
    while (this.indexedTo <= offset) {
      this.indexedTo = this.lineBreak.test(this.text) ? this.lineBreak.lastIndex : Infinity;
      this.lineStarts.push(this.indexedTo);
    }
    const line = partitionPoint(this.lineStarts, (start) => start <= offset);
    return { line, column: offset - (this.lineStarts[line - 1] ?? 0) + 1 };
  }

  /** Keeps one problem of each kind for a place, however many array elements and derived copies share it. */
  report(span: Span, code: ProblemCode, message: string): void {
    if (this.reports.size === LIMITS.problems) {
      const tooMany = this.limitMessage("The number of problems", LIMITS.problems);
      this.reports.set("", { span, code: "limit-exceeded", message: tooMany });
    }
    const key = `${span.start} ${code}`;
    if (this.reports.size < LIMITS.problems && !this.reports.has(key)) this.reports.set(key, { span, code, message });
  }

  reportAt({ nameSpan }: Element, code: ProblemCode, message: string): void {
    if (nameSpan) this.report(nameSpan, code, message);
  }

  reportLimit(span: Span, subject: string, limit: number): void {
    this.report(span, "limit-exceeded", this.limitMessage(subject, limit));
  }

  private limitMessage(subject: string, limit: number): string {
    return `${subject} in ${this.file} is over the limit of ${limit.toLocaleString("en-US")}`;
  }

  problems(): Problem[] {
    return [...this.reports.values()]
      .sort((a, b) => a.span.start - b.span.start || a.code.localeCompare(b.code))
      .map(({ span, code, message }) => {
        const end = this.positionAt(span.end);
        const severity = WARNINGS.has(code) ? "warning" : "error";
        return {
          ...this.positionAt(span.start),
          endLine: end.line,
          endColumn: end.column,
          span,
          code,
          severity,
          message,
        };
      });
  }
}
