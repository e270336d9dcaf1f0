import type { Span } from "../model";
import { partitionPoint } from "../sorted";
import { endOfOpaque, OPAQUE_START } from "./markup";
import type { Excerpt } from "./parse";

const STUB = "<registers/>";
const TOKEN = String.raw`(${OPAQUE_START})|<(/?)(registers|peripherals?)(?:\s[^<>]*)?(?<!/)>`;

/**
 * The text from `start` on, with each `<registers>` element shrunk to an empty one whose span in the file is still
 * the whole element's. Registers are about 98% of an SVD, and most are never looked at.
 */
export function skeletonOf(text: string, start: number): Excerpt {
  const pieces: string[] = [];
  const shifts = [{ from: 0, by: start }];
  let copiedTo = start;
  let length = 0;
  for (const cut of registersElements(text, start)) {
    pieces.push(text.slice(copiedTo, cut.start), STUB);
    length += cut.start - copiedTo + STUB.length;
    shifts.push({ from: length, by: cut.end - length });
    copiedTo = cut.end;
  }
  return {
    text: pieces.join("") + text.slice(copiedTo),
    toFile: (offset) => offset + (shifts[partitionPoint(shifts, ({ from }) => from <= offset) - 1]?.by ?? 0),
  };
}

export function excerptOf(text: string, { start, end }: Span): Excerpt {
  return { text: text.slice(start, end), toFile: (offset) => start + offset };
}

/** One that lacks its end tag stops where its peripheral does. */
function registersElements(text: string, from: number): Span[] {
  const token = new RegExp(TOKEN, "g");
  token.lastIndex = from;
  const spans: Span[] = [];
  let start: number | undefined;
  for (let match; (match = token.exec(text));) {
    const [, opener, slash, tag] = match;
    if (opener) {
      token.lastIndex = endOfOpaque(text, match.index, opener) ?? text.length;
      continue;
    }
    if (start !== undefined) spans.push({ start, end: slash && tag === "registers" ? token.lastIndex : match.index });
    start = !slash && tag === "registers" ? match.index : undefined;
  }
  if (start !== undefined) spans.push({ start, end: text.length });
  return spans;
}
