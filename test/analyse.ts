import { readDevice } from "../svd/read";
import { Analysis } from "../server/registers/analysis";
import type { Hints } from "../server/registers/model";
import { unitOf, type Options } from "./server/c/unit";

export interface Fixture extends Options {
  svd?: string;
  hints?: Hints;
}

/** Analyses a snippet as /main.c. `$0` in it marks `offset`. */
export function analyse(marked: string, fixture: Fixture = {}) {
  const unit = unitOf(marked.replace("$0", ""), fixture);
  const devices = fixture.svd ? [readDevice(fixture.svd, "/chip.svd")] : [];
  return { analysis: Analysis.of(unit.file, unit, devices, fixture.hints ?? {}), offset: marked.indexOf("$0") };
}
