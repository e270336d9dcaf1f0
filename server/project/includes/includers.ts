import path from "node:path";
import { stepsOf } from "../../c/preprocess/scan";
import type { Files } from "../files";
import { isCode, isHeader, isInside, isSource, nearestTo } from "../paths";
import { searchable } from "../walk";
import { plainInclude } from "./outline";

const MOST_RETURNED = 4;
/** How many of the nearest sources, and of the nearest headers, are read. */
const MOST_READ = 150;

/**
 * Sources that are likely to include a header, best first: those that reach it in the fewest steps, then the nearest.
 * Includes are matched by file name and conditions are ignored. Open files count only for a header outside the root,
 * so that the answer does not depend on which tabs are open.
 */
export function includersOf(files: Files, header: string, root: string, elsewhere: readonly string[]): string[] {
  const around = codeAround(files, path.dirname(header), root);
  const outside = elsewhere.filter((file) => isSource(file) && !isInside(root, file));
  const sources = [...outside, ...around.sources];
  const headers = around.headers.filter((file) => file !== header);
  const includesAny = (file: string, names: ReadonlySet<string>): boolean =>
    includedNames(files, file).some((name) => names.has(name));

  const stem = path.parse(header).name.toLowerCase();
  const isPartner = (file: string): number => Number(path.parse(file).name.toLowerCase() === stem);
  const names = new Set([nameOf(header)]);
  const found = new Set<string>();
  for (let known = 0; known < names.size && found.size < MOST_RETURNED;) {
    known = names.size;
    const direct = sources.filter((file) => includesAny(file, names));
    for (const file of direct.sort((a, b) => isPartner(b) - isPartner(a))) found.add(file);
    if (found.size < MOST_RETURNED)
      for (const file of headers.filter((each) => includesAny(each, names))) names.add(nameOf(file));
  }
  return [...new Set([...found, ...outside, ...sources.slice(0, 1)])].slice(0, MOST_RETURNED);
}

function codeAround(files: Files, folder: string, root: string): { sources: string[]; headers: string[] } {
  return files.memos.get(`code around ${folder} in ${root}`, () => {
    const code = searchable(files, root).filter(isCode).sort(nearestTo(folder));
    return { sources: code.filter(isSource).slice(0, MOST_READ), headers: code.filter(isHeader).slice(0, MOST_READ) };
  });
}

const nameOf = (written: string): string => written.replace(/.*[\\/]/, "").toLowerCase();

function includedNames(files: Files, file: string): readonly string[] {
  return files.memos.get(`included names ${file}`, () => {
    const source = files.tryRead(file);
    return source
      ? stepsOf(source)
          .flatMap((step) => plainInclude(source, step) ?? [])
          .map(({ name }) => nameOf(name))
      : [];
  });
}

/** For a source that one beside it includes, the headers which that one has included by then. */
export function headersBefore(files: Files, source: string): string[] {
  const folder = path.dirname(source);
  const before = files.memos.get(`included sources ${folder}`, () => {
    const siblings = files.entries(folder).filter(({ name }) => isSource(name));
    return new Map(
      siblings.slice(0, MOST_READ).flatMap(({ name }) => {
        // Only the start is read, and nothing is kept, since few sources ever include another.
        const names =
          files.start(path.join(folder, name)).match(/(?<=^[ \t]*#[ \t]*include[ \t]*["<])[^">\n]+/gm) ?? [];
        return names.flatMap((each, index) =>
          isSource(each) ? [[nameOf(each), names.slice(0, index).filter(isHeader)] as const] : [],
        );
      }),
    );
  });
  return before.get(nameOf(source)) ?? [];
}
