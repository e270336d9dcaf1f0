import { formatHex } from "../../svd/bits";
import { meaningOf, type Usage } from "../../svd/decode";
import { walk } from "../c/semantics/value";
import { learnedNames } from "../meanings/learned";
import { has, type Setting } from "../meanings/setting";
import type { Access } from "../registers/access/model";
import { phrasingOf } from "../registers/facts/families/notation";
import type { Register } from "../registers/register";
import { summaryOf } from "./text";

/** What one value of a setting is called. */

export interface ValueName {
  /** A word or two. */
  readonly short: string;
  /** As much as a clause has room for. */
  readonly full: string;
}

const LONGEST_MEANING = 60;

export function numberOf(setting: Setting, value: bigint): string {
  const isWide = setting.width > 16 && value > 0xffffffn;
  return (has(setting, "address") && value > 9n) || isWide ? formatHex(value, setting.width) : String(value);
}

/** By the family's table, else by the SVD or the register's own constants, else by a driver's names. */
export function nameOfValue(setting: Setting, value: bigint, register: Register, usage: Usage): ValueName | undefined {
  const { words, field, width } = setting;
  const short = words && phrasingOf(words.phrasings, value)?.short;
  if (short) return { short, full: short };
  if (!field || field.width !== width) return undefined;
  // A catch-all stands for every value that is left, and so says nothing of this one.
  const listed = meaningOf(field, value, usage);
  if (listed?.value !== undefined && (listed.name || listed.description)) {
    const full = summaryOf(listed.description, LONGEST_MEANING).replace(/\.$/, "");
    const says = !listed.name || full.toLowerCase().includes(listed.name.toLowerCase());
    return { short: listed.name, full: says ? full : [listed.name, full].filter(Boolean).join(": ") };
  }
  const label =
    width > 1 ? learnedNames(register, field).find((each) => each.value === value && each.label)?.label : undefined;
  return label === undefined ? undefined : { short: label, full: label };
}

/** A name that nothing declares, as after a missing header, may well be a constant. */
export function unknownValueOf({ operands }: Access): string {
  let isUndeclared = false;
  for (const { value } of operands)
    walk(value, (each) => {
      isUndeclared ||= each.kind === "name" && !each.entity && each.parent?.kind !== "call";
      return !isUndeclared;
    });
  return isUndeclared ? "an unknown value" : "a run-time value";
}
