import type { FieldInfo } from "../../protocol/devices";
import { allOnes } from "../../svd/bits";
import type { ModifiedWriteValues } from "../../svd/model";

interface WriteEffect {
  readonly phrase: string;
  /** The verb, and the bit value that brings it about. */
  readonly trigger?: { readonly verb: string; readonly bit: 0 | 1 };
}

const by = (bit: 0 | 1, verb: string): WriteEffect => ({
  phrase: `write ${bit} to ${verb.toLowerCase()}`,
  trigger: { verb, bit },
});

const WRITE_EFFECTS: Readonly<Record<ModifiedWriteValues, WriteEffect | undefined>> = {
  oneToClear: by(1, "Clear"),
  oneToSet: by(1, "Set"),
  oneToToggle: by(1, "Toggle"),
  zeroToClear: by(0, "Clear"),
  zeroToSet: by(0, "Set"),
  zeroToToggle: by(0, "Toggle"),
  clear: { phrase: "any write clears" },
  set: { phrase: "any write sets" },
  modify: undefined,
};

export function firstLine(text: string): string {
  return text.split("\n", 1)[0] ?? "";
}

export function describeAccess({ access, onWrite }: Pick<FieldInfo, "access" | "onWrite">): string {
  return (onWrite && WRITE_EFFECTS[onWrite]?.phrase) ?? access;
}

interface Choice {
  readonly value: bigint;
  readonly name: string;
  readonly description: string;
}

/** For a flag that a write acts on: the value that does so, named by what it does. */
export function triggerOf({ onWrite, width }: FieldInfo): Choice | undefined {
  const trigger = onWrite && WRITE_EFFECTS[onWrite]?.trigger;
  return trigger && { value: trigger.bit ? allOnes(width) : 0n, name: trigger.verb, description: "" };
}

/** What a picker offers to write to a field. */
export function choicesOf(field: FieldInfo): Choice[] {
  const trigger = triggerOf(field);
  if (trigger) return [trigger, { value: allOnes(field.width) ^ trigger.value, name: "No effect", description: "" }];
  const named = field.enumeratedValues.flatMap(({ value, name, description, usage }) =>
    value === undefined || usage === "read" ? [] : [{ value, name, description }],
  );
  return named.length === 0 && field.width === 1
    ? [0n, 1n].map((value) => ({ value, name: "", description: "" }))
    : named;
}
