import path from "node:path";
import { bestFit, knownPartsInPath } from "../devices/part-names";
import { best } from "../devices/ranking";
import type { Files } from "../files";
import { searchable } from "../walk";
import type { Build } from "./build";
import { Coverage, coverage } from "./coverage";
import { buildFilesBelow } from "./find";
import { readMakefile } from "./makefile";
import { readBuilds } from "./readers";

const MOST_READ = 100;
const MOST_COMPARED = 16;

/** An example for several boards has a `make/BOARD.make` for each, which runs in the example's folder. */
const isVariant = (file: string): boolean => file.endsWith(".make");

function buildsOf(files: Files, file: string): readonly Build[] {
  if (!isVariant(file)) return readBuilds(files, file);
  return files.memos.get(`builds ${file}`, () => readMakefile(files, file, path.resolve(file, "../..")));
}

/**
 * For a driver that many examples share, the build of one that compiles it: for the wanted part if there is one,
 * or else the most suitable other. Only examples whose path names their part count, and of each part the first.
 */
export function borrowBuild(
  files: Files,
  top: string,
  source: string,
  wanted: readonly string[],
  suitability: (build: Build) => number,
): Build | undefined {
  const examples = files.memos.get(`examples ${top}`, () => {
    const variants = searchable(files, top).filter(isVariant);
    const byPart = new Map<string, string>();
    for (const file of [...buildFilesBelow(files, top).toSorted((a, b) => a.length - b.length), ...variants]) {
      const part = knownPartsInPath(top, isVariant(file) ? file : path.dirname(file)).at(-1);
      if (part !== undefined && !byPart.has(part)) byPart.set(part, file);
    }
    return [...byPart];
  });
  const fit = (part: string): number => bestFit(wanted, [part]);
  const compiling: Build[] = [];
  for (const [part, file] of examples.toSorted(([a], [b]) => fit(b) - fit(a)).slice(0, MOST_READ)) {
    const found = buildsOf(files, file).find((each) => coverage(each, source) > Coverage.home);
    if (found) compiling.push({ ...found, parts: [part, ...found.parts] });
    if (found && fit(part) > 0) return compiling.at(-1);
  }
  const [likeliest = compiling[0]] = best(compiling.slice(0, MOST_COMPARED), suitability);
  return likeliest && { ...likeliest, offered: compiling.flatMap(({ parts }) => parts.slice(0, 1)) };
}
