import path from "node:path";
import type { IncludeRequest, Source } from "../../c/source";
import type { Links } from "../builds/build";
import type { Files } from "../files";
import { isAbsoluteAnywhere, isInside, isSource } from "../paths";
import { TOOLCHAINS } from "../toolchains/table";
import { filesNamed } from "../walk";
import { isLibraryCopy, isLibraryHeader } from "./library-headers";
import { likeliest } from "./ports";

/** Where includes are looked for. */
export interface IncludeSearch {
  readonly folders: readonly string[];
  /** What the folders lack is looked for by name below these, in turn. */
  readonly roots: readonly string[];
  /** The folders of the installed compiler and SDK, which are searched in the same way. */
  readonly toolchain: readonly string[];
  readonly links?: Links;
  /** A pattern of the generated headers that the defines make up for. */
  readonly supplied?: string;
  /** Of several files of one name, those in a folder named after one of these parts come first. */
  readonly parts: readonly string[];
  /** Files that win over others of their name, because they are nearer to the source that is being built. */
  readonly preferred: readonly string[];
}

const MOST_FOLDERS = 8;
const SUPPLIED: Source = { path: "<generated>", text: "" };

export function readHeader(files: Files, file: string): Source | undefined {
  return file === SUPPLIED.path ? SUPPLIED : files.tryRead(file);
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
    const found = files.memos.get(
      `include ${id} ${angled} ${next} ${next ? from : path.dirname(from)}\n${name}`,
      () => {
        const isSupplied = search.supplied !== undefined && new RegExp(search.supplied).test(name);
        // One that is there may be of another configuration, but a library may have a `config.h` of its own.
        if (isSupplied && path.basename(name) !== "config.h") return { file: SUPPLIED.path };
        const file = inFolders(files, search.folders, request);
        if (file !== undefined) return { file };
        const namesakes = next ? [] : namesakesOf(files, search, request);
        const chosen =
          namesakes.find((each) => search.preferred.includes(each)) ?? likeliest(namesakes, search.parts, [from])[0];
        if (chosen === undefined) return isSupplied ? { file: SUPPLIED.path } : undefined;
        return { file: chosen, namesakes };
      },
    );
    return found ?? files.memos.get(`own header ${from}\n${angled} ${name}`, () => ownHeader(files, request));
  };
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

function namesakesOf(files: Files, search: IncludeSearch, { name, angled }: IncludeRequest): readonly string[] {
  const { roots, toolchain, links } = search;
  if (isLibraryHeader(name))
    return angled ? [] : byName(files, roots, name).filter((file) => !isLibraryCopy(files, file));
  // Elsewhere in a repository, a file with the name of a compiler's header is most likely another port's shim.
  const isCompilers = angled && TOOLCHAINS.some(({ defines, headers }) => defines && headers.test(name));
  const found = byName(files, isCompilers ? [...toolchain, ...roots] : [...roots, ...toolchain], name);
  if (found.length > 0) return found;
  if (isAbsoluteAnywhere(name)) return byEnding(files, [...roots, ...toolchain], name);
  return links ? throughLinks(files, roots, name, links) : [];
}

/**
 * Sources are often published without the folders that they were built in, so that the `Headers/uart.h` of `uart.c`
 * lies beside it. A source that also includes `uart.h` means another file by it.
 */
function ownHeader(files: Files, { name, angled, from }: IncludeRequest): FoundInclude | undefined {
  const base = name.replace(/.*[\\/]/, "");
  if (angled || base === name || !isSource(from) || path.parse(base).name !== path.parse(from).name) return undefined;
  const file = files.locateFrom(path.dirname(from), base);
  return file === undefined || files.text(from).includes(`"${base}"`) ? undefined : { file, namesakes: [file] };
}

/** For a path of its author's machine, the files that end in the most of it. */
function byEnding(files: Files, roots: readonly string[], name: string): readonly string[] {
  const names = namesIn(name).slice(-MOST_FOLDERS);
  return (
    names.map((_, first) => byName(files, roots, names.slice(first).join("/"))).find((found) => found.length > 0) ?? []
  );
}

const namesIn = (written: string): string[] =>
  written
    .toLowerCase()
    .split(/[\\/]+/)
    .filter((part) => part !== "." && part !== "..");

const endsIn = (file: string, folders: readonly string[]): boolean =>
  path
    .dirname(file)
    .toLowerCase()
    .endsWith(["", ...folders].join(path.sep));

/** Where no file has the name, an SDK's template for it serves: `conf_template.h` for `conf.h`. */
function byName(files: Files, roots: readonly string[], name: string): readonly string[] {
  const folders = namesIn(name);
  const base = folders.pop() ?? "";
  for (const wanted of [[base], templateNames(base)]) {
    for (const root of roots) {
      const found = wanted.flatMap((each) => filesNamed(files, root, each)).filter((file) => endsIn(file, folders));
      if (found.length > 0) return found;
    }
  }
  return [];
}

/** A link leads to the `include` folder of a port, or to the port itself; what that lacks is in a generic one. */
function throughLinks(files: Files, roots: readonly string[], name: string, links: Links): readonly string[] {
  const folders = namesIn(name);
  const base = folders.pop() ?? "";
  const at = folders.findLastIndex((folder) => Object.hasOwn(links, folder));
  const port = links[folders[at] ?? ""];
  if (at < 0 || port === undefined) return [];
  const namesakes = roots.flatMap((root) => filesNamed(files, root, base));
  const found = [[port, "include"], ["include", port], [port], ["generic"]].map((target) =>
    namesakes.filter((file) => endsIn(file, [...target, ...folders.slice(at + 1)])),
  );
  return found.find((each) => each.length > 0) ?? [];
}

function templateNames(name: string): string[] {
  const breaks = [...name.matchAll(/[_.]/g)].map(({ index }) => index);
  return breaks.flatMap((at) => ["_template", "_templates"].map((word) => name.slice(0, at) + word + name.slice(at)));
}
