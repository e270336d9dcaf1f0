import path from "node:path";
import { lastOfEach } from "./builds/build";
import type { Context } from "./context";
import { candidate, deviceNameIn } from "./devices/candidates";
import { cluesOf, namedParts, type Part, statedParts } from "./devices/clues";
import { type InferredDefine, inferDefine, withoutRivals } from "./devices/device-define";
import { findSvds, type SvdChoice } from "./devices/find";
import { coreHeaderFolders, findPackDevice, type PackDevice } from "./devices/packs";
import { partOf } from "./devices/part";
import type { Files } from "./files";
import type { Item } from "./includes/outline";
import { includeFinder, type IncludeSearch } from "./includes/search";
import { type Option, type Survey, survey } from "./includes/survey";

/** How one source is built, and what each part of that rests on. */
export interface Plan {
  readonly context: Context;
  readonly search: IncludeSearch;
  readonly defines: readonly string[];
  readonly inferred: readonly InferredDefine[];
  readonly forcedIncludes: readonly string[];
  readonly svd: SvdChoice;
  readonly pack?: PackDevice;
  readonly foundByName: readonly string[];
  /** Worked out anew at each call, since little needs it. */
  readonly part: () => Part | undefined;
}

/** A family's define may open the choice of a device, and that the choice of a core. */
const MOST_INFERRED = 3;

/** What a source's directives lead to with these defines. */
type Look = (defines: readonly string[], search?: IncludeSearch) => Survey;

export function planOf(files: Files, context: Context, source: string, outline: readonly Item[]): Plan {
  const [build] = context.builds;
  const stated = lastOfEach(context.statements.toReversed().flatMap(({ define }) => define ?? []));
  const pack = context.isComplete
    ? undefined
    : findPackDevice(files, namedParts(context).find((parts) => parts.length > 0) ?? []);
  const search = searchOf(files, context, pack, statedParts(context).flat());
  const forcedIncludes = (build?.forcedIncludes ?? []).flatMap((file) => locateForced(files, search, file) ?? []);
  const forced = forcedIncludes.map((name): Item => ({ kind: "include", name, angled: false }));
  const look: Look = (defines, where = search) => survey(files, source, [...forced, ...outline], where, defines);
  const partWith = (defines: readonly string[], where?: IncludeSearch) => (): Part | undefined =>
    partOf(context, cluesOf(files, context, source, look(defines, where)));

  if (context.isComplete) {
    const defines = lastOfEach([...(build?.defines ?? []), ...stated]);
    const svd = findSvds(files, context, path.dirname(source), () => cluesOf(files, context, source, look(defines)));
    return { context, search, defines, inferred: [], forcedIncludes, svd, foundByName: [], part: partWith(defines) };
  }
  const lesser = [build?.defines ?? [], pack?.defines ?? [], context.markers.flatMap((each) => each.defines)];
  const defines = lesser.reduce((stronger, weaker) => layered(weaker, stronger, look), stated);
  const completed = complete(files, context, source, { search, defines }, look);
  const guesses = completed.inferred.filter(({ isGuess }) => isGuess).map(({ macro }) => macro);
  const founded = completed.defines.filter((define) => !guesses.includes(define));
  return { context, forcedIncludes, pack, ...completed, part: partWith(founded, completed.search) };
}

/** A layer of defines gives way to those above it. */
function layered(weaker: readonly string[], stronger: readonly string[], look: Look): readonly string[] {
  if (weaker.length === 0) return stronger;
  const choices = stronger.length > 0 ? look([...weaker, ...stronger]).choices : [];
  return [...withoutRivals(weaker, stronger, choices), ...stronger];
}

/** Finds the SVD, and the defines and headers that nothing states. Each is a clue to the others. */
function complete(
  files: Files,
  context: Context,
  source: string,
  { search, defines }: Pick<Plan, "search" | "defines">,
  look: Look,
): Pick<Plan, "search" | "defines" | "inferred" | "svd" | "foundByName"> {
  let seen = look(defines);
  const clues = cluesOf(files, context, source, seen);
  let svd = findSvds(files, context, path.dirname(source), () => clues);
  const svdNames = svd.chosen.flatMap(({ file }) => candidate(file, "", deviceNameIn(files, file)).names);
  if (seen.foundByName.length > 0 && svdNames.length > 0) {
    search = { ...search, parts: [...new Set([...search.parts, ...svdNames])] };
    seen = look(defines, search);
  }

  const isStated = context.statements.some((each) => each.svd);
  const groups = isStated ? [svdNames, ...clues.stated, ...clues.seen] : [...clues.stated, svdNames, ...clues.seen];
  const isAvailable = ({ header, from }: Option): boolean =>
    header === undefined ||
    includeFinder(files, search)({ name: header, angled: false, next: false, from }) !== undefined;
  const inferred: InferredDefine[] = [];
  while (inferred.length < MOST_INFERRED) {
    const next = inferDefine(seen, groups, isAvailable);
    if (!next) break;
    inferred.push(next);
    defines = [...defines, next.macro];
    seen = look(defines, search);
  }
  if (svd.chosen.length === 0 && inferred.length > 0 && !inferred.some(({ isGuess }) => isGuess))
    svd = findSvds(files, context, path.dirname(source), () => cluesOf(files, context, source, seen));

  return { search: { ...search, preferred: seen.preferred }, defines, inferred, svd, foundByName: seen.foundByName };
}

function searchOf(
  files: Files,
  context: Context,
  pack: PackDevice | undefined,
  parts: readonly string[],
): IncludeSearch {
  const { statements, builds, markers, root, otherRoots } = context;
  const folders = [...statements.flatMap(({ include }) => include ?? []), ...(builds[0]?.folders ?? [])];
  const sdks = [...builds.slice(0, 1), ...markers].flatMap(({ roots }) => roots);
  const packs = pack?.header ? [path.dirname(pack.header), path.dirname(pack.pdsc), ...coreHeaderFolders(files)] : [];
  return {
    folders: [...new Set(folders.flatMap((folder) => files.locateFolder(folder) ?? []))],
    roots: [...new Set([root, ...otherRoots, ...sdks, ...packs])],
    parts,
    preferred: [],
  };
}

/** A compiler looks for `-include` files in the include folders too. */
function locateForced(files: Files, search: IncludeSearch, file: string): string | undefined {
  const request = { name: path.basename(file), angled: false, next: false, from: file };
  return includeFinder(files, search)(request)?.file;
}
