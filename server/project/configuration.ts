import path from "node:path";
import { getNodeValue, printParseErrorCode } from "jsonc-parser";
import type { Hints } from "../registers/model";
import { FileError } from "./disk";
import type { Files } from "./files";
import { asObject, asStrings, parseJsonTree } from "./json";
import { ancestors, resolveWritten } from "./paths";
import type { RuleSetting } from "./setup";

export const CONFIGURATION_NAME = "reglens.json";

/** A reglens.json, with its paths made absolute. */
export interface Configuration {
  readonly file: string;
  readonly svd?: readonly string[];
  readonly include?: readonly string[];
  readonly define?: readonly string[];
  readonly exclude: readonly string[];
  readonly rules: Readonly<Record<string, RuleSetting>>;
  readonly hints: Hints;
  readonly errors: readonly string[];
}

export function nearestConfiguration(files: Files, folder: string): Configuration | undefined {
  const file = ancestors(folder)
    .map((above) => path.join(above, CONFIGURATION_NAME))
    .find((name) => files.exists(name));
  return file === undefined
    ? undefined
    : files.memos.get(`configuration ${file}`, () => readConfiguration(files, file));
}

function readConfiguration(files: Files, file: string): Configuration {
  const source = files.load(file);
  const { tree, errors } = parseJsonTree(source instanceof FileError ? "" : source.text);
  const json = asObject(tree && getNodeValue(tree));
  const paths = (value: unknown): string[] | undefined =>
    value === undefined ? undefined : asStrings(value).map((written) => resolveWritten(path.dirname(file), written));
  return {
    file,
    svd: paths(json.svd),
    include: paths(json.include),
    define: json.define === undefined ? undefined : asStrings(json.define),
    exclude: asStrings(json.exclude),
    rules: asObject(json.rules) as Configuration["rules"],
    hints: asObject(json.hints) as Hints,
    errors: errors.map(({ error }) => `${file}: ${printParseErrorCode(error)}`),
  };
}
