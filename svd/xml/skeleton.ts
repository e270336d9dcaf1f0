import type { Span } from "../model";
import { edited, excerptOf, type Excerpt } from "./excerpt";
import { endOfOpaque, OPAQUE_START } from "./markup";

/** The tag of the empty element that stands for what was cut out. Its span in the file covers all of that. */
export const CUT = "cut-out";

export type PartTag = "registers" | "interrupt" | "addressBlock";

/** One of a peripheral's bulky children. They are nearly all of an SVD, and most are never looked at. */
export interface Part extends Span {
  readonly tag: PartTag;
}

const TOKEN = String.raw`(${OPAQUE_START})|<(/?)(registers|interrupt|addressBlock|peripherals?)(?:\s[^<>]*)?(?<!/)>`;

/** The text from `start` on, with each run of parts cut out. */
export function skeletonOf(text: string, start: number): Excerpt {
  const whole = excerptOf(text, { start, end: text.length });
  const cuts: { start: number; end: number; text: string }[] = [];
  for (const part of findParts(text, { start, end: text.length })) {
    const last = cuts.at(-1);
    if (last && text.indexOf("<", start + last.end) === part.start) last.end = part.end - start;
    else cuts.push({ start: part.start - start, end: part.end - start, text: `<${CUT}/>` });
  }
  return edited(whole, cuts);
}

export function findParts(fileText: string, within: Span): Part[] {
  const text = fileText.slice(0, within.end);
  const token = new RegExp(TOKEN, "g");
  token.lastIndex = within.start;
  const parts: Part[] = [];
  let open: Omit<Part, "end"> | undefined;
  const closeAt = (end: number): void => {
    if (open) parts.push({ tag: open.tag, start: open.start, end });
  };
  for (let match; (match = token.exec(text));) {
    const opener = match[1];
    if (opener) {
      token.lastIndex = endOfOpaque(text, match.index, opener) ?? text.length;
      continue;
    }
    const isEndTag = match[2] === "/";
    const tag = match[3] as PartTag | "peripheral" | "peripherals";
    const isPart = tag !== "peripheral" && tag !== "peripherals";
    if (isEndTag && tag === open?.tag) closeAt(token.lastIndex);
    else if (open?.tag === "registers") {
      // Without its end tag, the list stops where its peripheral does.
      if (isPart) continue;
      closeAt(match.index);
    }
    open = isPart && !isEndTag ? { tag, start: match.index } : undefined;
  }
  if (open?.tag === "registers") closeAt(text.length);
  return parts;
}
