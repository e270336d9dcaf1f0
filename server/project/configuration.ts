import path from "node:path";
import picomatch from "picomatch";
import { once } from "../../base/memoize";
import schema from "../../syntaxes/reglens.schema.json";
import type { Hints } from "../registers/model";
import { isDefine } from "./builds/build";
import type { Files } from "./files";
import { asObject, asStrings, parseJson } from "./json";
import { ancestors, portableRelative, resolveWritten } from "./paths";
import type { Reads, RuleSetting } from "./setup";

export const CONFIGURATION_NAME = "reglens.json";

/** A reglens.json, with its paths made absolute. What is wrong in it is left out, and the rest holds. */
export interface Configuration {
  readonly file: string;
  readonly device?: string;
  readonly svd?: readonly string[];
  readonly include?: readonly string[];
  readonly define?: readonly string[];
  readonly compileCommands?: string;
  readonly excludes: (file: string) => boolean;
  readonly rules: Readonly<Record<string, RuleSetting>>;
  readonly hints: Hints;
  readonly reads: Reads;
  /** In hertz. */
  readonly crystal?: number;
}

export function nearestConfiguration(files: Files, folder: string): Configuration | undefined {
  const file = ancestors(folder)
    .map((above) => path.join(above, CONFIGURATION_NAME))
    .find((name) => files.exists(name));
  return file === undefined ? undefined : configurationAt(files, file);
}

function configurationAt(files: Files, file: string): Configuration {
  return files.memos.get(`configuration ${file}`, () => {
    const json = asObject(parseJson(files.text(file)));
    const folder = path.dirname(file);
    const strings = (value: unknown): string[] | undefined =>
      typeof value === "string" || Array.isArray(value) ? asStrings(value) : undefined;
    const paths = (value: unknown): string[] | undefined =>
      strings(value)?.map((written) => resolveWritten(folder, written));
    const { rules, hints } = schema.properties;
    return {
      file,
      device: typeof json.device === "string" ? json.device : undefined,
      svd: paths(json.svd),
      include: paths(json.include),
      define: strings(json.define)?.filter(isDefine),
      compileCommands: paths(json.compileCommands)?.map((named) => databaseAt(files, named))[0],
      excludes: matcher(folder, asStrings(json.exclude)),
      rules: allowed<RuleSetting>(json.rules, rules.additionalProperties.enum),
      hints: allowed(json.hints, hints.additionalProperties.enum),
      crystal: typeof json.crystal === "number" && json.crystal > 0 ? json.crystal : undefined,
      reads: { neverRead: asStrings(json.neverRead), alwaysRead: asStrings(json.alwaysRead) },
    };
  });
}

/** As with clangd, the folder that holds the database may be named in its place. */
export function databaseAt(files: Files, named: string): string {
  return files.locate(named) ?? files.locate(path.join(named, "compile_commands.json")) ?? named;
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
