/** docs/program.md lists them. A step is an instruction that is run, or a token of a function that is read. */
export const LIMITS = {
  /** Past it, calls are no longer followed; at twice as many, the run stops. */
  steps: 1_000_000,
  /** The same for the endless loop, from where it begins. */
  stepsInEndlessLoop: 100_000,
  /** Past either, a loop is no longer unrolled. */
  turns: 1024,
  stepsPerLoop: 50_000,
  /** The same, over all the times that one loop is run. */
  stepsPerLoopInAll: 100_000,
  callDepth: 64,
  recursion: 16,
} as const;
