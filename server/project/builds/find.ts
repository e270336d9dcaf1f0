import path from "node:path";
import { FileError } from "../disk";
import type { Files } from "../files";
import { expandPattern } from "../glob";
import { ancestors, isInside } from "../paths";
import { searchable } from "../walk";
import { type Build, build, type BuildReader } from "./build";
import { readCmake } from "./cmake";
import { readCompileCommands, readCompileFlags } from "./compile-commands";
import { readEclipse } from "./eclipse";
import { readIar } from "./iar";
import { readKeil } from "./keil";
import { readMakefile } from "./makefile";
import { readCbuildRun, readCubeMx, readEspIdf, readPicoSdk } from "./markers";
import { readPlatformio } from "./platformio";
import { namedDatabases, readCppProperties, readLaunch, readSvdSettings } from "./vscode";

type Readers = readonly (readonly [RegExp, BuildReader])[];

/** Of files that cover a source equally well, the first here wins. */
const BUILD_READERS: Readers = [
  [/^compile_flags\.txt$/, readCompileFlags],
  [/^platformio\.ini$/, readPlatformio],
  [/\.uvprojx?$/i, readKeil],
  [/^\.cproject$/, readEclipse],
  [/\.ewp$/i, readIar],
  [/^CMakeLists\.txt$/, readCmake],
  [/^(GNU)?makefile$/i, readMakefile],
  [/^c_cpp_properties\.json$/, readCppProperties],
];

const MARKER_READERS: Readers = [
  [/^launch\.json$/, readLaunch],
  [/^settings\.json$/, readSvdSettings],
  [/\.cbuild-run\.ya?ml$/, readCbuildRun],
  [/\.ioc$/, readCubeMx],
  [/^sdkconfig(\.defaults)?$/, readEspIdf],
  [/^CMakeLists\.txt$/, readPicoSdk],
];

const DATABASE = "compile_commands.json";
const BUILD_FOLDER = /build|^out|^\.vscode$|^(debug|release)$/i;

/** A library that this many projects share belongs to none of them. */
const MOST_NEIGHBOURS = 16;

const Coverage = { none: 0, home: 1, folder: 2, listed: 3 } as const;

export const isBuildFile = (name: string): boolean =>
  name === DATABASE || BUILD_READERS.some(([pattern]) => pattern.test(name));

/** The command for the source in the nearest database that has one, or else for a neighbour of it. */
export function findCommand(files: Files, source: string, top: string): Build | undefined {
  let neighbours: Build | undefined;
  for (const folder of ancestors(path.dirname(source), top)) {
    for (const database of databasesIn(files, folder)) {
      const [command] = readCompileCommands(files, database, source);
      if (command && lists(command, source)) return command;
      neighbours ??= command;
    }
  }
  return neighbours;
}

/** The builds that cover a source, best first, from the nearest folder that has any in it or directly below it. */
export function findBuilds(files: Files, source: string, top: string): Build[] {
  return firstCovering(files, source, top, (folder) => {
    const below = subfolders(files, folder).flatMap((subfolder) => filesIn(files, subfolder, BUILD_READERS));
    const editor = filesIn(files, path.join(folder, ".vscode"), BUILD_READERS);
    return [...filesIn(files, folder, BUILD_READERS), ...editor, ...(below.length > MOST_NEIGHBOURS ? [] : below)];
  });
}

/** The builds that name the source or its folder from further away, such as `boards/x/gcc/Makefile`. */
export function findDistantBuilds(files: Files, source: string, top: string): Build[] {
  const all = files.memos.get(`build files ${top}`, () =>
    searchable(files, top).filter((file) => isBuildFile(path.basename(file))),
  );
  const builds = firstCovering(files, source, top, (folder) => {
    const below = files.memos.get(`build files ${top} below ${folder}`, () => {
      files.memos.dependOn(`build files ${top}`);
      return all.filter((file) => file.startsWith(folder + path.sep));
    });
    return below.length > MOST_NEIGHBOURS ? [] : below;
  });
  return builds.filter((each) => coverage(each, source) > Coverage.home);
}

/** What the folders at and above a source say of its part, nearest first. */
export function findMarkers(files: Files, folder: string, top: string): Build[] {
  return ancestors(folder, top).flatMap((above) =>
    [path.join(above, ".vscode"), above, path.join(above, "out")]
      .flatMap((each) => filesIn(files, each, MARKER_READERS))
      .flatMap((file) => read(files, file, MARKER_READERS)),
  );
}

/** The build files in a folder that are too large or cannot be read for another reason. */
export function unreadableBuildFiles(files: Files, folder: string): FileError[] {
  const all = [...databasesIn(files, folder), ...filesIn(files, folder, BUILD_READERS)].filter((file) =>
    files.exists(file),
  );
  return all.map((file) => files.load(file)).filter((loaded) => loaded instanceof FileError);
}

export function lists(candidate: Build, source: string): boolean {
  return coverage(candidate, source) === Coverage.listed;
}

function firstCovering(files: Files, source: string, top: string, filesFor: (folder: string) => string[]): Build[] {
  const rank = ({ file }: Build): number => BUILD_READERS.findIndex(([pattern]) => pattern.test(path.basename(file)));
  for (const folder of ancestors(path.dirname(source), top)) {
    const builds = filesFor(folder)
      .flatMap((file) => read(files, file, BUILD_READERS))
      .filter((each) => saysAnything(each) && coverage(each, source) > Coverage.none);
    if (builds.length > 0) return builds.sort((a, b) => coverage(b, source) - coverage(a, source) || rank(a) - rank(b));
  }
  return [];
}

function saysAnything({ folders, defines, parts, svds, limitHit }: Build): boolean {
  return limitHit !== undefined || folders.length + defines.length + parts.length + svds.length > 0;
}

const reach = new WeakMap<Build, { sources: Set<string>; folders: Set<string> }>();

function coverage(candidate: Build, source: string): number {
  let known = reach.get(candidate);
  if (!known) {
    const sources = candidate.sources.map((file) => file.toLowerCase());
    const folders = [
      ...sources.map((file) => path.dirname(file)),
      ...candidate.folders.map((folder) => folder.toLowerCase()),
    ];
    reach.set(candidate, (known = { sources: new Set(sources), folders: new Set(folders) }));
  }
  if (known.sources.has(source.toLowerCase())) return Coverage.listed;
  if (known.folders.has(path.dirname(source).toLowerCase())) return Coverage.folder;
  return isInside(candidate.home, source) ? Coverage.home : Coverage.none;
}

function read(files: Files, file: string, readers: Readers): readonly Build[] {
  const reader = readers.find(([pattern]) => pattern.test(path.basename(file)))?.[1];
  return files.memos.get(`${readers === BUILD_READERS ? "builds" : "markers"} ${file}`, () => {
    try {
      return reader?.(files, file) ?? [];
    } catch (error) {
      // Such as a word of megabytes, which is more than the regular expression engine has room for.
      return [
        build(file, path.dirname(file), {
          limitHit: `it is past the limits of the reader (${(error as Error).message})`,
        }),
      ];
    }
  });
}

function filesIn(files: Files, folder: string, readers: Readers): string[] {
  return files
    .entries(folder)
    .filter(({ name, kind }) => kind === "file" && readers.some(([pattern]) => pattern.test(name)))
    .map(({ name }) => path.join(folder, name));
}

function subfolders(files: Files, folder: string): string[] {
  return files
    .entries(folder)
    .filter(({ name, kind }) => kind === "folder" && !name.startsWith(".") && name !== "node_modules")
    .map(({ name }) => path.join(folder, name));
}

function databasesIn(files: Files, folder: string): string[] {
  return files.memos.get(`databases ${folder}`, () => {
    const outputs = files.entries(folder).filter(({ name, kind }) => kind === "folder" && BUILD_FOLDER.test(name));
    const patterns = [".", ...outputs.flatMap(({ name }) => [name, `${name}/*`, `${name}/*/*`]), ".pio/build/*"];
    const found = patterns.flatMap((pattern) => expandPattern(files, path.join(folder, pattern, DATABASE)));
    return [...namedDatabases(files, folder), ...found];
  });
}
