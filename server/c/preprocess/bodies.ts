import type { Source } from "../source";
import { skipLandmark, type Directive } from "./scan";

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

const LANDMARK = /[{}"']|\/[*/]/g;

/**
 * Finds the end of the block that starts at `start`, without lexing it. It gives nothing unless passing over the block
 * is safe: its only directives are whole conditionals, each branch of which has matching braces.
 */
export function blockFrom(
  source: Source,
  start: number,
  directives: readonly Directive[],
  first: number,
): DeferredBody | undefined {
  const { text } = source;
  const conditionals: number[] = [];
  let [at, after, depth] = [start, first, 1];
  for (;;) {
    LANDMARK.lastIndex = at;
    if (!LANDMARK.test(text)) return undefined;
    const directive = directives[after];
    if (directive && directive.hash < LANDMARK.lastIndex) {
      const kind = directive.directive;
      if (kind.startsWith("if")) conditionals.push(depth);
      else if (
        kind === "endif" ? conditionals.pop() !== depth : !kind.startsWith("el") || conditionals.at(-1) !== depth
      )
        return undefined;
      [at, after] = [directive.end, after + 1];
      continue;
    }
    at = LANDMARK.lastIndex;
    if (text[at - 1] === "{") depth++;
    else if (text[at - 1] !== "}") at = skipLandmark(text, at);
    else if (--depth === 0) return conditionals.length === 0 ? { source, start, end: at - 1, first, after } : undefined;
  }
}
