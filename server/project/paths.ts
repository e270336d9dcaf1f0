import os from "node:os";
import path from "node:path";
import type { Language } from "../c/source";

const C_SOURCE = /\.c$/i;
const CPP_SOURCE = /\.(cc|cpp|cxx|c\+\+|ino)$/i;
const CPP_HEADER = /\.(hh|hpp|hxx|h\+\+|ipp|tpp)$/i;
const C_HEADER = /\.h$/i;
const LONGEST_PATH = 32_767;

export const isSource = (file: string): boolean => C_SOURCE.test(file) || CPP_SOURCE.test(file);
export const isHeader = (file: string): boolean => C_HEADER.test(file) || CPP_HEADER.test(file);
export const isCode = (file: string): boolean => isSource(file) || isHeader(file);

export function languageOf(file: string): Language {
  return CPP_SOURCE.test(file) || CPP_HEADER.test(file) ? "cpp" : "c";
}

/** The one spelling of a path. Editors write a drive letter in lower case and build tools in upper case. */
export function canonical(file: string, platform = path): string {
  return platform.resolve(file).replace(/^[a-z]:/, (drive) => drive.toUpperCase());
}

/** Resolves a path that a project file holds, whichever system's separators it was written with. */
export function resolveWritten(folder: string, written: string, platform = path): string {
  return canonical(platform.resolve(folder, written.replaceAll("\\", "/")), platform);
}

/** Whether `file` is `folder` or lies below it. */
export function isInside(folder: string, file: string, platform = path): boolean {
  const relative = platform.relative(folder, file);
  return relative !== ".." && !relative.startsWith(`..${platform.sep}`) && !platform.isAbsolute(relative);
}

/** The path from `folder` to `file`, with forward slashes on every system. */
export function portableRelative(folder: string, file: string, platform = path): string {
  return platform.relative(folder, file).replaceAll(platform.sep, "/");
}

/** `folder` and the folders above it, nearest first, as far as `top` or else the root of the file system. */
export function ancestors(folder: string, top?: string): string[] {
  const parent = path.dirname(folder);
  return folder === top || parent === folder ? [folder] : [folder, ...ancestors(parent, top)];
}

/** How many leading folders two paths have in common. */
export function sharedDepth(a: string, b: string): number {
  const [left, right] = [a.split(path.sep), b.split(path.sep)];
  const parting = left.findIndex((name, index) => name !== right[index]);
  return parting < 0 ? left.length : parting;
}

/** Orders paths by nearness to `origin`: the longest common start, then the shallowest. */
export function nearestTo(origin: string): (a: string, b: string) => number {
  const distances = new Map<string, number>();
  const distance = (file: string): number => {
    const known = distances.get(file) ?? file.split(path.sep).length - sharedDepth(origin, file) * LONGEST_PATH;
    distances.set(file, known);
    return known;
  };
  return (a, b) => distance(a) - distance(b) || (a < b ? -1 : 1);
}

export function nearest(origin: string, files: readonly string[]): string | undefined {
  const nearer = nearestTo(origin);
  return files.reduce<string | undefined>((a, b) => (a !== undefined && nearer(a, b) < 0 ? a : b), undefined);
}

/** The home folder, the temporary folder and those above them hold far more than one project. */
export function isTooWide(folder: string): boolean {
  return path.dirname(folder) === folder || [os.homedir(), os.tmpdir()].some((wide) => isInside(folder, wide));
}

/** On any system, since a path may be written on another than the one that reads it. */
export const isAbsoluteAnywhere = (written: string): boolean => /^([a-z]:)?[\\/]/i.test(written);
