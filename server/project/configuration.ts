import path from "node:path";
import { findNodeAtLocation, getNodeValue, type Node, printParseErrorCode } from "jsonc-parser";
import picomatch from "picomatch";
import { once } from "../../svd/memoize";
import schema from "../../syntaxes/reglens.schema.json";
import type { Hints } from "../registers/model";
import { isDefine } from "./builds/build";
import { FileError } from "./disk";
import type { Files } from "./files";
import { asObject, asStrings, parseJsonTree } from "./json";
import { LIMITS } from "./limits";
import { ancestors, portableRelative, resolveWritten } from "./paths";
import { violationsOf } from "./schema";
import type { RuleSetting } from "./setup";

export const CONFIGURATION_NAME = "reglens.json";

export interface ConfigurationProblem {
  /** `form` is what a JSON editor with the schema finds too; `path` takes a look at the disk. */
  readonly kind: "form" | "path";
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly start: number;
  readonly end: number;
}

/** A reglens.json, with its paths made absolute. What is wrong in it is left out, and the rest holds. */
export interface Configuration {
  readonly file: string;
  readonly svd?: readonly string[];
  readonly include?: readonly string[];
  readonly define?: readonly string[];
  readonly compileCommands?: string;
  readonly excludes: (file: string) => boolean;
  readonly rules: Readonly<Record<string, RuleSetting>>;
  readonly hints: Hints;
  readonly tree?: Node;
  readonly problems: readonly ConfigurationProblem[];
}

export function nearestConfiguration(files: Files, folder: string): Configuration | undefined {
  const file = ancestors(folder)
    .map((above) => path.join(above, CONFIGURATION_NAME))
    .find((name) => files.exists(name));
  return file === undefined ? undefined : configurationAt(files, file);
}

export function configurationAt(files: Files, file: string): Configuration {
  return files.memos.get(`configuration ${file}`, () => {
    const { tree, problems } = parse(files, file);
    const json = asObject(tree && getNodeValue(tree));
    const folder = path.dirname(file);
    const strings = (value: unknown): string[] | undefined =>
      typeof value === "string" || Array.isArray(value) ? asStrings(value) : undefined;
    const paths = (value: unknown): string[] | undefined =>
      strings(value)?.map((written) => resolveWritten(folder, written));
    const { rules, hints } = schema.properties;
    return {
      file,
      svd: paths(json.svd),
      include: paths(json.include),
      define: strings(json.define)?.filter(isDefine),
      compileCommands: paths(json.compileCommands)?.map((named) => databaseAt(files, named))[0],
      excludes: matcher(folder, asStrings(json.exclude)),
      rules: allowed<RuleSetting>(json.rules, rules.additionalProperties.enum),
      hints: allowed(json.hints, hints.additionalProperties.enum),
      tree,
      problems,
    };
  });
}

/** The problems of its form, and the paths in it that lead nowhere. `loadSvd` throws if an SVD cannot be used. */
export function problemsOf(
  files: Files,
  { file, tree, problems }: Configuration,
  loadSvd: (svd: string) => unknown,
): ConfigurationProblem[] {
  const check = (
    key: string,
    severity: "error" | "warning",
    test: (target: string) => unknown,
  ): ConfigurationProblem[] => {
    const node = tree && findNodeAtLocation(tree, [key]);
    const entries = (node?.children ?? (node ? [node] : [])).filter(({ type, value }) => type === "string" && value);
    return entries.flatMap((entry) => {
      try {
        test(resolveWritten(path.dirname(file), entry.value));
        return [];
      } catch (error) {
        const message = error instanceof FileError ? `${entry.value}: ${error.reason}` : (error as Error).message;
        return { kind: "path", severity, message, start: entry.offset, end: entry.offset + entry.length };
      }
    });
  };
  return [
    ...problems,
    ...check("svd", "error", (svd) => loadSvd(files.locate(svd) ?? svd)),
    ...check("compileCommands", "error", (named) => checkDatabase(files, databaseAt(files, named))),
    ...check("include", "warning", (folder) => {
      if (!files.locateFolder(folder)) throw new FileError(folder, "no such folder");
    }),
  ].sort((a, b) => a.start - b.start);
}

/** As with clangd, the folder that holds the database may be named in its place. */
function databaseAt(files: Files, named: string): string {
  return files.locate(named) ?? files.locate(path.join(named, "compile_commands.json")) ?? named;
}

function checkDatabase(files: Files, file: string): void {
  if (!/^\s*(\[|\/[/*])/.test(files.read(file).text))
    throw new FileError(file, "is not a JSON list of compile commands");
}

function parse(files: Files, file: string): Pick<Configuration, "tree" | "problems"> {
  const whole = (message: string): ConfigurationProblem => ({
    kind: "path",
    severity: "error",
    message,
    start: 0,
    end: 0,
  });
  const source = files.load(file);
  if (source instanceof FileError) return { problems: [whole(source.reason)] };
  const { tree, errors, tooDeep } = parseJsonTree(source.text);
  if (tooDeep) return { problems: [whole(`brackets are nested deeper than the limit of ${LIMITS.jsonNesting}`)] };

  // Later syntax errors are mostly echoes of the first.
  const syntax = errors.slice(0, 1).map(({ error, offset, length }) => ({
    node: { offset, length },
    severity: "error" as const,
    message: `not valid JSON: ${printParseErrorCode(error)
      .replace(/\B[A-Z]/g, " $&")
      .toLowerCase()}`,
  }));
  const violations = syntax.length > 0 || !tree ? syntax : violationsOf(tree, schema, "the configuration");
  const problems = violations.map(({ node, ...rest }) => ({
    ...rest,
    kind: "form" as const,
    start: node.offset,
    end: node.offset + node.length,
  }));
  return { tree, problems };
}

function allowed<Value extends string>(table: unknown, values: readonly unknown[]): Record<string, Value> {
  return Object.fromEntries(
    Object.entries(asObject(table)).filter((entry): entry is [string, Value] => values.includes(entry[1])),
  );
}

/** A pattern that matches a folder leaves out all below it, and one that starts with `!` takes files back in. */
function matcher(folder: string, patterns: readonly string[]): (file: string) => boolean {
  const rules = once(() =>
    patterns.map((written) => {
      const pattern =
        written
          .replaceAll("\\", "/")
          .replace(/^!?(\.?\/)?|\/$/g, "")
          .slice(0, 1000) || "**";
      return { isException: written.startsWith("!"), matches: picomatch([pattern, `${pattern}/**`], { dot: true }) };
    }),
  );
  return (file) => rules().findLast(({ matches }) => matches(portableRelative(folder, file)))?.isException === false;
}
