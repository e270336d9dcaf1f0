import type { BitRange } from "../../../../svd/model";
import { commentText, macroComment } from "../../../c/comments";
import type { Definition } from "../../../registers/headers/definitions";
import type { HeaderField } from "../../../registers/register";

/** What a comment says of the thing beside it. */

const BITS =
  /^(?:bits?:?\s*)?\[(\d{1,3})(?:(?::|\.\.)(\d{1,3}))?\]|^bits?:?\s*(\d{1,3})(?:\s*(?::(?! )|\.\.|-)\s*(\d{1,3}))?\b/i;
const NIBBLE = /^(?:the )?(upper|high|lower|low) nibble\b/i;

/** `Bits 4-6: …`, `[6:4] …` or `upper nibble`. */
export function bitsStatedIn(comment: string): BitRange | undefined {
  const nibble = NIBBLE.exec(comment)?.[1];
  if (nibble) return { lsb: /^(upper|high)$/i.test(nibble) ? 4 : 0, width: 4 };
  // One that goes on to other bits is about those within the field.
  if ((comment.match(/\bbit ?\d/gi)?.length ?? 0) > 1) return undefined;
  const ends = BITS.exec(comment)?.slice(1).filter(Boolean).map(Number);
  return ends && { lsb: Math.min(...ends), width: Math.max(...ends) - Math.min(...ends) + 1 };
}

/** The comment on a macro's own line. */
export function commentBeside({ macro }: Definition): string {
  return macro ? commentText(macroComment(macro)) : "";
}

/** The bits that a comment on one of a field's own lines gives it. */
export function statedBitsOf({ constants }: HeaderField): BitRange | undefined {
  for (const { definition, role } of constants) {
    const range = role === "value" || role === "other" ? undefined : bitsStatedIn(commentBeside(definition));
    if (range) return range;
  }
  return undefined;
}
