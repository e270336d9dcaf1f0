import { memoize } from "../../../base/memoize";
import type { Source } from "../source";
import { lex } from "./lexer";
import { stepsOf } from "./scan";
import { holdsCode } from "./skim";

/** The macro of an `#ifndef` that wraps the whole file. */
export const guardOf = memoize((source: Source): string | undefined => {
  const directives = stepsOf(source);
  const { text } = source;
  const [first, last] = [directives[0], directives.at(-1)];
  let depth = 0;
  const closer = directives.find(({ directive: kind }) => {
    if (kind.startsWith("if")) depth++;
    return kind === "endif" ? --depth === 0 : depth === 1 && kind.startsWith("el");
  });
  const wraps = first?.directive === "ifndef" && last?.directive === "endif" && closer === last;
  const alone = wraps && !holdsCode(text, 0, first.hash) && !holdsCode(text, last.end, text.length);
  return alone ? lex(source, first.start, first.end)[0]?.text : undefined;
});
