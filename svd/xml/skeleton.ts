import type { Span } from "../model";
import { edited, excerptOf, type Excerpt } from "./excerpt";
import { endOfOpaque, OPAQUE_START } from "./markup";

const TOKEN = String.raw`(${OPAQUE_START})|<(/?)(registers|peripherals?)(?:\s[^<>]*)?(?<!/)>`;

/**
 * The text from `start` on, with each `<registers>` element shrunk to an empty one whose span in the file is still
 * the whole element's. Registers are nearly all of an SVD, and most are never looked at.
 */
export function skeletonOf(text: string, start: number): Excerpt {
  const whole = excerptOf(text, { start, end: text.length });
  return edited(
    whole,
    registersElements(whole.text).map((span) => ({ ...span, text: "<registers/>" })),
  );
}

/** One that lacks its end tag stops where its peripheral does. */
function registersElements(text: string): Span[] {
  const token = new RegExp(TOKEN, "g");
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
