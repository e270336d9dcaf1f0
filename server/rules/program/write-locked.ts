import { maskOf } from "../../../svd/bits";
import type { Run } from "../../program/program";
import { namesOf } from "../../wording/registers";
import { blame } from "./blame";
import type { ProgramReport } from "./rule";

export function* writeLocked({ trace }: Run): Iterable<ProgramReport> {
  const reported = new Set<string>();
  for (const access of trace.writes) {
    const { register, obstacle, before, value, given, frame } = access;
    if (obstacle?.kind !== "lock" || frame.inInterrupt) continue;
    const { mask, reason, remedy } = obstacle.lock;
    const { held } = before.cell(register);
    const changed = (held.value ^ value.value) & ~(held.unknown | value.unknown) & given & mask;
    const blamed = blame(access);
    const key = `${register.path} ${reason} ${blamed.frame.code.name}`;
    if (changed === 0n || reported.has(key)) continue;
    reported.add(key);
    const fields = register.described.fields.filter((field) => (maskOf(field) & changed) !== 0n);
    const what =
      fields.length > 0 && mask !== register.all ? `${namesOf(fields, 4)} in ${register.path}` : register.path;
    yield {
      at: blamed.at,
      message: `The chip ignores writes to ${what} ${reason}. ${remedy}`,
      related: blamed.related,
    };
  }
}
