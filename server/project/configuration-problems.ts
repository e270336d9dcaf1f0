import path from "node:path";
import { findNodeAtLocation, type Node, printParseErrorCode } from "jsonc-parser";
import schema from "../../syntaxes/reglens.schema.json";
import { databaseAt } from "./configuration";
import { FileError } from "./disk";
import type { Files } from "./files";
import { parseJsonTree } from "./json";
import { LIMITS } from "./limits";
import { resolveWritten } from "./paths";
import { violationsOf } from "./schema";

/** What is wrong with a reglens.json. */

export interface ConfigurationProblem {
  /** `form` is what a JSON editor with the schema finds too; `path` takes a look at the disk. */
  readonly kind: "form" | "path";
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly start: number;
  readonly end: number;
}

interface Form {
  readonly tree?: Node;
  readonly problems: readonly ConfigurationProblem[];
}

/** The problems of its form, and the paths in it that lead nowhere. `loadSvd` throws if an SVD cannot be used. */
export function problemsOf(files: Files, file: string, loadSvd: (svd: string) => unknown): ConfigurationProblem[] {
  const { tree, problems } = files.memos.get(`form ${file}`, () => formOf(files, file));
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

function checkDatabase(files: Files, file: string): void {
  if (!/^\s*(\[|\/[/*])/.test(files.read(file).text))
    throw new FileError(file, "is not a JSON list of compile commands");
}

function formOf(files: Files, file: string): Form {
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
