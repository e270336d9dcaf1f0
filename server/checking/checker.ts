import { setImmediate } from "node:timers/promises";
import { analysesOf, headersOf } from "../batch";
import type { Problem } from "../c/preprocess/token";
import type { Analysis } from "../registers/analysis";
import type { Finding } from "../rules/rule";
import type { Service } from "../service";
import { Units } from "../units";
import { findingsIn, type Pace } from "./findings";

/** Plain data, since it may come from another thread. */
export interface Outcome {
  readonly path: string;
  readonly findings: readonly Finding[];
  readonly unit: { readonly problems: readonly Problem[] };
}

export interface Opened {
  readonly headers: readonly string[];
  /** Why the file cannot be read. */
  readonly failure?: string;
}

/** Checks one file at a time, in two steps, so that its headers can be shared out in between. */
export interface Checker {
  open(path: string): Promise<Opened>;
  /** `claimed` is among the file that was last opened and its headers. */
  check(claimed: readonly string[]): Promise<Outcome[]>;
  close?(): void;
}

/** What the service keeps for open files is left alone. */
export function checkerOn(service: Service, pace?: Pace): Checker {
  const units = new Units(service.project);
  let opened: Analysis | undefined;
  return {
    async open(path) {
      opened = undefined;
      // What a weak reference has been asked for stays alive until the event loop turns.
      await (pace?.giveWay() ?? setImmediate());
      try {
        opened = await units.analyse(path);
        return { headers: headersOf(opened) };
      } catch (error) {
        return { headers: [], failure: error instanceof Error ? error.message : String(error) };
      }
    },
    async check(claimed) {
      const outcomes: Outcome[] = [];
      for (const analysis of opened ? analysesOf(opened, claimed) : []) {
        await pace?.giveWay();
        const findings = await findingsIn(service, analysis, pace);
        if (!findings) break;
        outcomes.push({ path: analysis.source.path, findings, unit: { problems: analysis.unit.problems } });
      }
      return outcomes;
    },
  };
}
