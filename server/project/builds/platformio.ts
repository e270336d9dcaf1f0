import path from "node:path";
import { FRAMEWORKS, platformioHome } from "../devices/vendors";
import type { Files } from "../files";
import { expandPattern } from "../glob";
import { asObject, asStrings, parseJson } from "../json";
import { type Build, build, lastOfEach } from "./build";
import { readArguments, splitWords, UNKNOWN, within } from "./command-line";

type Sections = ReadonlyMap<string, ReadonlyMap<string, string>>;

/** Far more options than one value is ever put together from; it ends cycles of `extends` and `${…}`. */
const MOST_LOOKUPS = 200;

const listOf = (value = ""): string[] => value.split(/[\s,]+/).filter(Boolean);

export function readPlatformio(files: Files, file: string): Build[] {
  const sections = parseIni(files.text(file));
  const environments = [...sections.keys()].filter((name) => name.startsWith("env:"));
  const defaults = listOf(optionOf(sections, "platformio", "default_envs")).map((name) => `env:${name}`);
  const ordered = new Set([...defaults.filter((name) => sections.has(name)), ...environments]);
  return [...ordered].map((environment) => readEnvironment(files, file, sections, environment));
}

function readEnvironment(files: Files, file: string, sections: Sections, environment: string): Build {
  const folder = path.dirname(file);
  const resolve = within(folder);
  const option = (key: string): string | undefined => optionOf(sections, environment, key);
  const folderOption = (key: string): string | undefined => optionOf(sections, "platformio", `${key}_dir`);
  const core = resolve(folderOption("core") ?? platformioHome());

  const boardName = option("board") ?? "";
  const platforms = expandPattern(files, path.join(core, "platforms", "*"));
  const boardFile = [
    resolve(folderOption("boards") ?? "boards"),
    ...platforms.map((platform) => path.join(platform, "boards")),
  ]
    .map((boards) => path.join(boards, `${boardName}.json`))
    .find((candidate) => files.exists(candidate));
  const board = asObject(parseJson(boardFile ? files.text(boardFile) : "{}"));
  const boardOption = (group: string, key: string): string[] =>
    asStrings(option(`board_${group}.${key}`) ?? asObject(board[group])[key]);

  const frameworks = listOf(option("framework"));
  const [mcu = ""] = boardOption("build", "mcu");
  const words = [...boardOption("build", "extra_flags"), option("build_flags") ?? ""].flatMap(splitWords);
  const flags = readArguments([...(mcu ? [`-mmcu=${mcu}`] : []), ...words], resolve);
  const boardSvds = boardOption("debug", "svd_path");
  const svdFolders = [folder, ...platforms.map((platform) => path.join(platform, "misc", "svd"))];
  const boardSvd = boardSvds
    .flatMap((name) => svdFolders.map((each) => within(each)(name)))
    .find((svd) => files.exists(svd));
  const libraries = [
    resolve(folderOption("lib") ?? "lib"),
    path.join(folder, ".pio", "libdeps", environment.slice("env:".length)),
  ];

  return build(file, folder, {
    target: environment,
    folders: [...flags.folders, resolve(folderOption("include") ?? "include"), resolve(folderOption("src") ?? "src")],
    defines: lastOfEach([
      "PLATFORMIO",
      ...frameworks.flatMap((name) => FRAMEWORKS.get(name)?.defines ?? []),
      ...boardOption("build", "f_cpu").map((frequency) => `F_CPU=${frequency}`),
      ...flags.defines,
    ]),
    forcedIncludes: flags.forcedIncludes,
    parts: [...(mcu ? [mcu] : asStrings(boardName)), ...boardOption("build", "product_line"), ...boardSvds],
    svds: asStrings(asStrings(option("debug_svd_path")).map(resolve)[0] ?? boardSvd),
    roots: [...libraries, ...frameworkFolders(files, core, frameworks, `${mcu} ${option("platform")}`), ...flags.roots],
  });
}

/** Packages are named `framework-NAME`, with the family or the platform after it. */
function frameworkFolders(files: Files, core: string, frameworks: readonly string[], about: string): string[] {
  return frameworks
    .flatMap((name) => [name, ...(FRAMEWORKS.get(name)?.needs ?? [])])
    .flatMap((name) => {
      const installed = expandPattern(files, path.join(core, "packages", `framework-${name}*`));
      const suffix = (folder: string): string =>
        path
          .basename(folder)
          .slice(`framework-${name}`.length)
          .replace(/^-|@.*/g, "");
      const fitting = installed.filter((folder) => about.toLowerCase().includes(suffix(folder)));
      return fitting.length > 0 ? fitting : installed;
    });
}

function parseIni(text: string): Sections {
  const sections = new Map<string, Map<string, string>>();
  let section = new Map<string, string>();
  let key = "";
  for (const written of text.split(/[\r\n]+/)) {
    const line = written.replace(/^\s*[;#].*|\s;.*/, "");
    const [, header] = /^\[(.*)\]/.exec(line) ?? [];
    const [, name, value = ""] = /^([\w.-]+)\s*[=:](.*)/.exec(line) ?? [];
    if (header !== undefined) sections.set(header.trim(), (section = new Map()));
    else if (name !== undefined) section.set((key = name), value.trim());
    else if (line.trim()) section.set(key, (section.get(key) ? `${section.get(key)} ` : "") + line.trim());
  }
  return sections;
}

function optionOf(sections: Sections, start: string, wanted: string): string | undefined {
  let lookups = 0;
  const written = (name: string, key: string): string | undefined => {
    if (++lookups > MOST_LOOKUPS) return undefined;
    const section = sections.get(name);
    const parents = [...listOf(section?.get("extends")).reverse(), ...(name.startsWith("env:") ? ["env"] : [])];
    return parents.reduce((found, parent) => found ?? written(parent, key), section?.get(key));
  };
  const expanded = (name: string, key: string): string | undefined =>
    written(name, key)?.replace(
      /\$\{([^.{}]+)\.([^{}]+)\}|\$\{?PROJECT_DIR\}?/g,
      (_, section?: string, option: string = "") => {
        if (section === undefined) return ".";
        return (
          (section === "sysenv" ? process.env[option] : expanded(section === "this" ? start : section, option)) ??
          UNKNOWN
        );
      },
    );
  return expanded(start, wanted);
}
