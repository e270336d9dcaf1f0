import { getNodeValue, printParseErrorCode } from "jsonc-parser";
import { addTo } from "../../base/lists";
import { locate } from "../c/lines";
import type { Source } from "../c/source";
import { FileError } from "../project/disk";
import { asObject, parseJsonTree } from "../project/json";
import type { Mark } from "./marks";

/** The stored format, which docs/command-line.md describes. */
const VERSION = 1;

/** By each file's path from the baseline's folder, with forward slashes. */
export type Baseline = ReadonlyMap<string, readonly Mark[]>;

/** Throws a `FileError`. Half a baseline would pass old findings off as new, so nothing of a broken one is used. */
export function parseBaseline(source: Source): Baseline {
  const refusal = (cause: string): FileError => new FileError(source.path, cause);
  const { tree, errors } = parseJsonTree(source.text);
  const [error] = errors;
  if (error)
    throw refusal(`is not JSON at line ${locate(source, error.offset).line} (${printParseErrorCode(error.error)})`);
  const { version, findings } = asObject(tree && getNodeValue(tree));
  if (typeof version === "number" && version > VERSION)
    throw refusal(`has version ${version}, and this RegLens reads only version ${VERSION}; update RegLens`);
  if (version !== VERSION || !Array.isArray(findings))
    throw refusal('is no baseline: it needs "version" and "findings"');

  const baseline = new Map<string, Mark[]>();
  for (const [index, entry] of findings.entries()) {
    const { file, rule, function: name, code } = asObject(entry);
    if (typeof file !== "string" || typeof rule !== "string" || typeof code !== "string")
      throw refusal(`finding ${index + 1} needs "file", "rule" and "code"`);
    addTo(baseline, file, { rule, function: typeof name === "string" ? name : undefined, code });
  }
  return baseline;
}

/** A finding to a line, in an order that moving code leaves alone, so that diffs and merges stay small. */
export function baselineText(baseline: Baseline): string {
  const lines = [...baseline].flatMap(([file, marks]) =>
    marks.map(({ rule, function: name, code }) => `\n    ${JSON.stringify({ file, function: name, rule, code })}`),
  );
  return `{\n  "version": ${VERSION},\n  "findings": [${lines.sort().join(",")}\n  ]\n}\n`;
}
