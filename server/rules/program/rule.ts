import type { Range } from "../../c/lines";
import type { Run } from "../../program/program";
import type { Report } from "../rule";

export interface ProgramReport extends Report {
  readonly at: Range;
}

/** Looks at a whole run. It reports only on bits that are known, every time that the program comes to a place. */
export type ProgramCheck = (run: Run) => Iterable<ProgramReport>;
