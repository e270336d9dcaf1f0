import type { Reading } from "./reading";

/** How one attempt at a register ended. */
export interface Outcome {
  readonly value?: bigint;
  readonly failure?: string;
  /** Why it was not tried after all. */
  readonly withheld?: string;
  readonly note?: string;
}

/** The last that was heard of one address. Its `value` is the last that was read, which outlives a failure. */
export interface Entry extends Outcome {
  /** The target's `moment` and `stop` when it was asked for. */
  readonly moment: number;
  readonly stop: number;
  readonly isAsked: boolean;
  readonly previous?: bigint;
}

/** `since` is the first moment whose answers still hold. */
export function whileStopped(entry: Entry | undefined, since: number): Reading {
  const { moment = -1, value, previous, failure, withheld, note } = entry ?? {};
  if (moment < since)
    return value === undefined || withheld ? { state: "unread", why: withheld } : { state: "stale", value };
  if (failure !== undefined) return { state: "failed", reason: failure };
  return value === undefined || withheld
    ? { state: "unread", why: withheld }
    : { state: "value", value, previous, note };
}

/** The value of the last tick stands while its successor is on the way. A refusal only says that the target runs. */
export function whilePolled(entry: Entry | undefined, now: number): Reading {
  const { moment = -Infinity, value, previous, failure, withheld } = entry ?? {};
  if (value === undefined || failure !== undefined || withheld || moment < now - 1) return { state: "running" };
  return { state: "value", value, previous };
}
