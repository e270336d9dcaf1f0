import { version } from "../../../package.json";
import type { Severity } from "../../rules/rule";
import { RULES } from "../../rules/table";
import type { Reported } from "./report";

const LEVELS: Readonly<Record<Severity, string>> = { error: "error", warning: "warning", info: "note" };

function locationOf(file: string, region: Record<string, number>): object {
  return { artifactLocation: { uri: file.split("/").map(encodeURIComponent).join("/") }, region };
}

/** SARIF 2.1.0, with paths relative to the working folder. */
export function asSarif(reported: readonly Reported[]): string {
  const rules = RULES.map(({ name, summary, severity }) => ({
    id: name,
    shortDescription: { text: summary },
    defaultConfiguration: { level: LEVELS[severity] },
  }));
  const results = reported.map(({ file, line, column, endLine, endColumn, rule, severity, message, related }) => ({
    ruleId: rule,
    ruleIndex: RULES.findIndex(({ name }) => name === rule),
    level: LEVELS[severity],
    message: { text: message },
    locations: [{ physicalLocation: locationOf(file, { startLine: line, startColumn: column, endLine, endColumn }) }],
    relatedLocations: related.map(({ place, message: text }, id) => ({
      id,
      message: { text },
      physicalLocation: locationOf(place.path, { startLine: place.line, startColumn: place.column }),
    })),
  }));
  const run = { tool: { driver: { name: "RegLens", version, rules } }, columnKind: "utf16CodeUnits", results };
  return JSON.stringify(
    { $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] },
    null,
    2,
  );
}
