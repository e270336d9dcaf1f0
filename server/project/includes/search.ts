import path from "node:path";
import type { BuildFlags, IncludeRequest } from "../../c/source";
import { bestFit, partName } from "../devices/part-names";
import type { Files } from "../files";
import { isInside, sharedDepth } from "../paths";
import { filesNamed } from "../walk";
import { isToolchainHeader } from "./toolchain-headers";

/** Where includes are looked for. */
export interface IncludeSearch {
  readonly folders: readonly string[];
  /** What the folders lack is looked for by name below these, in turn. */
  readonly roots: readonly string[];
  /** Of several files of one name, those in a folder named after one of these parts come first. */
  readonly parts: readonly string[];
  /** Files that win over others of their name, because they are nearer to the source that is being built. */
  readonly preferred: readonly string[];
}

/** Folders whose headers stand in for the real ones, and are meant only for the code beside them. */
const STAND_INS = /^(host|tests?|unit_?tests?|mocks?|stubs?|fakes?|sim|docs?|documentation)$/i;

export function createFlags(
  files: Files,
  search: IncludeSearch,
  defines: readonly string[],
  forcedIncludes: readonly string[],
): BuildFlags {
  const find = includeFinder(files, search);
  return {
    defines,
    forcedIncludes,
    findInclude(request) {
      const file = find(request)?.file;
      return file === undefined ? undefined : files.tryRead(file);
    },
  };
}

export interface FoundInclude {
  readonly file: string;
  /** Set if it was found by name: all the files of that name, this one among them. */
  readonly namesakes?: readonly string[];
}

export function includeFinder(
  files: Files,
  search: IncludeSearch,
): (request: IncludeRequest) => FoundInclude | undefined {
  const id = files.memos.idOf(search);
  return (request) => {
    const { name, angled, next, from } = request;
    return files.memos.get(`include ${id} ${angled} ${next} ${next ? from : path.dirname(from)}\n${name}`, () => {
      const file = inFolders(files, search.folders, request);
      if (file !== undefined) return { file };
      const namesakes = next || isToolchainHeader(name) ? [] : byName(files, search.roots, name);
      const chosen =
        namesakes.find((each) => search.preferred.includes(each)) ?? likeliest(namesakes, search.parts, [from]);
      return chosen === undefined ? undefined : { file: chosen, namesakes };
    });
  };
}

/** The file that is nearest to any of the origins, then the one that is meant for the part, then the shallowest. */
export function likeliest(
  namesakes: readonly string[],
  parts: readonly string[],
  origins: readonly string[],
): string | undefined {
  if (namesakes.length < 2) return namesakes[0];
  const ranked = namesakes.map((file) => {
    const folders = path.dirname(file).split(path.sep);
    const nearness = Math.max(...origins.map((origin) => sharedDepth(path.dirname(origin), file)));
    const isStandIn = folders.slice(nearness).some((folder) => STAND_INS.test(folder));
    return {
      file,
      nearness,
      isStandIn,
      fit: bestFit(parts, folders.slice(nearness).map(partName)),
      depth: folders.length,
    };
  });
  ranked.sort(
    (a, b) =>
      Number(a.isStandIn) - Number(b.isStandIn) || b.nearness - a.nearness || b.fit - a.fit || a.depth - b.depth,
  );
  return ranked[0]?.file;
}

function inFolders(files: Files, folders: readonly string[], request: IncludeRequest): string | undefined {
  const { name, angled, next, from } = request;
  const own = (angled && !path.isAbsolute(name)) || next ? [] : [path.dirname(from)];
  const first = next ? folders.findIndex((folder) => isInside(folder, from)) + 1 : 0;
  for (const folder of [...own, ...folders.slice(first)]) {
    const file = files.locateFrom(folder, name);
    if (file !== undefined && !(next && file === from)) return file;
  }
  return undefined;
}

/** Where no file has the name, an SDK's template for it serves: `conf_template.h` for `conf.h`. */
function byName(files: Files, roots: readonly string[], name: string): readonly string[] {
  const names = name
    .toLowerCase()
    .split(/[\\/]+/)
    .filter((part) => part !== "." && part !== "..");
  const base = names.pop() ?? "";
  const folderEnding = ["", ...names].join(path.sep);
  for (const wanted of [[base], templateNames(base)]) {
    for (const root of roots) {
      const found = wanted
        .flatMap((each) => filesNamed(files, root, each))
        .filter((file) => path.dirname(file).toLowerCase().endsWith(folderEnding));
      if (found.length > 0) return found;
    }
  }
  return [];
}

function templateNames(name: string): string[] {
  const breaks = [...name.matchAll(/[_.]/g)].map(({ index }) => index);
  return breaks.flatMap((at) => ["_template", "_templates"].map((word) => name.slice(0, at) + word + name.slice(at)));
}
