import path from "node:path";
import { memoize } from "../../../base/memoize";
import { isInside } from "../paths";
import type { Build } from "./build";

/** How surely a build is a source's own: the source is below its home, in a folder that it uses, or listed by it. */
export const Coverage = { none: 0, home: 1, folder: 2, listed: 3 } as const;

const lowerCasePaths = memoize((build: Build) => {
  const sources = build.sources.map((file) => file.toLowerCase());
  const folders = [...sources.map((file) => path.dirname(file)), ...build.folders.map((each) => each.toLowerCase())];
  return { sources: new Set(sources), folders: new Set(folders) };
});

export function coverage(build: Build, source: string): number {
  const { sources, folders } = lowerCasePaths(build);
  if (sources.has(source.toLowerCase())) return Coverage.listed;
  if (folders.has(path.dirname(source).toLowerCase())) return Coverage.folder;
  return isInside(build.home, source) ? Coverage.home : Coverage.none;
}

export function lists(build: Build, source: string): boolean {
  return coverage(build, source) === Coverage.listed;
}
