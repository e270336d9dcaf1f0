import colours from "picocolors";
import type { Severity } from "../../rules/rule";
import { countText } from "../../wording/text";
import type { Reported } from "./report";

const COLOURS = { error: "red", warning: "magenta", info: "cyan" } as const;
const NOUNS: Readonly<Record<Severity, string>> = { error: "error", warning: "warning", info: "note" };

/** Control characters in a source line or an SVD's name must not reach the terminal. */
function printable(text: string): string {
  return text.replace(/(?!\t)\p{Cc}/gu, " ");
}

/** As a compiler prints its warnings, so that editors and CI pick them up. */
export function asText(reported: readonly Reported[], files: number, coloured: boolean): string {
  const paint = colours.createColors(coloured);
  const blocks = reported.map(({ file, line, column, endLine, endColumn, rule, severity, message, sourceLine }) => {
    const colour = paint[COLOURS[severity]];
    const length = (endLine === line ? endColumn : sourceLine.length + 1) - column;
    const marker = sourceLine.slice(0, column - 1).replace(/[^\t]/g, " ") + colour("^".padEnd(length, "~"));
    const gutter = String(line).padStart(5);
    return [
      `${paint.bold(`${file}:${line}:${column}:`)} ${paint.bold(colour(`${severity}:`))} ${printable(message)} [${colour(rule)}]`,
      `${gutter} | ${printable(sourceLine)}`,
      `${" ".repeat(gutter.length)} | ${marker}`,
    ].join("\n");
  });
  const counts = Object.entries(NOUNS).flatMap(([severity, noun]) => {
    const count = reported.filter((each) => each.severity === severity).length;
    return count > 0 ? countText(count, noun) : [];
  });
  const fixable = reported.filter((each) => each.fixable).length;
  const summary = `${counts.join(", ") || "No findings"} in ${countText(files, "file")}.${fixable > 0 ? ` --fix would mend ${fixable}.` : ""}`;
  return [...blocks, summary].join("\n");
}
