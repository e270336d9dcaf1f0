import path from "node:path";
import type { Files } from "../files";
import { expandPattern } from "../glob";

/**
 * The folders that the patterns match: first those of a version that the project asks for, then the newest of each
 * pattern. A version is given as `NAME/VERSION`, or as `VERSION` alone.
 */
export function installed(files: Files, patterns: readonly string[], versions: readonly string[] = []): string[] {
  const found = patterns.flatMap((pattern) => expandPattern(files, pattern).reverse());
  const isAskedFor = (folder: string): boolean =>
    versions.some((version) =>
      `${folder}/`.replaceAll(path.sep, "/").toLowerCase().includes(`/${version.toLowerCase()}/`),
    );
  return [...new Set([...found.filter(isAskedFor), ...found])];
}

/** The first of them that holds a file or a folder. */
export function installedWith(
  files: Files,
  holding: string,
  patterns: readonly string[],
  versions?: readonly string[],
): string | undefined {
  return installed(files, patterns, versions).find(
    (folder) => files.locate(path.join(folder, holding)) ?? files.locateFolder(path.join(folder, holding)),
  );
}
