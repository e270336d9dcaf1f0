import { extract, formatAddress, formatHex, formatRange, maskOf } from "../../svd/bits";
import { meaningOf, type Usage } from "../../svd/decode";
import type { BitRange, EnumeratedValue, ModifiedWriteValues } from "../../svd/model";
import type { Access, Bits } from "../registers/access/model";
import { touchedBits, touchedFields } from "../registers/access/accesses";
import type { Field } from "../registers/model";
import type { Register } from "../registers/register";

/** Plain words for registers and what happens to them, shared by hovers, hints, messages and the command line. */

export const WRITE_EFFECTS: Readonly<Record<ModifiedWriteValues, string>> = {
  oneToClear: "write 1 to clear",
  oneToSet: "write 1 to set",
  oneToToggle: "write 1 to toggle",
  zeroToClear: "write 0 to clear",
  zeroToSet: "write 0 to set",
  zeroToToggle: "write 0 to toggle",
  clear: "any write clears",
  set: "any write sets",
  modify: "a write changes it",
};

export function shorten(text: string, most: number): string {
  return text.length <= most ? text : `${text.slice(0, most).replace(/\s+\S*$/, "")}…`;
}

/** A description's first line, or its first sentence if the line is long. */
export function summaryOf(description: string, most = 110): string {
  const [line = ""] = description.trim().split("\n", 1);
  const sentence = line.length > most ? /^.{16,}?[.;](?= [A-Z])/.exec(line)?.[0] : undefined;
  return shorten(sentence ?? line, most);
}

export function listOf(items: readonly string[], most = 6): string {
  if (items.length > most) return `${items.slice(0, most - 1).join(", ")} and ${items.length - most + 1} more`;
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
}

export function countText(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function namesOf(fields: readonly { readonly name: string }[], most?: number): string {
  return listOf([...new Set(fields.map(({ name }) => name))], most);
}

export function bitsText(range: BitRange): string {
  return `${range.width === 1 ? "bit" : "bits"} ${formatRange(range)}`;
}

/** The runs of ones in a mask, highest first. */
export function runsOf(mask: bigint): BitRange[] {
  const digits = mask.toString(2);
  return [...digits.matchAll(/1+/g)].map(({ index, 0: run }) => ({
    lsb: digits.length - index - run.length,
    width: run.length,
  }));
}

export function maskText(mask: bigint): string {
  const runs = runsOf(mask);
  return runs.length === 1 && runs[0] ? bitsText(runs[0]) : `bits ${listOf(runs.map(formatRange))}`;
}

export function addressText({ address, onBus }: Register): string | undefined {
  return address === undefined ? undefined : onBus ? formatHex(address, 8) : formatAddress(address);
}

export function meaningText(meaning: EnumeratedValue | undefined, most?: number): string {
  const description = summaryOf(meaning?.description ?? "", most);
  const name = meaning?.name ?? "";
  return name && description && name.toLowerCase() !== description.toLowerCase()
    ? `${name}: ${description}`
    : name || description;
}

/** `STOP=2`, or with a short name for the value, `PULL=Pullup`. */
export function settingText(field: Field, word: bigint, usage: Usage): string {
  const value = extract(word, field);
  return `${field.name}=${meaningOf(field, value, usage)?.name || value}`;
}

export type Outcome = "set" | "cleared" | "value" | "toggled" | "partly" | "runtime";

export function outcomeOf(field: Field, bits: Bits): Outcome {
  const mask = maskOf(field);
  if (((bits.ones | bits.zeros) & mask) === mask) {
    if ((bits.ones & mask) === 0n) return "cleared";
    return field.width === 1 ? "set" : "value";
  }
  if ((bits.flipped & mask) !== 0n && (bits.runtime & mask) === 0n) return "toggled";
  return (bits.runtime & mask) === 0n ? "partly" : "runtime";
}

function writeClauses(access: Access, bits: Bits): string[] {
  const fields = touchedFields(access);
  const groups = new Map<string, string[]>();
  for (const field of fields) {
    const outcome = outcomeOf(field, bits);
    const clears =
      field.onWrite?.value === (outcome === "set" ? "oneToClear" : outcome === "cleared" ? "zeroToClear" : "");
    const verb = clears
      ? "clears"
      : {
          set: "sets",
          value: "sets",
          cleared: "clears",
          toggled: "toggles",
          partly: "changes part of",
          runtime: "writes",
        }[outcome];
    groups.set(verb, [
      ...(groups.get(verb) ?? []),
      outcome === "value" ? settingText(field, bits.ones, "write") : field.name,
    ]);
  }
  const clauses = [...groups].map(([verb, names]) => `${verb} ${listOf(names, 8)}`);
  const { register, kind } = access;
  const isConstant = (bits.runtime | bits.kept | bits.flipped) === 0n;
  if (clauses.length === 0) {
    if (isConstant) return [`writes ${formatHex(bits.ones, bits.ones > 9n ? register.size : 1)}`];
    const changed = touchedBits(access);
    return [
      bits.kept === 0n
        ? `writes a run-time value`
        : changed === 0n
          ? kind === "modify"
            ? "changes bits chosen at run time"
            : "writes back a changed copy"
          : `changes ${maskText(changed)}`,
    ];
  }
  const rest = register.fields.filter((field) => !fields.includes(field) && field.access !== "read-only");
  if (rest.length === 0) return clauses;
  if (rest.every((field) => (maskOf(field) & ~bits.kept) === 0n))
    return [
      ...clauses,
      rest.some((field) => (maskOf(field) & bits.runtime) !== 0n) ? "may change others at run time" : "keeps the rest",
    ];
  if (rest.every((field) => (maskOf(field) & ~bits.zeros) === 0n)) return [...clauses, "writes 0 to the rest"];
  return [
    ...clauses,
    rest.every((field) => (maskOf(field) & ~bits.ones) === 0n)
      ? "writes 1 to the rest"
      : "takes the rest from a run-time value",
  ];
}

/** `sets UE and TE, keeps the rest`, or `reads TXE`. */
export function accessText(access: Access): string {
  if (access.bits) return writeClauses(access, access.bits).join(", ");
  const fields = touchedFields(access);
  if (fields.length > 0) return `reads ${namesOf(fields, 8)}`;
  return access.tested ? `reads ${maskText(access.tested)}` : "reads the whole register";
}
