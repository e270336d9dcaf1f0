import { addTo, unique } from "../../base/lists";
import { listOf } from "./text";

const MOST_SUBJECTS = 8;
const SHORTEST_RANGE = 3;

function stretchesOf(numbers: readonly number[]): number[][] {
  const runs: number[][] = [];
  for (const number of numbers.toSorted((a, b) => a - b)) {
    if (runs.at(-1)?.at(-1) === number - 1) runs.at(-1)?.push(number);
    else runs.push([number]);
  }
  return runs.flatMap((run) => (run.length < SHORTEST_RANGE ? run.map((number) => [number]) : [run]));
}

/** `PD12–PD15` for a run of names, and `channels 1 and 2` where the number is a word of its own. */
export function foldedSubjects(subjects: readonly string[]): string[] {
  const groups = new Map<string, number[]>();
  for (const subject of unique(subjects)) {
    const [, stem = subject, digits] = /^(.*\D)(0|[1-9]\d*)$/.exec(subject) ?? [];
    addTo(groups, digits === undefined ? `${subject}\0` : stem, Number(digits));
  }
  return [...groups].flatMap(([stem, numbers]) => {
    if (stem.endsWith("\0")) return stem.slice(0, -1);
    const isWord = stem.endsWith(" ") && numbers.length > 1;
    const texts = stretchesOf(numbers).map((run) =>
      unique([run[0], run.at(-1)])
        .map((number) => `${isWord ? "" : stem}${number}`)
        .join("–"),
    );
    return isWord ? `${stem.trimEnd()}s ${listOf(texts, MOST_SUBJECTS)}` : texts;
  });
}

/** Fills in a clause's `%` and `{singular/plural}`. */
export function clauseOf(template: string, subjects: readonly string[]): string {
  const isPlural = unique(subjects).length > 1;
  return template
    .replace(/\{([^{}/]*)\/([^{}]*)\}/g, (_, one: string, many: string) => (isPlural ? many : one))
    .replace("%", () => listOf(foldedSubjects(subjects), MOST_SUBJECTS));
}
