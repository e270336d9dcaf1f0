import fs from "node:fs";
import path from "node:path";
import { decode } from "./encoding";
import { MEBIBYTE, sizeLimit } from "./limits";

/** A file could not be used. The message names the file and the cause. */
export class FileError extends Error {
  constructor(
    readonly file: string,
    readonly reason: string,
  ) {
    super(`${file}: ${reason}`);
  }
}

export interface Entry {
  readonly name: string;
  readonly kind: "file" | "folder";
  readonly isLink: boolean;
}

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "no such file or folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EISDIR: "is a folder, not a file",
  ELOOP: "its symbolic links form a cycle",
  ENOSPC: "no space left on the disk",
  EROFS: "the file system is read-only",
};

export function fileError(file: string, error: unknown): FileError {
  if (error instanceof FileError) return error;
  const { code, message } = error as NodeJS.ErrnoException;
  return new FileError(file, REASONS[code ?? ""] ?? message);
}

export function checkSize(file: string, size: number): void {
  const limit = sizeLimit(file);
  if (size > limit) throw new FileError(file, `is larger than the limit of ${limit / MEBIBYTE} MiB, so it is not read`);
}

function checkedStats(file: string): fs.Stats {
  const stats = fs.statSync(file);
  // Reading a pipe or a device might never end.
  if (!stats.isFile())
    throw new FileError(file, stats.isDirectory() ? "is a folder, not a file" : "is not a regular file");
  checkSize(file, stats.size);
  return stats;
}

export function readBytes(file: string): Buffer {
  try {
    checkedStats(file);
    return fs.readFileSync(file);
  } catch (error) {
    throw fileError(file, error);
  }
}

/** Fresh memory costs more than the reading does, so files that fit pass through this. */
const passage = Buffer.allocUnsafeSlow(4 * MEBIBYTE);

/** A file's text, and its stamp from before it was read. */
export function readText(file: string): { text: string; stamp: string } {
  let descriptor: number | undefined;
  try {
    const stats = checkedStats(file);
    const stamp = stampFrom(stats);
    if (stats.size >= passage.length) return { stamp, text: decode(fs.readFileSync(file)) };
    descriptor = fs.openSync(file, "r");
    let length = 0;
    for (let read; (read = fs.readSync(descriptor, passage, length, passage.length - length, length));) {
      length += read;
      // It has grown since its size was taken.
      if (length === passage.length) return { stamp, text: decode(fs.readFileSync(descriptor)) };
    }
    return { stamp, text: decode(passage.subarray(0, length)) };
  } catch (error) {
    throw fileError(file, error);
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

/** Up to `length` bytes from the start of a file; none if it cannot be read. */
export function readStart(file: string, length: number): Buffer {
  const buffer = Buffer.allocUnsafe(length);
  let descriptor: number | undefined;
  try {
    if (fs.statSync(file).isFile()) descriptor = fs.openSync(file, "r");
    return buffer.subarray(0, descriptor === undefined ? 0 : fs.readSync(descriptor, buffer, 0, length, 0));
  } catch {
    return buffer.subarray(0, 0);
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

function stat(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function kindOf(file: string): Entry["kind"] | undefined {
  const stats = stat(file);
  if (stats?.isFile()) return "file";
  return stats?.isDirectory() ? "folder" : undefined;
}

function stampFrom({ ino, size, mtimeMs, ctimeMs }: fs.Stats): string {
  return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
}

/** Differs after any change to a file's content or a folder's entries. */
export function stampOf(file: string): string {
  const stats = stat(file);
  return stats ? stampFrom(stats) : "";
}

export function realPath(file: string): string {
  try {
    return fs.realpathSync.native(file);
  } catch {
    return file;
  }
}

/** The files and folders in a folder, sorted, with links followed; none if it cannot be read. */
export function readEntries(folder: string): Entry[] {
  let found: fs.Dirent[];
  try {
    found = fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
  const entries: Entry[] = [];
  for (const entry of found) {
    const isLink = entry.isSymbolicLink();
    const kind = entry.isFile() ? "file" : entry.isDirectory() ? "folder" : kindOf(path.join(folder, entry.name));
    if (kind) entries.push({ name: entry.name, kind, isLink });
  }
  return entries.sort((a, b) => (a.name < b.name ? -1 : 1));
}
