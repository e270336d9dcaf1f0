import os from "node:os";
import path from "node:path";
import type { Files } from "../files";
import { asArray, asObject, asStrings, parseJson } from "../json";
import { resolveWritten } from "../paths";
import { type Build, build, isDefine, packVersions } from "./build";
import { readArguments, splitWords } from "./command-line";

/** Replaces `${workspaceFolder}` and the like, and resolves the path against that folder. */
export function resolveSetting(folder: string, written: string, own: Readonly<Record<string, unknown>> = {}): string {
  const builtIn: Readonly<Record<string, string>> = {
    workspaceFolder: folder,
    workspaceRoot: folder,
    cwd: folder,
    workspaceFolderBasename: path.basename(folder),
    userHome: os.homedir(),
    pathSeparator: "/",
    "/": "/",
  };
  const valueOf = (reference: string, name: string): string => {
    const [, scope, key = name] = /^(env|config|workspaceFolder)[:.](.*)$/.exec(name) ?? [];
    if (scope === "workspaceFolder") return path.join(folder, "..", key);
    return asStrings(own[key])[0] ?? (scope ? process.env[key] : asStrings(builtIn[key])[0]) ?? reference;
  };
  // The second pass is for a variable whose value holds another.
  const reference = /\$\{([^{}]+)\}/g;
  const expanded = written
    .replace(reference, valueOf)
    .replace(reference, valueOf)
    .replace(/^~(?=[\\/])/, () => os.homedir());
  return resolveWritten(folder, expanded);
}

/** What other extensions' settings are where the user has not set them. */
const EXTENSION_DEFAULTS = {
  "idf.buildPath": "${workspaceFolder}/build",
  "cmake.buildDirectory": "${workspaceFolder}/build",
};

const folderOf = (file: string): string => path.resolve(file, "../..");
const readObject = (files: Files, file: string): Readonly<Record<string, unknown>> =>
  asObject(parseJson(files.text(file)));

export function readSettings(files: Files, folder: string): Readonly<Record<string, unknown>> {
  const file = path.join(folder, ".vscode", "settings.json");
  return files.exists(file) ? readObject(files, file) : {};
}

export function readCppProperties(files: Files, file: string): Build[] {
  const folder = folderOf(file);
  const json = readObject(files, file);
  const variables = { ...readSettings(files, folder), ...asObject(json.env) };
  const resolve = (written: string): string => resolveSetting(folder, written, variables);
  // A variable that stands alone may hold a whole list.
  const list = (value: unknown): string[] =>
    asStrings(value).flatMap((item) => asStrings(variables[/^\$\{(.*)\}$/.exec(item)?.[1] ?? ""] ?? item));
  return asArray(json.configurations)
    .map(asObject)
    .map((configuration) => {
      const folders = list(configuration.includePath).map(resolve);
      const isTree = (candidate: string): boolean => path.basename(candidate) === "**";
      const other = readArguments(list(configuration.compilerArgs).flatMap(splitWords), resolve);
      return build(file, folder, {
        target: asStrings(configuration.name)[0],
        folders: [...folders.filter((each) => !isTree(each)), ...other.folders],
        roots: folders.filter(isTree).map((tree) => path.dirname(tree)),
        defines: [...list(configuration.defines).filter(isDefine), ...other.defines],
        machine: other.machine,
        forcedIncludes: list(configuration.forcedInclude).map(resolve),
      });
    });
}

/** The compilation databases that the C/C++ extension has been pointed at. */
export function namedDatabases(files: Files, folder: string): string[] {
  const file = path.join(folder, ".vscode", "c_cpp_properties.json");
  const configurations = files.exists(file) ? asArray(readObject(files, file).configurations) : [];
  return configurations
    .flatMap((each) => asStrings(asObject(each).compileCommands))
    .map((written) => resolveSetting(folder, written, { ...EXTENSION_DEFAULTS, ...readSettings(files, folder) }));
}

export function readLaunch(files: Files, file: string): Build[] {
  const folder = folderOf(file);
  const settings = readSettings(files, folder);
  return asArray(readObject(files, file).configurations)
    .map(asObject)
    .map((configuration) => {
      const resolve = (written: string): string => resolveSetting(folder, written, settings);
      const cwd = asStrings(configuration.cwd).map(resolve)[0] ?? folder;
      const cores = [configuration, ...asArray(configuration.coreConfigs).map(asObject)];
      const named = cores.flatMap((core) => asStrings([core.svdFile, core.svdPath, core.definitionPath]));
      const program = asStrings([configuration.executable, configuration.program]).map(resolve)[0];
      return build(file, program ? path.dirname(program) : cwd, {
        target: asStrings(configuration.name)[0],
        processor: asStrings([configuration.processorName, asObject(configuration.target).processorName])[0],
        versions: packVersions(asStrings([configuration.cmsisPack, configuration.packs].flat()).join()),
        svds: named.map((written) => {
          const fromCwd = resolveSetting(cwd, written);
          return files.locate(fromCwd) ? fromCwd : resolve(written);
        }),
        // An SVD that is not on this machine still tells the part.
        parts: [
          ...asStrings([configuration.device, configuration.deviceName, configuration.chip]),
          ...named.map((svd) => svd.replace(/.*[\\/]/, "")),
        ],
      });
    });
}

/** Other extensions' settings that name the SVD. */
export function readSvdSettings(files: Files, file: string): Build[] {
  const folder = folderOf(file);
  const settings = readSettings(files, folder);
  const svds = asStrings(settings["idf.svdFilePath"]).map((written) => resolveSetting(folder, written, settings));
  return [build(file, folder, { svds })];
}
