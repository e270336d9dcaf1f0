import path from "node:path";
import type { Files } from "../files";
import { expandPattern } from "../glob";
import { asObject, asStrings, parseJson } from "../json";
import { platformioHome } from "../toolchains/places";
import { type Build, build, lastOfEach } from "./build";
import { readArguments, splitWords, within } from "./command-line";
import { listOf, optionOf, parseIni, type Sections } from "./platformio-ini";

/** What PlatformIO adds for a framework. */
const FRAMEWORKS = new Map<string, { defines?: string[]; needs?: string[] }>([
  ["stm32cube", { defines: ["USE_HAL_DRIVER"] }],
  ["spl", { defines: ["USE_STDPERIPH_DRIVER"], needs: ["cmsis"] }],
  ["arduino", { defines: ["ARDUINO=10808"], needs: ["cmsis"] }],
]);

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
  const ownFolder = (name: string, byDefault = name): string =>
    resolve(optionOf(sections, "platformio", `${name}_dir`) ?? byDefault);
  const core = ownFolder("core", platformioHome());

  const boardName = option("board") ?? "";
  const platforms = platformsFor(files, core, option("platform") ?? "");
  const boardFolders = [ownFolder("boards"), ...platforms.map((platform) => path.join(platform, "boards"))];
  const boardFile = firstExisting(files, boardFolders, `${boardName}.json`);
  const board = asObject(parseJson(boardFile ? files.text(boardFile) : "{}"));
  const boardOption = (group: string, key: string): string[] =>
    asStrings(option(`board_${group}.${key}`) ?? asObject(board[group])[key]);

  const frameworks = listOf(option("framework"));
  const [mcu = ""] = boardOption("build", "mcu");
  const words = [...boardOption("build", "extra_flags"), option("build_flags") ?? ""].flatMap(splitWords);
  const flags = readArguments([...(mcu ? [`-mmcu=${mcu}`] : []), ...words], resolve);
  const boardSvds = boardOption("debug", "svd_path");
  const svdFolders = [folder, ...platforms.map((platform) => path.join(platform, "misc", "svd"))];
  const [boardSvd] = boardSvds.flatMap((name) => firstExisting(files, svdFolders, name) ?? []);
  const libraries = [ownFolder("lib"), path.join(folder, ".pio", "libdeps", environment.slice("env:".length))];
  const packages = askedFirst(
    files,
    platforms[0],
    frameworkFolders(files, core, frameworks, `${mcu} ${option("platform")}`),
  );

  return build(file, folder, {
    target: environment,
    folders: [...flags.folders, ownFolder("include"), ownFolder("src")],
    defines: lastOfEach([
      "PLATFORMIO",
      ...frameworks.flatMap((name) => FRAMEWORKS.get(name)?.defines ?? []),
      ...boardOption("build", "f_cpu").map((frequency) => `F_CPU=${frequency}`),
      ...flags.defines,
    ]),
    forcedIncludes: flags.forcedIncludes,
    parts: [...(mcu ? [mcu] : asStrings(boardName)), ...boardOption("build", "product_line"), ...boardSvds],
    svds: asStrings(asStrings(option("debug_svd_path")).map(resolve)[0] ?? boardSvd),
    roots: [...libraries, ...packages],
    machine: flags.machine,
  });
}

const manifest = (files: Files, folder: string, name: string): Readonly<Record<string, unknown>> =>
  asObject(parseJson(files.text(path.join(folder, name))));

/** Whether a version is the one in `15.0.0`, or of the line in `~15.0.0` or `^15.0.0`. */
function satisfies(version: unknown, wanted: string): boolean {
  const [, range, number = ""] = /^\s*([~^]?)\s*(\d[\d.]*)/.exec(wanted) ?? [];
  const fixed = number.split(".").slice(0, range === "^" ? 1 : range === "~" ? 2 : 3);
  return number !== "" && `${version}.`.startsWith(`${fixed.join(".")}.`);
}

/** The installed platforms: first the one of `platform = NAME@VERSION`, then others of that name. */
function platformsFor(files: Files, core: string, platform: string): string[] {
  const [name = "", version = ""] = platform
    .replace(/^[\w-]+\//, "")
    .split("@")
    .map((each) => each.trim());
  const score = (folder: string): number => {
    const [own, suffix] = path.basename(folder).split("@");
    return own === name
      ? 1 + Number(satisfies(manifest(files, folder, "platform.json").version ?? suffix, version))
      : 0;
  };
  return expandPattern(files, path.join(core, "platforms", "*")).sort((a, b) => score(b) - score(a));
}

/** The packages, with those first whose version the platform asks for. */
function askedFirst(files: Files, platform: string | undefined, packages: readonly string[]): string[] {
  const asked = platform === undefined ? {} : asObject(manifest(files, platform, "platform.json").packages);
  const score = (folder: string): number => {
    const wanted = asObject(asked[path.basename(folder).replace(/@.*/, "")]).version;
    return Number(satisfies(manifest(files, folder, "package.json").version, String(wanted)));
  };
  return packages.toSorted((a, b) => score(b) - score(a));
}

function firstExisting(files: Files, folders: readonly string[], name: string): string | undefined {
  return folders.map((folder) => within(folder)(name)).find((file) => files.exists(file));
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
