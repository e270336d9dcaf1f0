import path from "node:path";
import { isInside, sharedDepth } from "../paths";
import { type Candidate, isSample } from "./candidates";
import type { Clues } from "./clues";
import { bestFit, isOtherPart, looksLikePart } from "./part-names";
import { best, narrow } from "./ranking";

export interface Pools {
  readonly named: readonly Candidate[];
  /** Whether those are named from above the source's own project, and so may be meant for another. */
  readonly isNamedFromAbove: boolean;
  readonly workspace: () => readonly Candidate[];
  /** Other workspace folders, packs and tools. */
  readonly elsewhere: () => readonly Candidate[];
}

export interface Chosen {
  /** One candidate is the answer; several are a tie. */
  readonly found: readonly Candidate[];
  /** Nothing speaks for them but that they lie in the workspace. */
  readonly isByDefault: boolean;
}

export function chooseSvd(pools: Pools, clues: Clues, folder: string): Chosen {
  const groups = [...clues.stated, ...clues.seen];
  const all = groups.flat();
  const trusted = clues.stated.find((group) => group.some(looksLikePart)) ?? [];
  const named = isOverruled(pools, trusted) ? [] : pools.named;

  const nearest = (pool: readonly Candidate[]): Candidate[] =>
    distinct(best(pool, ({ near }) => sharedDepth(folder, near)));
  const fitting = (pool: readonly Candidate[]): Candidate[] => nearest(bestFitting(pool, groups, clues.offered));
  const fittingElsewhere = (): Candidate[] =>
    all.some(looksLikePart) ? distinct(bestFitting(pools.elsewhere(), groups, [])) : [];
  const isPlausible = (each: Candidate): boolean => !isOtherPart(each.names, trusted);
  const isUnopposed = (each: Candidate): boolean => {
    const isForeign = trusted.length > 0 && each.names.every(looksLikePart) && !isBeside(each, folder);
    return !isSample(each) && !isForeign && !isOtherPart(each.names, all);
  };

  const steps = [
    () => fitting(named),
    () => nearest(named),
    () => fitting(pools.workspace()).filter(isPlausible),
    () => fittingElsewhere().filter(isPlausible),
  ];
  for (const step of steps) {
    const found = step();
    if (found.length > 0) return { found, isByDefault: false };
  }
  return { found: nearest(pools.workspace().filter(isUnopposed)), isByDefault: true };
}

/** One launch.json may serve several projects, so what it names gives way to a better fit with this one's parts. */
function isOverruled({ named, isNamedFromAbove, workspace }: Pools, parts: readonly string[]): boolean {
  const fits = ({ names }: Candidate): boolean => bestFit(parts, names) > 0;
  const namesOtherPart = (each: Candidate): boolean => !fits(each) && each.names.some(looksLikePart);
  return isNamedFromAbove && named.every(namesOtherPart) && workspace().some(fits);
}

/** By each group of clues in turn, and then by whether the headers offer the device at all. */
function bestFitting(pool: readonly Candidate[], groups: Clues["stated"], offered: readonly string[]): Candidate[] {
  return narrow(pool, [
    ...groups.map((group) => (each: Candidate) => bestFit(group, each.names)),
    (each) => Math.sign(bestFit(offered, each.names)),
  ]);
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
