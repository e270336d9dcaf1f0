import type { FieldInfo, RegisterInfo, WriteEffect } from "../../protocol/devices";
import { allOnes, formatHex, maskOf } from "../../svd/bits";

interface Effect {
  readonly phrase: string;
  /** The verb, and the bit value that brings it about. */
  readonly trigger?: { readonly verb: string; readonly bit: 0 | 1 };
}

const by = (bit: 0 | 1, verb: string): Effect => ({
  phrase: `write ${bit} to ${verb.toLowerCase()}`,
  trigger: { verb, bit },
});

const WRITE_EFFECTS: Readonly<Record<WriteEffect, Effect | undefined>> = {
  oneToClear: by(1, "Clear"),
  oneToSet: by(1, "Set"),
  oneToToggle: by(1, "Toggle"),
  zeroToClear: by(0, "Clear"),
  zeroToSet: by(0, "Set"),
  zeroToToggle: by(0, "Toggle"),
  clear: { phrase: "any write clears" },
  set: { phrase: "any write sets" },
  modify: undefined,
  unsure: undefined,
};

export function firstLine(text: string): string {
  return text.split("\n", 1)[0] ?? "";
}

export function describeAccess({ access, onWrite }: Pick<FieldInfo, "access" | "onWrite">): string {
  if (onWrite === "unsure" && access === "read-write") return "a write may act";
  return (onWrite && WRITE_EFFECTS[onWrite]?.phrase) ?? access;
}

/** The bits of fields that have no value after a reset. Many files also leave their reserved bits out of the mask. */
export function undefinedAtReset({ resetMask, size, fields }: RegisterInfo): bigint {
  const named = fields.reduce((bits, field) => bits | maskOf(field), 0n) || allOnes(size);
  return resetMask === undefined ? 0n : named & ~resetMask;
}

export function describeReset(register: RegisterInfo): string {
  const { resetValue, resetMask, size } = register;
  if (resetValue === undefined || resetMask === 0n) return "";
  const open = undefinedAtReset(register);
  return `reset ${formatHex(resetValue & ~open, size)}${open === 0n ? "" : ` (${formatHex(open, size)} undefined)`}`;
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
