import type { Device } from "../../svd/model";
import type { BuildFlags, Language } from "../c/source";
import type { Hints } from "../registers/model";

export type RuleSetting = "off" | "info" | "warning" | "error";

/** The user's word on what a debug session reads unasked, as `PERIPHERAL` or `PERIPHERAL.REGISTER` patterns. */
export interface Reads {
  readonly neverRead: readonly string[];
  readonly alwaysRead: readonly string[];
}

/** All that the analysis of one file needs. `flags`, `devices`, `hints` and `reads` keep their identity until they change. */
export interface Setup {
  readonly language: Language;
  readonly flags: BuildFlags;
  readonly devices: readonly Device[];
  readonly hints: Hints;
  readonly reads: Reads;
  readonly rules: Readonly<Record<string, RuleSetting>>;
}
