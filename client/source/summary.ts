import { extract } from "../../svd/bits";
import { meaningOf } from "../../svd/decode";
import type { LiveValue } from "../debug/live-value";
import { formatNumber, type NumberFormat } from "../values/numbers";

const MOST_FIELDS = 6;
const ABSENT = { stale: "stale", running: "running", unread: "not read", failed: "read failed" } as const;

/** One line: the value, then the fields that the statement touches or, if it names none, those that are not zero. */
export function summarise(
  { name, register, reading }: LiveValue,
  touched: readonly string[],
  format: NumberFormat,
): string {
  if (reading.state !== "value") return `${name}: ${ABSENT[reading.state]}`;
  const fields = register.fields.length > 1 ? register.fields.filter(({ access }) => access !== "write-only") : [];
  const named = fields.filter((field) => touched.includes(field.name));
  const isFocused = named.length > 0 && named.length <= MOST_FIELDS;
  const shown = isFocused ? named : fields.filter((field) => extract(reading.value, field) !== 0n);
  const parts = shown.toReversed().map((field) => {
    const value = extract(reading.value, field);
    return `${field.name}=${(field.width > 1 && meaningOf(field, value)?.name) || value}`;
  });
  if (parts.length > MOST_FIELDS) parts.splice(MOST_FIELDS, Infinity, "…");
  return [`${name} = ${formatNumber(reading.value, register.size, format)}`, ...parts].join(" ");
}
