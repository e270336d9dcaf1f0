import type { Source } from "../source";
import { endOfMatch } from "./lexer";
import type { Step } from "./scan";
import { codeBefore, endOfOpaque } from "./skim";

/** A block that the preprocessor has passed over, to be read when someone asks. */
export interface DeferredBody {
  readonly source: Source;
  /** Just inside its braces. */
  readonly start: number;
  readonly end: number;
  /** The first directive after `start`, and the first after `end`. */
  readonly first: number;
  readonly after: number;
}

const CODE = codeBefore("{}#");

/**
 * Finds the end of the block that starts at `start`, without lexing it. It gives nothing unless passing over the block
 * is safe: its only directives are whole conditionals, each branch of which has matching braces.
 */
export function blockFrom(
  source: Source,
  start: number,
  directives: readonly Step[],
  first: number,
): DeferredBody | undefined {
  const { text } = source;
  const conditionals: number[] = [];
  let [at, after, depth] = [start, first, 1];
  for (;;) {
    at = endOfMatch(CODE, text, at);
    if (at >= text.length) return undefined;
    const directive = directives[after];
    if (directive && directive.hash <= at) {
      const kind = directive.directive;
      if (kind.startsWith("if")) conditionals.push(depth);
      else if (
        kind === "endif" ? conditionals.pop() !== depth : !kind.startsWith("el") || conditionals.at(-1) !== depth
      )
        return undefined;
      [at, after] = [directive.end, after + 1];
      continue;
    }
    if (text[at] === "{") depth++;
    else if (text[at] === "}" && --depth === 0)
      return conditionals.length === 0 ? { source, start, end: at, first, after } : undefined;
    at = endOfOpaque(text, at);
  }
}
