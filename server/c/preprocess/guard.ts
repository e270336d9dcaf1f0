import type { Source } from "../source";
import { lex } from "./lexer";
import type { Directive } from "./scan";

const guards = new WeakMap<Source, string | undefined>();

/** The macro of an `#ifndef` that wraps the whole file. */
export function guardOf(source: Source, directives: readonly Directive[]): string | undefined {
  if (guards.has(source)) return guards.get(source);
  const [first, last] = [directives[0], directives.at(-1)];
  let depth = 0;
  const closer = directives.find(({ directive: kind }) => {
    if (kind === "define") return false;
    if (kind.startsWith("if")) depth++;
    return kind === "endif" ? --depth === 0 : depth === 1 && kind.startsWith("el");
  });
  const wraps = first?.directive === "ifndef" && last?.directive === "endif" && closer === last;
  const alone = wraps && lex(source, 0, first.hash).length + lex(source, last.end).length === 0;
  const guard = alone ? lex(source, first.start, first.end)[0]?.text : undefined;
  guards.set(source, guard);
  return guard;
}
