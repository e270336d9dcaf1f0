import path from "node:path";
import { once } from "../../base/memoize";
import type { Source } from "../c/source";
import library from "../program/library.json";
import { withoutComments } from "../program/link/top-level";
import { entriesIn } from "../program/start";
import { ancestors, isInside, isSource, isTooWide, nearestTo, portableRelative, sharedDepth } from "../project/paths";
import type { Project } from "../project/project";
import { walk } from "../project/walk";

/** Which files make up a program. */

export interface ProgramFiles {
  readonly own: readonly Source[];
  libraries(): readonly Source[];
  assembly(): readonly Source[];
  rank(source: Source): number;
}

/** A folder with more sources than this is not searched for an entry, or for a function's body. */
const MOST_SOURCES = 3000;
const UNBUILT = new RegExp(library.unbuiltPaths, "i");
const ASSEMBLY = /\.(s|asm)$/i;
const MAY_HAVE_ENTRY = new RegExp(String.raw`\b(${library.entries.map(([first]) => first).join("|")})\s*\(`);
/** Where a library keeps its sources, from the folder of its headers. */
const SOURCES_OF_HEADERS = [".", "utility", "../Src", "../src", "../Source"];
const CALLS_SKETCH = new RegExp(String.raw`[;{})]\s*${library.repeated}\s*\(\s*\)\s*;`);
const LISTED = 1000;

function filesBelow(project: Project, folder: string): readonly string[] {
  return isTooWide(folder) ? [] : walk(project.files, folder).files;
}

function readAll(project: Project, files: readonly string[]): Source[] {
  return files.flatMap((file) => project.files.tryRead(file) ?? []);
}

/** Vendors ship templates, examples and whole libraries that no build uses. */
export function sourcesBelow(project: Project, folder: string): string[] {
  const found = filesBelow(project, folder).filter(
    (file) => isSource(file) && !UNBUILT.test(`/${portableRelative(folder, file)}`),
  );
  return found.length > MOST_SOURCES ? [] : found;
}

const entryBearers = new WeakMap<Source, boolean>();

export function hasEntry(source: Source): boolean {
  if (!entryBearers.has(source)) entryBearers.set(source, MAY_HAVE_ENTRY.test(source.text) && !!entriesIn(source));
  return !!entryBearers.get(source);
}

function isSketch(source: Source): boolean {
  return !!entriesIn(source)?.includes(library.repeated);
}

/** A sketch and the `main` that calls it, each the other's nearest, are one program, which starts at that `main`. */
function lessCalledSketches(mains: readonly Source[]): Source[] {
  const sketches = mains.filter(isSketch);
  const callers = mains.filter((each) => !isSketch(each) && CALLS_SKETCH.test(withoutComments(each)));
  const nearest = (to: Source, all: readonly Source[]): Source | undefined => {
    const depths = all.map((each) => sharedDepth(to.path, each.path));
    const deepest = all.filter((_, i) => depths[i] === Math.max(...depths));
    return deepest.length === 1 ? deepest[0] : undefined;
  };
  const called = callers.flatMap((caller) => {
    const sketch = nearest(caller, sketches);
    return sketch && nearest(sketch, callers) === caller ? sketch : [];
  });
  return mains.filter((each) => !called.includes(each));
}

/** The sources below a folder that have an entry. Of those that a build covers, only the ones that it lists. */
export function mainsBelow(project: Project, folder: string): Source[] {
  const usual = lessCalledSketches(readAll(project, sourcesBelow(project, folder)).filter(hasEntry));
  const listed = usual.filter((source) => listedWith(project, source.path).includes(source.path));
  return usual.filter(
    ({ path: file }) =>
      listed.length === 0 || listed.some((each) => each.path === file) || listedWith(project, file).length === 0,
  );
}

function listedWith(project: Project, file: string): string[] {
  const sources = project.contextOf(file).builds[0]?.sources ?? [];
  return project.files.memos.get(`program sources ${project.files.memos.idOf(sources)}`, () =>
    sources.flatMap((each) => project.files.locate(each) ?? []),
  );
}

function topOf(project: Project, file: string): string {
  const { top } = project.contextOf(file);
  return isInside(top, file) ? top : path.dirname(file);
}

function callerOf(project: Project, sketch: Source): Source | undefined {
  for (const folder of ancestors(path.dirname(sketch.path), topOf(project, sketch.path))) {
    const [main, other] = mainsBelow(project, folder);
    if (main?.path !== sketch.path || other)
      return main && !other && CALLS_SKETCH.test(withoutComments(main)) ? main : undefined;
  }
  return undefined;
}

/** The source with the entry of the program that a source is part of. Nothing for one that several programs share. */
export function mainFor(project: Project, source: Source): Source | undefined {
  if (hasEntry(source)) return (isSketch(source) && callerOf(project, source)) || source;
  const listed = listedWith(project, source.path);
  const built =
    listed.includes(source.path) && listed.length <= MOST_SOURCES
      ? readAll(project, listed.filter(isSource)).filter(hasEntry)
      : [];
  if (built.length === 1) return built[0];
  for (const folder of ancestors(path.dirname(source.path), topOf(project, source.path))) {
    const mains = mainsBelow(project, folder);
    if (mains.length > 0) return mains.length === 1 ? mains[0] : undefined;
  }
  return undefined;
}

/** Without a list, a program has the widest folder around its entry that holds no other program's folder. */
function homeOf(project: Project, main: Source): string {
  const start = path.dirname(main.path);
  const folders = ancestors(start, topOf(project, main.path));
  const isShared = (folder: string): boolean =>
    sourcesBelow(project, folder).length === 0 ||
    mainsBelow(project, folder).some((each) => !isInside(start, each.path));
  return folders[Math.max(0, (folders.findIndex(isShared) + 1 || folders.length + 1) - 2)] ?? start;
}

/** `headers` gives those that the program has included so far, beside which a library's sources lie. */
export function filesOf(project: Project, main: Source, headers: () => readonly Source[]): ProgramFiles {
  const listed = listedWith(project, main.path);
  const isListed = listed.includes(main.path) && listed.length <= MOST_SOURCES;
  const home = once(() => homeOf(project, main));
  const others = (files: readonly string[]): Source[] =>
    readAll(project, files).filter(
      (each) => each.path !== main.path && !(hasEntry(each) && entriesIn(each)?.[0] === entriesIn(main)?.[0]),
    );
  const own = [main, ...others(isListed ? listed.filter(isSource) : sourcesBelow(project, home()))];
  const top = topOf(project, main.path);
  const libraries = once((): Source[] => {
    const rivals = mainsBelow(project, top).filter((each) => !isInside(home(), each.path));
    const foreign = rivals.map((each) => path.dirname(each.path)).filter((folder) => !isInside(folder, main.path));
    const included = new Set(headers().map((each) => path.dirname(each.path)));
    const beside = [...included]
      .filter((folder) => path.isAbsolute(folder))
      .flatMap((folder) =>
        SOURCES_OF_HEADERS.map((name) => path.join(folder, name)).flatMap((each) =>
          project.files.entries(each).map(({ name }) => path.join(each, name)),
        ),
      );
    const isFree = (file: string): boolean =>
      isSource(file) && !/_template\./.test(file) && !foreign.some((folder) => isInside(folder, file));
    return others([...new Set([...sourcesBelow(project, top), ...beside])].filter(isFree)).filter(
      (each) => !own.includes(each),
    );
  });
  const assembly = once(() =>
    readAll(
      project,
      (isListed && listed.some((each) => ASSEMBLY.test(each)) ? listed : filesBelow(project, home())).filter((each) =>
        ASSEMBLY.test(each),
      ),
    ),
  );
  return {
    own,
    libraries,
    assembly,
    rank: ({ path: file }) => (isListed && listed.includes(file) ? LISTED : sharedDepth(main.path, file)),
  };
}

/** The sources of the project that a file is in, the nearest first. */
export function sourcesAround(project: Project, { path: file }: Source): Source[] {
  const folders = ancestors(path.dirname(file), topOf(project, file));
  const widest = folders.map((folder) => sourcesBelow(project, folder)).findLast(({ length }) => length > 0) ?? [];
  return readAll(project, widest.toSorted(nearestTo(file)));
}
