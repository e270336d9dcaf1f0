import { lineAround, locate, textOf } from "../../c/lines";
import type { Finding, Related, Severity } from "../../rules/rule";
import { displayPath } from "../options";

/** A finding as plain data, so that the file's analysis need not be kept. Lines and columns count from 1. */
export interface Reported {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly rule: string;
  readonly severity: Severity;
  readonly message: string;
  readonly sourceLine: string;
  readonly related: readonly Related[];
  readonly fixable: boolean;
}

export function reportedOf({ range, rule, severity, message, related, fixes }: Finding): Reported {
  const [start, end] = [locate(range.source, range.start), locate(range.source, range.end)];
  return {
    file: displayPath(start.path),
    line: start.line,
    column: start.column,
    endLine: end.line,
    endColumn: end.column,
    rule,
    severity,
    message,
    sourceLine: textOf(lineAround(range.source, range.start)),
    related: related.map((each) => ({ ...each, place: { ...each.place, path: displayPath(each.place.path) } })),
    fixable: fixes.some(({ certain }) => certain),
  };
}

export function asJson(reported: readonly Reported[]): string {
  const entries = reported.map(({ file, line, column, endLine, endColumn, rule, severity, message }) => ({
    file,
    line,
    column,
    endLine,
    endColumn,
    rule,
    severity,
    message,
  }));
  return JSON.stringify(entries, null, 2);
}
