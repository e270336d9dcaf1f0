import type { Range } from "./lines";
import { endOfComment } from "./preprocess/lexer";
import type { Macro } from "./preprocess/macro";
import type { Source } from "./source";

/** The comment that follows `offset` on its line, with only punctuation between; it may run on over further lines. */
export function trailingComment(source: Source, offset: number): Range | undefined {
  const lead = /[^\r\n/\w]*/y;
  lead.lastIndex = offset;
  lead.test(source.text);
  const start = lead.lastIndex;
  const end = endOfComment(source.text, start);
  return end > start ? { source, start, end } : undefined;
}

export function macroComment(macro: Macro): Range | undefined {
  return trailingComment(macro.source, macro.replacement.body.at(-1)?.end ?? macro.start + macro.name.length);
}

/** The block comment, or the run of line comments, that stands alone on the lines just above `offset`'s line. */
export function leadingComment(source: Source, offset: number, blankLines = 0): Range | undefined {
  const { text } = source;
  const startOfLine = (at: number): number => (at === 0 ? 0 : text.lastIndexOf("\n", at - 1) + 1);
  let end = startOfLine(offset);
  let breaks = 0;
  for (; end > 0 && text.charCodeAt(end - 1) <= 32; end--) if (text[end - 1] === "\n") breaks++;
  if (breaks > blankLines + 1) return undefined;
  if (text.endsWith("*/", end)) {
    const start = text.lastIndexOf("/*", end - 3);
    return start >= 0 && text.slice(startOfLine(start), start).trim() === "" ? { source, start, end } : undefined;
  }
  let start = end;
  for (let lineEnd = end; lineEnd > 0; lineEnd = start - 1) {
    const lineStart = startOfLine(lineEnd);
    if (!text.slice(lineStart, lineEnd).trimStart().startsWith("//")) break;
    start = lineStart;
  }
  return start < end ? { source, start, end } : undefined;
}

/** A comment's words on one line, without its marks, rules and Doxygen commands. */
export function commentText(comment: Range | undefined): string {
  if (!comment) return "";
  return comment.source.text
    .slice(comment.start, comment.end)
    .replace(/\*+\/$/, "")
    .replace(/^[ \t]*(?:\/\*+|\/\/+|\*+)!?<?/gm, "")
    .replace(/[@\\](?:brief|details|hideinitializer|ref|[{}])|[-=*_]{3,}/g, "")
    .replace(/\s+/g, " ")
    .trim();
}
