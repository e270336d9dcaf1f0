import type { ReadHazard } from "../../protocol/devices";

/** What is known of a register's value. Only `value` may be shown as the hardware's present state. */
export type Reading =
  | { readonly state: "value"; readonly value: bigint; /** At the stop before. */ readonly previous?: bigint }
  | { readonly state: "stale"; readonly value: bigint }
  | { readonly state: "running" }
  | { readonly state: "unread" }
  | { readonly state: "failed"; readonly reason: string };

/** There is no reading outside a session. */
export function isStopped(reading: Reading | undefined): boolean {
  return reading !== undefined && reading.state !== "running";
}

export function describeHazard({ kind, alias }: ReadHazard): string {
  if (!alias) return kind === "write-only" ? "write-only" : "reading has a side effect";
  const why = kind === "write-only" ? "which is write-only" : "whose read has a side effect";
  return `shares its address with ${alias}, ${why}`;
}

/** A few words to stand where the value would. */
export function describeAbsence(reading: Exclude<Reading, { state: "value" }>, hazard: ReadHazard | undefined): string {
  switch (reading.state) {
    case "stale":
      return "stale";
    case "running":
      return "running";
    case "failed":
      return `read failed: ${reading.reason}`;
    case "unread":
      return hazard ? `not read: ${describeHazard(hazard)}` : "not read yet";
  }
}
