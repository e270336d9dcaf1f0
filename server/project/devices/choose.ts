import path from "node:path";
import { isInside, sharedDepth } from "../paths";
import { type Candidate, isSample } from "./candidates";
import { best, bestFit, clash, looksLikePart } from "./part-names";

/** Part numbers that the project shows, in the form of `partName`. */
export interface Clues {
  /** From configuration, build files and debug configurations; the most trusted group first. */
  readonly stated: readonly (readonly string[])[];
  /** From the names of files and folders. */
  readonly seen: readonly (readonly string[])[];
  /** The devices among which the headers ask for a choice. */
  readonly offered: readonly string[];
}

export interface Pools {
  readonly named: readonly Candidate[];
  /** Whether those are named from above the source's own project, and so may be meant for another. */
  readonly isNamedFromAbove: boolean;
  readonly workspace: () => readonly Candidate[];
  /** Other workspace folders, packs and tools. */
  readonly elsewhere: () => readonly Candidate[];
}

/** One candidate is the answer; several are a tie. */
export function chooseSvd(pools: Pools, clues: Clues, folder: string): readonly Candidate[] {
  const groups = [...clues.stated, ...clues.seen];
  const all = groups.flat();
  const nearest = (pool: readonly Candidate[]): Candidate[] =>
    distinct(best(pool, ({ near }) => sharedDepth(folder, near)));
  const fitting = (pool: readonly Candidate[]): Candidate[] => nearest(narrow(pool, groups, clues.offered));
  const isOtherPart = ({ names }: Candidate, among: readonly string[]): boolean =>
    bestFit(among, names) === 0 && among.some((clue) => names.some((name) => clash(clue, name)));

  // One launch.json may serve several projects, so what it names gives way to a better fit with this one's build.
  const [firstClues = []] = clues.stated.filter((group) => group.some(looksLikePart));
  const fitsBuild = ({ names }: Candidate): boolean => bestFit(firstClues, names) > 0;
  const isOverruled =
    pools.isNamedFromAbove &&
    !pools.named.some(fitsBuild) &&
    pools.named.every(({ names }) => names.some(looksLikePart)) &&
    pools.workspace().some(fitsBuild);
  const named = isOverruled ? [] : pools.named;

  const unopposed = (): Candidate[] =>
    pools.workspace().filter((each) => {
      const isForeign = firstClues.length > 0 && each.names.every(looksLikePart) && !isBeside(each, folder);
      return !isSample(each) && !isForeign && !isOtherPart(each, all);
    });
  const steps = [
    () => fitting(named),
    () => nearest(named),
    () => fitting(pools.workspace()).filter((each) => !isOtherPart(each, firstClues)),
    () =>
      all.some(looksLikePart)
        ? distinct(narrow(pools.elsewhere(), groups, [])).filter((each) => !isOtherPart(each, firstClues))
        : [],
    () => nearest(unopposed()),
  ];
  return steps.reduce<readonly Candidate[]>((found, step) => (found.length > 0 ? found : step()), []);
}

/** Each group of clues picks the best among those that the groups before it left. Empty if no clue fits any. */
function narrow(pool: readonly Candidate[], groups: Clues["stated"], offered: readonly string[]): readonly Candidate[] {
  const scores = [
    ...groups.map((group) => (each: Candidate) => bestFit(group, each.names)),
    (each: Candidate) => Math.sign(bestFit(offered, each.names)),
  ];
  let left: readonly Candidate[] = [];
  for (const score of scores) {
    const better = best(left.length > 0 ? left : pool, score);
    if (better.length > 0) left = better;
  }
  return left;
}

/** Copies and versions of one device's SVD are no tie. */
function distinct(pool: readonly Candidate[]): Candidate[] {
  const byDevice = new Map<string, Candidate>();
  for (const each of pool) {
    const key = each.names.at(-1) ?? each.file;
    if (!byDevice.has(key)) byDevice.set(key, each);
  }
  return [...byDevice.values()];
}

/** In a folder above the source, or directly below one: where people put the file that they mean. */
function isBeside({ file }: Candidate, folder: string): boolean {
  return isInside(path.resolve(file, "../.."), folder);
}
