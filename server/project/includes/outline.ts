import { memoize } from "../../../base/memoize";
import type { HeaderName } from "../../c/preprocess/condition";
import { type PlainDirective, type Step, stepsOf } from "../../c/preprocess/scan";
import type { Source } from "../../c/source";

/** A file's directives, with those of each `#if` gathered under it. */
export type Item = Step | Conditional;

export interface Conditional {
  readonly directive: "conditional";
  readonly source: Source;
  readonly branches: Branch[];
}

export interface Branch {
  /** As `#if` would have it, without comments. Absent for `#else`. */
  readonly condition?: string;
  readonly items: Item[];
}

const MOST_NESTING = 64;

export const outlineOf = memoize((source: Source): readonly Item[] => {
  const top: Item[] = [];
  const open: Branch[][] = [];
  for (const step of stepsOf(source)) {
    const items = open.at(-1)?.at(-1)?.items ?? top;
    if (step.directive === "define" || step.directive === "defines") items.push(step);
    else if (step.directive === "endif") open.pop();
    else if (step.directive.startsWith("el")) open.at(-1)?.push(branchOf(source, step));
    else if (step.directive.startsWith("if")) {
      const branches = [branchOf(source, step)];
      if (open.length < MOST_NESTING) items.push({ directive: "conditional", source, branches });
      open.push(branches);
    } else items.push(step);
  }
  return top;
});

function branchOf({ text }: Source, { directive, start, end }: PlainDirective): Branch {
  if (directive === "else") return { items: [] };
  const rest = text
    .slice(start, end)
    .replace(/\/\*[^]*?(\*\/|$)|\/\/.*|\\\s*\n/g, " ")
    .trim();
  if (!directive.endsWith("def")) return { condition: rest, items: [] };
  return { condition: `${directive.endsWith("ndef") ? "!" : ""}defined(${/^\w*/.exec(rest)?.[0]})`, items: [] };
}

/** What an `#include` names, unless a macro computes that. */
export function plainInclude({ text }: Source, item: Item): HeaderName | undefined {
  if (item.directive !== "include" && item.directive !== "include_next") return undefined;
  const [, opener, name] = /^\s*(["<])([^">]+)/.exec(text.slice(item.start, item.end)) ?? [];
  return name === undefined ? undefined : { name, angled: opener === "<" };
}

/** Whether it is an `#error` or a `#warning`. */
export function isComplaint({ text }: Source, item: Item): boolean {
  return item.directive === "error" || (item.directive === "ignored" && text.endsWith("warning", item.start));
}

/** All that decides how a source is built. Most edits leave it as it is. */
export function directivesOf(source: Source): string {
  return stepsOf(source)
    .map(({ hash, end }) => source.text.slice(hash, end))
    .join("\n");
}
