import path from "node:path";
import { FileError } from "../disk";
import type { Files } from "../files";
import { expandPattern } from "../glob";
import { ancestors } from "../paths";
import { searchable } from "../walk";
import type { Build } from "./build";
import { readCompileCommands } from "./compile-commands";
import { Coverage, coverage, lists } from "./coverage";
import { buildFilesIn, DATABASE, isBuildFile, markersIn, rankOf, readBuilds } from "./readers";
import { namedDatabases } from "./vscode";

const BUILD_FOLDER = /build|^out|^\.vscode$|^(debug|release)$/i;

/** A library that this many projects share belongs to none of them. */
const MOST_NEIGHBOURS = 16;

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
    const below = subfolders(files, folder).flatMap((subfolder) => buildFilesIn(files, subfolder));
    const editor = buildFilesIn(files, path.join(folder, ".vscode"));
    return [...buildFilesIn(files, folder), ...editor, ...(below.length > MOST_NEIGHBOURS ? [] : below)];
  });
}

/** The builds that name the source or its folder from further away, such as `boards/x/gcc/Makefile`. */
export function findDistantBuilds(files: Files, source: string, top: string): Build[] {
  const all = buildFilesBelow(files, top);
  const builds = firstCovering(files, source, top, (folder) => {
    const below = files.memos.get(`build files ${top} below ${folder}`, () => {
      files.memos.dependOn(`build files ${top}`);
      return all.filter((file) => file.startsWith(folder + path.sep));
    });
    return below.length > MOST_NEIGHBOURS ? [] : below;
  });
  return builds.filter((each) => coverage(each, source) > Coverage.home);
}

export function buildFilesBelow(files: Files, top: string): readonly string[] {
  return files.memos.get(`build files ${top}`, () =>
    searchable(files, top).filter((file) => isBuildFile(path.basename(file))),
  );
}

/** What the folders at and above a source say of its part, nearest first. */
export function findMarkers(files: Files, folder: string, top: string): Build[] {
  return ancestors(folder, top).flatMap((above) =>
    [".vscode", ".", ".settings", "out"].flatMap((each) => markersIn(files, path.join(above, each))),
  );
}

/** The build files in a folder that are too large or cannot be read for another reason. */
export function unreadableBuildFiles(files: Files, folder: string): FileError[] {
  return [...databasesIn(files, folder), ...buildFilesIn(files, folder)]
    .filter((file) => files.exists(file))
    .map((file) => files.load(file))
    .filter((loaded) => loaded instanceof FileError);
}

function firstCovering(files: Files, source: string, top: string, filesFor: (folder: string) => string[]): Build[] {
  const bestFirst = (a: Build, b: Build): number => coverage(b, source) - coverage(a, source) || rankOf(a) - rankOf(b);
  for (const folder of ancestors(path.dirname(source), top)) {
    const builds = filesFor(folder)
      .flatMap((file) => readBuilds(files, file))
      .filter((each) => saysAnything(each) && coverage(each, source) > Coverage.none);
    if (builds.length > 0) return builds.sort(bestFirst);
  }
  return [];
}

function saysAnything({ folders, defines, parts, svds, machine, limitHit }: Build): boolean {
  return limitHit !== undefined || folders.length + defines.length + parts.length + svds.length + machine.length > 0;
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
