import type { FieldInfo } from "../../../protocol/devices";
import type { ParamsOf } from "../../../protocol/requests";
import { extract, formatHex, formatRange } from "../../../svd/bits";
import { decode, type DecodedField } from "../../../svd/decode";
import { code, escapeMarkdown, table } from "../markdown";

/** A register's value in a debug session, field by field. Fields that are zero and unremarkable share one line. */
export function describeValue({ title, register, value, previous = value }: ParamsOf<"reglens/describeValue">): string {
  const was = previous === value ? "" : `, was ${code(formatHex(previous, register.size))}`;
  const heading = `**${escapeMarkdown(title)}** = ${code(formatHex(value, register.size))} (${value})${was}`;

  const readable = register.fields.filter(({ access }) => access !== "write-only");
  const fields = decode(readable, value, "read").toReversed();
  const isTelling = (each: DecodedField<FieldInfo>): boolean =>
    each.value !== 0n || extract(previous, each.field) !== 0n || (each.meaning !== undefined && each.field.width > 1);
  const rows = fields.filter(isTelling).map((each) => row(each, extract(previous, each.field)));
  const zeros = fields.filter((each) => !isTelling(each)).map(({ field }) => escapeMarkdown(field.name));

  return [
    heading,
    ...(rows.length > 0 ? [table(["Bits", "Field", "Value", "Meaning"], rows)] : []),
    ...(zeros.length > 0 ? [`Zero: ${zeros.join(", ")}`] : []),
  ].join("\n\n");
}

function row({ field, value, meaning }: DecodedField<FieldInfo>, previous: bigint): string[] {
  const text = meaning ? [meaning.name, meaning.description].filter(Boolean).join(": ") : field.description;
  return [
    formatRange(field),
    escapeMarkdown(field.name),
    value === previous ? `${value}` : `**${value}** (was ${previous})`,
    escapeMarkdown(text.split("\n", 1)[0] ?? ""),
  ];
}
