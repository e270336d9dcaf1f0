import type { Analysis } from "../../../server/registers/analysis";
import { check } from "../../../server/rules/check";
import type { Fix } from "../../../server/rules/rule";

export function rulesFiring({ analysis }: { analysis: Analysis }): string[] {
  return check(analysis).map(({ rule }) => rule);
}

export function applied(text: string, { edits }: Fix): string {
  return edits
    .toSorted((a, b) => b.start - a.start)
    .reduce((result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end), text);
}
