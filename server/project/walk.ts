import path from "node:path";
import { addTo } from "../../base/lists";
import { realPath } from "./disk";
import type { Files } from "./files";
import { LIMITS } from "./limits";
import { isInside, isTooWide } from "./paths";

export interface Tree {
  /** Shallowest first. */
  readonly files: readonly string[];
  /** False when the search stopped at the limit. */
  readonly complete: boolean;
}

const isSkipped = (name: string): boolean => name.startsWith(".") || name === "node_modules";

/** The files below a folder, outside hidden folders. A folder that links lead to by several ways is visited once. */
export function walk(files: Files, root: string, limit: number = LIMITS.workspaceEntries): Tree {
  return files.memos.get(`walk ${limit} ${root}`, () => {
    const found: string[] = [];
    const folders = [root];
    const visited = [realPath(root)];
    let budget = limit;
    for (const folder of folders) {
      const entries = files.entries(folder);
      budget -= entries.length;
      if (budget < 0) return { files: found, complete: false };
      for (const { name, kind, isLink } of entries) {
        const entry = path.join(folder, name);
        if (kind === "file") found.push(entry);
        else if (!isSkipped(name) && (!isLink || isNewTarget(entry, visited))) folders.push(entry);
      }
    }
    return { files: found, complete: true };
  });
}

/** The files among which a project's own are looked for. */
export function searchable(files: Files, root: string): readonly string[] {
  return walk(files, root, isTooWide(root) ? LIMITS.wideFolderEntries : LIMITS.workspaceEntries).files;
}

function isNewTarget(link: string, visited: string[]): boolean {
  const target = realPath(link);
  if (visited.some((tree) => isInside(tree, target) || isInside(target, tree))) return false;
  visited.push(target);
  return true;
}

/** The files below a folder that have this name, in any letter case. */
export function filesNamed(files: Files, root: string, name: string): readonly string[] {
  const index = files.memos.get(`index ${root}`, () => {
    const byName = new Map<string, string[]>();
    for (const file of searchable(files, root)) addTo(byName, path.basename(file).toLowerCase(), file);
    return byName;
  });
  return index.get(name.toLowerCase()) ?? [];
}
