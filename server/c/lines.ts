import { memoize } from "../../base/memoize";
import { partitionPoint } from "../../base/sorted";
import type { Source } from "./source";

/** A stretch of one file, in UTF-16 offsets. */
export interface Range {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

/** The offsets at which a file's lines start, as far as they have been asked for. */
const startsOf = memoize<Source, number[]>(() => [0]);
const BREAK = /\r\n?|\n/g;

function lineStartsUpTo(source: Source, offset: number, line: number): number[] {
  const found = startsOf(source);
  for (let last = found[found.length - 1] ?? 0; last !== Infinity && last <= offset && found.length < line;) {
    BREAK.lastIndex = last;
    found.push((last = BREAK.test(source.text) ? BREAK.lastIndex : Infinity));
  }
  return found;
}

/** Lines and columns count from 1. */
export function locate(source: Source, offset: number): { path: string; line: number; column: number } {
  const lines = lineStartsUpTo(source, offset, Infinity);
  const line = partitionPoint(lines, (start) => start <= offset);
  return { path: source.path, line, column: offset - (lines[line - 1] ?? 0) + 1 };
}

/** The way back from `locate`. A place past the end of a line, or of the file, counts as that end. */
export function offsetOf(source: Source, line: number, column: number): number {
  const start = Math.min(lineStartsUpTo(source, Infinity, line)[Math.max(0, line - 1)] ?? Infinity, source.text.length);
  return Math.min(start + Math.max(0, column - 1), lineAround(source, start).end);
}

/** The line around `offset`, without its line break. */
export function lineAround(source: Source, offset: number): Range {
  const { text } = source;
  let [start, end] = [offset, offset];
  while (start > 0 && text[start - 1] !== "\n" && text[start - 1] !== "\r") start--;
  while (end < text.length && text[end] !== "\n" && text[end] !== "\r") end++;
  return { source, start, end };
}

export function textOf({ source, start, end }: Range): string {
  return source.text.slice(start, end);
}

export function covers(range: Range, path: string, offset: number): boolean {
  return range.start <= offset && offset <= range.end && range.source.path === path;
}
