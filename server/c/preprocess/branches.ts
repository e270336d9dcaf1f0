import { memoize } from "../../../base/memoize";
import type { Range } from "../lines";
import type { Source } from "../source";
import type { ForcedMacros } from "./macro-table";
import { stepsOf, type PlainDirective } from "./scan";
import { holdsCode } from "./skim";

/** One branch of an `#if`. Its range is the text between its directive and the next of its group. */
export interface Branch extends Range {
  readonly directive: PlainDirective;
  /** All the branches of its `#if`, itself among them. */
  readonly group: readonly Branch[];
  readonly inner: readonly Branch[];
  /** How many others it lies in. */
  readonly depth: number;
  /** It has more than directives and comments, at any depth. */
  readonly hasCode: boolean;
}

/** What makes the preprocessor read a file as another build would. */
export interface Forcing {
  /** Whether these branches are taken, whatever their conditions say. */
  readonly branches: ReadonlyMap<PlainDirective, boolean>;
  /** These names stand for these macros, or for none, whatever a header defines. */
  readonly macros?: ForcedMacros;
}

type Open = Omit<Branch, "group" | "inner" | "end" | "hasCode"> & {
  readonly group: Branch[];
  readonly inner: Branch[];
  end: number;
  hasCode: boolean;
};

/** The outermost branches of a file, in order. */
export const branchesOf = memoize((source: Source): readonly Branch[] => {
  const outermost: Branch[] = [];
  const open: Open[] = [];
  let at = 0;
  for (const step of stepsOf(source)) {
    if (open.at(-1)?.hasCode === false && holdsCode(source.text, at, step.hash))
      for (const branch of open) branch.hasCode = true;
    at = step.end;
    if (step.directive === "define" || step.directive === "defines") continue;
    const kind = step.directive;
    const before = kind.startsWith("el") || kind === "endif" ? open.pop() : undefined;
    if (before) before.end = step.hash;
    if (!kind.startsWith("if") && !(before && kind !== "endif")) continue;
    const group = before?.group ?? [];
    const branch = {
      source,
      start: at,
      end: source.text.length,
      directive: step,
      group,
      inner: [],
      depth: open.length,
      hasCode: false,
    };
    group.push(branch);
    (open.at(-1)?.inner ?? outermost).push(branch);
    open.push(branch);
  }
  return outermost;
});

/** A file's branches at every depth, each before those inside it. */
export function everyBranch(branches: readonly Branch[]): Branch[] {
  return branches.flatMap((branch) => [branch, ...everyBranch(branch.inner)]);
}
