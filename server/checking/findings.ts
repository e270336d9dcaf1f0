import type { Analysis } from "../registers/analysis";
import { checkInSteps } from "../rules/check";
import type { Finding } from "../rules/rule";
import type { Service } from "../service";

/** The longest that other work is kept waiting. */
const SLICE_MS = 4;

/** For a check that shares its thread. */
export interface Pace {
  giveWay(): Promise<void>;
  isStopped(): boolean;
}

async function paced<Result>(steps: Generator<undefined, Result>, pace?: Pace): Promise<Result | undefined> {
  for (let since = performance.now(); !pace?.isStopped();) {
    const step = steps.next();
    if (step.done) return step.value;
    if (!pace || performance.now() - since < SLICE_MS) continue;
    await pace.giveWay();
    since = performance.now();
  }
  return undefined;
}

/** What is wrong in a file, for the editor and the command line alike. Gives nothing if it was stopped. */
export async function findingsIn(service: Service, analysis: Analysis, pace?: Pace): Promise<Finding[] | undefined> {
  const { rules } = service.project.setup(analysis.source.path);
  const own = await paced(checkInSteps(analysis, rules), pace);
  const { programsOf } = await import("../programs");
  // A change to any file interrupts a review.
  while (own && !pace?.isStopped()) {
    const reviewed = await programsOf(service).review(analysis, own, rules);
    if (reviewed) return reviewed;
  }
  return undefined;
}
