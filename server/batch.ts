import { isSource } from "./project/paths";
import { Analysis } from "./registers/analysis";

/** Files that are each to be gone through once. A header goes with the first of them that includes it. */
export class Batch {
  private readonly waiting: Set<string>;

  constructor(paths: readonly string[]) {
    this.waiting = new Set([...paths.filter(isSource), ...paths.filter((path) => !isSource(path))]);
  }

  /** Sources first. A file that has been claimed by the time of its turn is left out. */
  turns(): IterableIterator<string> {
    return this.waiting.values();
  }

  /** The file and those of its headers that are still to do; none, if the file itself went with an earlier one. */
  claim(path: string, headers: readonly string[]): string[] {
    return this.waiting.has(path) ? [path, ...headers].filter((each) => this.waiting.delete(each)) : [];
  }
}

export function headersOf({ unit }: Analysis): string[] {
  return unit.included.map(({ path }) => path).filter((path) => !isSource(path));
}

/** The file's analysis, and its headers as it sees them, as far as they were claimed. */
export function* analysesOf(analysis: Analysis, claimed: readonly string[]): Generator<Analysis> {
  const left = new Set(claimed);
  if (left.delete(analysis.source.path)) yield analysis;
  for (const header of analysis.unit.included)
    if (left.delete(header.path)) yield new Analysis(header, analysis.registerMap);
}
