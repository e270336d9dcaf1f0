import { memoize } from "../../../../base/memoize";
import { partitionPoint } from "../../../../base/sorted";
import type { Source } from "../../../c/source";
import type { Definition } from "../../../registers/headers/definitions";

/** Runs of definitions under a comment that names one register, though their own names do not. */

export interface Headed {
  /** As `RCC_CFGR`. */
  readonly stem: string;
  readonly definitions: readonly Definition[];
}

const COMMENT_LINES = /^[ \t]*(?:\/\*[^]*?\*\/|(?:\/\/.*\s*)+)/gm;
const REGISTER_IN_TEXT = /\b[A-Z][A-Z\d]+(?:_|->|\.)[A-Z][A-Z\d_]*\b/g;

/** Each comment on lines of its own that has words ends the run before it. */
const commentsIn = memoize(({ text }: Source) =>
  [...text.matchAll(COMMENT_LINES)]
    .filter(([comment]) => /\w\w/.test(comment))
    .map(({ 0: comment, index }) => ({ start: index, names: new Set(comment.match(REGISTER_IN_TEXT)) })),
);

/** `definitions` are one file's, in order. */
export function headedRuns(definitions: readonly Definition[]): Headed[] {
  const comments = definitions[0] ? commentsIn(definitions[0].range.source) : [];
  const firstAfter = (offset: number): number => partitionPoint(definitions, ({ range }) => range.start < offset);
  return comments.flatMap(({ start, names }, i) => {
    const [name] = names.size === 1 ? names : [];
    const end = comments[i + 1]?.start ?? Infinity;
    const under = name ? definitions.slice(firstAfter(start), firstAfter(end)) : [];
    return name && under.length > 0 ? { stem: name.replace(/->|\./, "_"), definitions: under } : [];
  });
}
