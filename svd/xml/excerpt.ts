import { partitionPoint } from "../../base/sorted";
import type { Span } from "../model";

/** Text made from a file's, and the way back from an offset in it to one in the file. */
export interface Excerpt {
  readonly text: string;
  toFile(offset: number): number;
}

export interface Edit extends Span {
  readonly text: string;
}

export function excerptOf(text: string, { start, end }: Span): Excerpt {
  return { text: text.slice(start, end), toFile: (offset) => start + offset };
}

/** The edits must not overlap. What an edit puts in spans, in the file, all that it took out. */
export function edited(excerpt: Excerpt, edits: readonly Edit[]): Excerpt {
  if (edits.length === 0) return excerpt;
  const pieces: string[] = [];
  const shifts: { from: number; by: number }[] = [];
  let copiedTo = 0;
  let length = 0;
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start)) {
    pieces.push(excerpt.text.slice(copiedTo, start), text);
    length += start - copiedTo + text.length;
    shifts.push({ from: length, by: end - length });
    copiedTo = end;
  }
  const shiftAt = (offset: number): number => shifts[partitionPoint(shifts, ({ from }) => from <= offset) - 1]?.by ?? 0;
  return {
    text: pieces.join("") + excerpt.text.slice(copiedTo),
    toFile: (offset) => excerpt.toFile(offset + shiftAt(offset)),
  };
}
