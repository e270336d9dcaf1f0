import type { Source } from "./source";

/** A stretch of one file, in UTF-16 offsets. */
export interface Range {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

const starts = new WeakMap<Source, number[]>();

function lineStarts(source: Source): number[] {
  let found = starts.get(source);
  if (!found) {
    found = [0];
    const breaks = /\r\n?|\n/g;
    while (breaks.test(source.text)) found.push(breaks.lastIndex);
    starts.set(source, found);
  }
  return found;
}

/** The number of leading items for which `before` holds, in a list where those come first. */
export function partitionPoint<T>(items: readonly T[], before: (item: T) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (before(items[middle] as T)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Lines and columns count from 1. */
export function locate(source: Source, offset: number): { path: string; line: number; column: number } {
  const lines = lineStarts(source);
  const line = partitionPoint(lines, (start) => start <= offset);
  return { path: source.path, line, column: offset - (lines[line - 1] ?? 0) + 1 };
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
