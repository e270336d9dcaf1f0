import { LIMITS } from "../limits";
import type { Span } from "../model";
import { endOfOpaque, OPAQUE_START } from "./markup";

/** Stands in for a `<` that starts no usable tag. XML forbids this character, so no sound file has one. */
export const LITERAL_LESS_THAN = "\u0001";

const ATTRIBUTES = String.raw`(?:\s+[\w.:-]+\s*=\s*(?:"[^"<]*"|'[^'<]*')){0,64}`;
const TOKEN = String.raw`(${OPAQUE_START})|</([A-Za-z_][\w.:-]*)\s*>|<([A-Za-z_][\w.:-]*)${ATTRIBUTES}\s*(/?)>|<`;

/** Lists, which are still of use when their end is missing. */
const CONTAINERS = new Set(["device", "peripherals", "peripheral", "registers", "cluster"]);

/** fast-xml-parser refuses a whole document that has one of these tags. */
const REFUSED_TAGS = new Set(["__proto__", "constructor", "prototype"]);

export interface Damage {
  malformed(span: Span, message: string): void;
  tooDeep(span: Span): void;
}

interface OpenTag extends Span {
  readonly tag: string;
}

/**
 * Makes one element well-formed without moving any character, so that offsets hold and damage stays local: a tag
 * without a partner becomes text, and text that stops early keeps its whole elements.
 */
export function mend(text: string, damage: Damage): string {
  const token = new RegExp(TOKEN, "g");
  const open: OpenTag[] = [];
  const literals: number[] = [];
  const demote = (span: Span, message: string): void => {
    literals.push(span.start);
    damage.malformed(span, message);
  };
  let end = text.length;

  for (let match; (match = token.exec(text));) {
    const [, opener, closing, opening, selfClosing] = match;
    const span = { start: match.index, end: token.lastIndex };
    if (opener) {
      const after = endOfOpaque(text, span.start, opener);
      if (after === undefined) {
        damage.malformed(span, `${opener} is never closed`);
        end = span.start;
        break;
      }
      token.lastIndex = after;
    } else if (opening && !REFUSED_TAGS.has(opening)) {
      if (open.length >= LIMITS.nesting) {
        damage.tooDeep(span);
        end = span.start;
        break;
      }
      if (!selfClosing) open.push({ tag: opening, start: span.start, end: span.end });
    } else if (closing) {
      const depth = open.findLastIndex(({ tag }) => tag === closing);
      if (depth < 0) demote(span, `</${closing}> has no start tag`);
      else for (const unclosed of open.splice(depth).slice(1)) demote(unclosed, `<${unclosed.tag}> is never closed`);
      if (open.length === 0) return withLiterals(text.slice(0, span.end), literals);
    } else {
      demote(span, "This < starts no valid tag; in text, write &lt;");
    }
  }

  const innermost = open.at(-1);
  if (innermost) damage.malformed(innermost, `<${innermost.tag}> is never closed`);
  const broken = open.find(({ tag }) => !CONTAINERS.has(tag));
  const kept = broken ? open.slice(0, open.indexOf(broken)) : open;
  const endTags = kept.reverse().map(({ tag }) => `</${tag}>`);
  return withLiterals(text.slice(0, broken?.start ?? end), literals) + endTags.join("");
}

function withLiterals(text: string, offsets: readonly number[]): string {
  const cuts = offsets.filter((offset) => offset < text.length).sort((a, b) => a - b);
  return [-1, ...cuts].map((cut, i) => text.slice(cut + 1, cuts[i])).join(LITERAL_LESS_THAN);
}
