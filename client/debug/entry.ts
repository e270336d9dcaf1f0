import type { Reading } from "./reading";

/** The last that was heard of one address. */
export interface Entry {
  /** The target's `moment` and `stop` when it was asked for. */
  readonly moment: number;
  readonly stop: number;
  /** The last value that was read, which outlives a failure. */
  readonly value?: bigint;
  readonly previous?: bigint;
  readonly failure?: string;
}

export function whileStopped(entry: Entry | undefined, now: number): Reading {
  const { moment, value, previous, failure } = entry ?? {};
  if (moment === now && failure !== undefined) return { state: "failed", reason: failure };
  if (value === undefined) return { state: "unread" };
  return moment === now ? { state: "value", value, previous } : { state: "stale", value };
}

/** The value of the last tick stands while its successor is on the way. A refusal only says that the target runs. */
export function whilePolled(entry: Entry | undefined, now: number): Reading {
  if (entry?.value === undefined || entry.failure !== undefined || entry.moment < now - 1) return { state: "running" };
  return { state: "value", value: entry.value, previous: entry.previous };
}
