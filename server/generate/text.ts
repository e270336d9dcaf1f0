import { fits, formatHex } from "../../svd/bits";
import type { Access, ModifiedWriteValues } from "../../svd/model";
import type { Field, RegisterFacts } from "../registers/model";

/** Numbers and comments as the header spells them. */

const LONGEST_SUMMARY = 160;
const NAME_COLUMN = 40;

const ACCESS: Record<Access, string> = {
  "read-write": "",
  "read-only": "(read-only)",
  "write-only": "(write-only)",
  writeOnce: "(write-only) (write once)",
  "read-writeOnce": "(write once)",
};

const ON_WRITE: Record<ModifiedWriteValues, string> = {
  oneToClear: "(write 1 to clear)",
  oneToSet: "(write 1 to set)",
  oneToToggle: "(write 1 to toggle)",
  zeroToClear: "(write 0 to clear)",
  zeroToSet: "(write 0 to set)",
  zeroToToggle: "(write 0 to toggle)",
  clear: "(any write clears)",
  set: "(any write sets)",
  modify: "",
};

export function hex(value: number | bigint, bits = 8): string {
  return formatHex(BigInt(value), bits);
}

/** `long` has 32 bits on these targets. The GNU assembler reads the suffixes too, except after a bare 0. */
export function unsigned(digits: string, isWide = false): string {
  return digits + (isWide || !fits(BigInt(digits), 32) ? "ULL" : "UL");
}

export function define(name: string, value: string, remark = ""): string {
  return `#define ${name.padEnd(NAME_COLUMN)} ${value} ${remark}`.trimEnd();
}

export function indent(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

/** The first sentence. */
export function summary(description: string): string {
  const [first = ""] = description.split(/\n|(?<=[a-z)]{2})\.(?: |$)/);
  if (first.length <= LONGEST_SUMMARY) return first;
  return `${first.slice(0, LONGEST_SUMMARY).replace(/\s+\S*$/, "")} ...`;
}

/** The summary, and the rules for access that it does not state already. */
export function described({ description, access, onWrite, onRead, writeProtected }: Field | RegisterFacts): string {
  const rules = [
    ACCESS[access],
    onWrite ? ON_WRITE[onWrite.value] : "",
    onRead ? (onRead.value === "clear" ? "(cleared by reading)" : "(reading has a side effect)") : "",
    writeProtected ? "(write-protected)" : "",
  ];
  const text = summary(description);
  const stated = text.toLowerCase().replaceAll("-", " ");
  return [text, ...rules.filter((rule) => !stated.includes(rule.replaceAll("-", " ")))].join(" ");
}
