import path from "node:path";
import { isBuildFile } from "./builds/readers";
import { CONFIGURATION_NAME } from "./configuration";
import type { Files } from "./files";
import { isHeader, isSource, nearest } from "./paths";
import { searchable } from "./walk";

const MOST_PROJECTS = 12;

/**
 * A few sources that stand for the code below a folder: one for each project in it, `main` files first.
 * A folder without code gets the name of a source that might be there.
 */
export function representativesOf(files: Files, folder: string): readonly string[] {
  return files.memos.get(`representatives ${folder}`, () => {
    const all = searchable(files, folder);
    const code = all.some(isSource) ? all.filter(isSource) : all.filter(isHeader);
    const mains = code.filter((file) => /^main\./i.test(path.basename(file)));
    const named = (test: (name: string) => boolean): string[] =>
      all.filter((file) => test(path.basename(file))).slice(0, MOST_PROJECTS);
    const nearestSource = (file: string): string | [] =>
      nearest(path.dirname(file), file.endsWith(CONFIGURATION_NAME) || mains.length === 0 ? code : mains) ?? [];
    const found = [
      ...mains.slice(0, MOST_PROJECTS),
      ...named((name) => name === CONFIGURATION_NAME).flatMap(nearestSource),
      ...named(isBuildFile).flatMap(nearestSource),
    ];
    return [...new Set(found.length > 0 ? found : [code[0] ?? path.join(folder, "*.c")])];
  });
}
