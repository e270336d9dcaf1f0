import { addTo } from "../../base/lists";
import { formatHex, maskOf, maskOfAll } from "../../svd/bits";
import type { Access, Bits } from "../registers/access/model";
import { touchedBits, touchedFields } from "../registers/access/touched";
import type { Field } from "../registers/model";
import { maskText, namesOf, settingText } from "../wording/registers";
import { listOf } from "../wording/text";

/** An access in words, for hovers, search and the command line. */

const MOST_NAMES = 8;

type Outcome = "set" | "cleared" | "value" | "toggled" | "partly" | "runtime";

export function outcomeOf(field: Field, bits: Bits): Outcome {
  const mask = maskOf(field);
  if (((bits.ones | bits.zeros) & mask) === mask) {
    if ((bits.ones & mask) === 0n) return "cleared";
    return field.width === 1 ? "set" : "value";
  }
  if ((bits.flipped & mask) !== 0n && (bits.runtime & mask) === 0n) return "toggled";
  return (bits.runtime & mask) === 0n ? "partly" : "runtime";
}

const VERBS: Readonly<Record<Outcome, string>> = {
  set: "sets",
  value: "sets",
  cleared: "clears",
  toggled: "toggles",
  partly: "changes part of",
  runtime: "writes",
};

function fieldClauses(fields: readonly Field[], bits: Bits): string[] {
  const groups = new Map<string, string[]>();
  for (const field of fields) {
    const outcome = outcomeOf(field, bits);
    const verb = outcome === "set" && field.onWrite?.value === "oneToClear" ? "clears" : VERBS[outcome];
    const name = outcome === "value" ? settingText(field, bits.ones, "write") : field.name;
    addTo(groups, verb, name);
  }
  return [...groups].map(([verb, names]) => `${verb} ${listOf(names, MOST_NAMES)}`);
}

/** For a write that singles out no field. */
function wholeClause(access: Access, { ones, runtime, kept, flipped }: Bits): string {
  if ((runtime | kept | flipped) === 0n) return `writes ${formatHex(ones, ones > 9n ? access.register.size : 1)}`;
  if (kept === 0n) return "writes a run-time value";
  const changed = touchedBits(access);
  if (changed !== 0n) return `changes ${maskText(changed)}`;
  return access.kind === "modify" ? "changes bits chosen at run time" : "writes back a changed copy";
}

/** What becomes of the writable bits outside the fields that were named. */
function restClause(rest: bigint, { ones, zeros, runtime, kept }: Bits): string {
  if ((rest & ~kept) === 0n) return (rest & runtime) === 0n ? "keeps the rest" : "may change others at run time";
  if ((rest & ~zeros) === 0n) return "writes 0 to the rest";
  return (rest & ~ones) === 0n ? "writes 1 to the rest" : "takes the rest from a run-time value";
}

function writeText(access: Access, bits: Bits): string {
  const fields = touchedFields(access);
  if (fields.length === 0) return wholeClause(access, bits);
  const rest = access.register.fields.filter((field) => !fields.includes(field) && field.access !== "read-only");
  return [...fieldClauses(fields, bits), ...(rest.length > 0 ? [restClause(maskOfAll(rest), bits)] : [])].join(", ");
}

/** `sets UE and TE, keeps the rest`, or `reads TXE`. */
export function accessText(access: Access): string {
  if (access.bits) return writeText(access, access.bits);
  const fields = touchedFields(access);
  if (fields.length > 0) return `reads ${namesOf(fields, MOST_NAMES)}`;
  return access.tested ? `reads ${maskText(access.tested)}` : "reads the whole register";
}
