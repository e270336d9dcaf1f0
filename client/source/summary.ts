import { extract } from "../../svd/bits";
import { meaningOf } from "../../svd/decode";
import type { LiveValue } from "../debug/live-value";
import { formatNumber, type NumberFormat } from "../values/numbers";

/** A value, and the line that uses it with the fields that it touches. */
export interface Use extends LiveValue {
  readonly line: number;
  readonly touched: readonly string[];
}

/** A line that touches more than these sets the register as a whole. */
const MOST_FIELDS = 4;
/** No API tells an editor's width. With the side bar open, a laptop's has about this many columns. */
const COLUMNS = 100;
const ABSENT = { stale: "stale", running: "running", unread: "not read", failed: "read failed" } as const;

/** The text for the end of each line. A register has one value, so it stands once: on the last line that uses it. */
export function summariesOf(
  uses: readonly Use[],
  lengthOf: (line: number) => number,
  format: NumberFormat,
): Map<number, string> {
  const last = new Map<string, Use>();
  for (const use of uses.toSorted((a, b) => a.line - b.line)) {
    const known = last.get(use.name);
    last.set(use.name, known?.line === use.line ? { ...use, touched: [...known.touched, ...use.touched] } : use);
  }
  const lines = new Set([...last.values()].map(({ line }) => line));
  return new Map(
    [...lines].map((line) => {
      const wordings = [...last.values()].filter((use) => use.line === line).map((use) => wordingsOf(use, format));
      const texts = [0, 1, 2, 3].map((brevity) => wordings.map((each) => each[brevity] ?? each.at(-1)).join(", "));
      return [line, texts.find((text) => lengthOf(line) + text.length <= COLUMNS) ?? texts.at(-1) ?? ""];
    }),
  );
}

/** From the fullest to the briefest. */
function wordingsOf({ name, register, reading, touched }: Use, format: NumberFormat): string[] {
  const short = name === register.path ? register.name : name;
  if (reading.state !== "value") return [name, short].map((each) => `${each}: ${ABSENT[reading.state]}`);
  const fields = register.fields.filter((field) => touched.includes(field.name) && field.access !== "write-only");
  const isTelling = register.fields.length > 1 && fields.length <= MOST_FIELDS;
  const parts = (isTelling ? fields.toReversed() : []).map((field) => {
    const value = extract(reading.value, field);
    return ` ${field.name}=${(field.width > 1 && meaningOf(field, value, "read")?.name) || value}`;
  });
  const value = formatNumber(reading.value, register.size, format);
  const [whole, least] = [`${short} = ${value}`, `${short} = ${formatNumber(reading.value, 2, format)}`];
  return [
    `${name} = ${value}${parts.join("")}`,
    whole + parts.join(""),
    parts.length > 0 ? `${short}:${parts.join("")}` : least,
    least,
  ];
}
