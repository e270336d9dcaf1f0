import os from "node:os";
import { Batch } from "../batch";
import { isSource } from "../project/paths";
import type { Project } from "../project/project";
import type { Service } from "../service";
import { type Checker, checkerOn, type Outcome } from "./checker";
import type { Pace } from "./findings";

/** A thread has to read the headers and warm up for itself, which fewer sources than this do not repay. */
const SOURCES_PER_THREAD = 8;
const BYTES_PER_THREAD = 2 ** 30;

export interface CheckOptions {
  /** Takes each file's outcome, in an order that does not depend on the threads. */
  readonly onOutcome: (outcome: Outcome) => void;
  /** A file that cannot be read comes here, and the others go on. */
  readonly onFailure: (error: Error) => void;
  /** By default, as many as there are cores and as the work and the memory allow. */
  readonly threads?: number;
  readonly pace?: Pace;
}

function threadsFor(paths: readonly string[]): number {
  const memory = Math.min(os.totalmem(), process.constrainedMemory() || Infinity);
  const sources = paths.filter(isSource).length;
  return Math.floor(Math.min(os.availableParallelism(), sources / SOURCES_PER_THREAD, memory / BYTES_PER_THREAD));
}

/** Runs the steps that it is given one after another, each when its own input has come. */
function inOrder(): <Input, Result>(input: Promise<Input>, step: (input: Input) => Result) => Promise<Result> {
  let last: Promise<unknown> = Promise.resolve();
  return (input, step) => {
    const result = Promise.all([input, last]).then(([value]) => step(value));
    last = result;
    return result;
  };
}

/** The checkers work side by side, but claim headers and report in the batch's order, as one alone would. */
export async function shareOut(
  paths: readonly string[],
  checkers: readonly Checker[],
  { onOutcome, onFailure, pace }: CheckOptions,
): Promise<void> {
  const batch = new Batch(paths);
  const turns = batch.turns();
  const [claiming, reporting] = [inOrder(), inOrder()];

  async function checkOn(checker: Checker, path: string): Promise<(Outcome | Error)[]> {
    const { claimed, failure } = await claiming(checker.open(path), ({ headers, failure }) => ({
      claimed: batch.claim(path, headers),
      failure,
    }));
    return failure !== undefined && claimed.length > 0 ? [new Error(failure)] : checker.check(claimed);
  }
  const report = (results: readonly (Outcome | Error)[]): void => {
    for (const each of pace?.isStopped() ? [] : results) {
      if (each instanceof Error) onFailure(each);
      else onOutcome(each);
    }
  };
  async function drive(checker: Checker): Promise<void> {
    let reported: Promise<void> | undefined;
    for (const path of turns) {
      if (pace?.isStopped()) break;
      const results = checkOn(checker, path);
      reported = reporting(results, report);
      // The checker goes on while its results wait for earlier ones. A failure to report them is thrown at the end.
      reported.catch(() => undefined);
      await results;
    }
    await reported;
  }
  await Promise.all(checkers.map(drive));
}

export function filesToCheck(project: Project, paths: readonly string[]): string[] {
  return project.sources(paths).filter((file) => !project.isExcluded(file));
}

export async function checkAll(service: Service, paths: readonly string[], options: CheckOptions): Promise<void> {
  const threads = Math.min(options.threads ?? threadsFor(paths), paths.length);
  if (threads <= 1) return shareOut(paths, [checkerOn(service, options.pace)], options);

  const { checkerThread } = await import("./thread");
  const checkers = Array.from({ length: threads }, () => checkerThread(service.project));
  try {
    await shareOut(paths, checkers, options);
  } finally {
    for (const checker of checkers) checker.close?.();
  }
}
