import type { Device } from "../../svd/model";
import type { BuildFlags, Language } from "../c/source";
import type { Hints } from "../registers/model";

export type RuleSetting = "off" | "info" | "warning" | "error";

/** All that the analysis of one file needs. `flags`, `devices` and `hints` keep their identity until they change. */
export interface Setup {
  readonly language: Language;
  readonly flags: BuildFlags;
  readonly devices: readonly Device[];
  readonly hints: Hints;
  readonly rules: Readonly<Record<string, RuleSetting>>;
}
