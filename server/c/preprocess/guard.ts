import type { Source } from "../source";
import { lex } from "./lexer";
import type { Step } from "./scan";
import { holdsCode } from "./skim";

const guards = new WeakMap<Source, string | undefined>();

/** The macro of an `#ifndef` that wraps the whole file. */
export function guardOf(source: Source, directives: readonly Step[]): string | undefined {
  if (guards.has(source)) return guards.get(source);
  const { text } = source;
  const [first, last] = [directives[0], directives.at(-1)];
  let depth = 0;
  const closer = directives.find(({ directive: kind }) => {
    if (kind.startsWith("if")) depth++;
    return kind === "endif" ? --depth === 0 : depth === 1 && kind.startsWith("el");
  });
  const wraps = first?.directive === "ifndef" && last?.directive === "endif" && closer === last;
  const alone = wraps && !holdsCode(text, 0, first.hash) && !holdsCode(text, last.end, text.length);
  const guard = alone ? lex(source, first.start, first.end)[0]?.text : undefined;
  guards.set(source, guard);
  return guard;
}
