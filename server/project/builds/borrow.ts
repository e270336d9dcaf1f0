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
const MOST_RELATIVES = 32;

/** An example for several boards has a `make/BOARD.make` for each, which runs in the example's folder. */
const isVariant = (file: string): boolean => file.endsWith(".make");

function buildsOf(files: Files, file: string): readonly Build[] {
  if (!isVariant(file)) return readBuilds(files, file);
  return files.memos.get(`builds ${file}`, () => readMakefile(files, file, path.resolve(file, "../..")));
}

export interface Needs {
  /** The higher, the better a build suits the driver. */
  suitability(build: Build): number;
  /** Whether a build's chip has the driver's peripheral. A family's drivers are compiled for all its chips. */
  isServedBy(build: Build): boolean;
}

const sharedLength = (a: string, b: string): number => [...a, "\n"].findIndex((each, i) => each !== b[i]);

/**
 * For a driver that many examples share, the build of one that compiles it: for the wanted part if that has the
 * peripheral, else for its nearest relative that has, or else the most suitable other. Only examples whose path names
 * their part count, and of each part the first.
 */
export function borrowBuild(
  files: Files,
  top: string,
  source: string,
  wanted: readonly string[],
  needs: Needs,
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
  const nearness = (part: string): number => sharedLength(part, wanted[0] ?? "");
  const ordered = examples.toSorted(([a], [b]) => fit(b) - fit(a)).slice(0, MOST_READ);
  const buildFor = ([part, file]: readonly [string, string]): Build[] =>
    buildsOf(files, file)
      .filter((each) => coverage(each, source) > Coverage.home)
      .slice(0, 1)
      .map((each) => ({ ...each, parts: [part, ...each.parts] }));
  const ownExample = ordered.find((example) => fit(example[0]) > 0 && buildFor(example).length > 0);
  const [own] = ownExample ? buildFor(ownExample) : [];
  if (own && needs.isServedBy(own)) return own;
  const compiling = ordered.flatMap(buildFor);
  if (own) {
    const nearest = compiling.toSorted(({ parts: [a = ""] }, { parts: [b = ""] }) => nearness(b) - nearness(a));
    return nearest.slice(0, MOST_RELATIVES).find((each) => needs.isServedBy(each)) ?? own;
  }
  const [likeliest = compiling[0]] = best(compiling.slice(0, MOST_COMPARED), (each) => needs.suitability(each));
  return likeliest && { ...likeliest, offered: compiling.flatMap(({ parts }) => parts.slice(0, 1)) };
}
