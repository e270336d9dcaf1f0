import type { Rule } from "../rule";

/** The rules that read the state along the program. Their code is in review.ts's table, which is loaded later. */
export const PROGRAM_RULES = [
  { name: "clock-off", severity: "warning", summary: "A peripheral is used while its clock is off." },
  { name: "write-locked", severity: "warning", summary: "The chip ignores a write, since the register is locked." },
  {
    name: "wrong-rate",
    severity: "warning",
    summary: "A baud rate is not the one that is named, or a clock is too fast.",
  },
  { name: "lost-setting", severity: "warning", summary: "A plain write zeroes a field that was set on purpose." },
  {
    name: "no-handler",
    severity: "warning",
    summary: "An enabled interrupt has no handler that the vector table names.",
  },
] as const satisfies readonly Rule[];
