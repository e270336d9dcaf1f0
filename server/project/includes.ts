import path from "node:path";
import type { BuildFlags, IncludeRequest } from "../c/source";
import type { Files } from "./files";
import { isInside, nearestTo, resolveWritten } from "./paths";
import { isToolchainHeader } from "./toolchain-headers";
import { filesNamed } from "./walk";

/** Where includes are looked for. */
export interface IncludeSearch {
  readonly folders: readonly string[];
  /** What the folders lack is looked for by name below this one. */
  readonly root: string;
}

export function createFlags(
  files: Files,
  search: IncludeSearch,
  defines: readonly string[],
  forcedIncludes: readonly string[],
  id: number,
): BuildFlags {
  return {
    defines,
    forcedIncludes,
    findInclude(request) {
      const { name, angled, next, from } = request;
      const file = files.memos.get(`include ${id} ${angled} ${next} ${from}\n${name}`, () => {
        return inFolders(files, search.folders, request) ?? byName(files, search, request);
      });
      return file === undefined ? undefined : files.tryRead(file);
    },
  };
}

function inFolders(files: Files, folders: readonly string[], request: IncludeRequest): string | undefined {
  const { name, angled, next, from } = request;
  const own = angled || next ? [] : [path.dirname(from)];
  const first = next ? folders.findIndex((folder) => isInside(folder, from)) + 1 : 0;
  for (const folder of [...own, ...folders.slice(first)]) {
    const file = files.locate(resolveWritten(folder, name), "file");
    if (file !== undefined && !(next && file === from)) return file;
  }
  return undefined;
}

function byName(files: Files, search: IncludeSearch, { name, next, from }: IncludeRequest): string | undefined {
  if (next || isToolchainHeader(name)) return undefined;
  const parts = name
    .toLowerCase()
    .split(/[\\/]+/)
    .filter((part) => part !== "." && part !== "..");
  const ending = path.sep + parts.join(path.sep);
  return filesNamed(files, search.root, parts.at(-1) ?? "")
    .filter((file) => file.toLowerCase().endsWith(ending))
    .sort(nearestTo(from))[0];
}
