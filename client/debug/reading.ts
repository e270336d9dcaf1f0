/** What is known of a register's value. Only `value` may be shown as the hardware's present state. */
export type Reading =
  | {
      readonly state: "value";
      readonly value: bigint;
      /** At the stop before. */
      readonly previous?: bigint;
      /** A reason not to take the value as it stands. */
      readonly note?: string;
    }
  | { readonly state: "stale"; readonly value: bigint }
  | { readonly state: "running" }
  | { readonly state: "unread"; /** Absent if it is about to be read. */ readonly why?: string }
  | { readonly state: "failed"; readonly reason: string };

/** There is no reading outside a session. */
export function isStopped(reading: Reading | undefined): boolean {
  return reading !== undefined && reading.state !== "running";
}

/** A few words to stand where the value would. */
export function describeAbsence(reading: Exclude<Reading, { state: "value" }>): string {
  switch (reading.state) {
    case "stale":
      return "stale";
    case "running":
      return "running";
    case "failed":
      return `read failed: ${reading.reason}`;
    case "unread":
      return reading.why ? `not read: ${reading.why}` : "not read yet";
  }
}
