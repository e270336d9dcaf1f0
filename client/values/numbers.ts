import type { FieldInfo } from "../../protocol/devices";
import { allOnes, extract, fits, formatHex } from "../../svd/bits";
import { meaningOf } from "../../svd/decode";
import { firstLine } from "./labels";

export const NUMBER_FORMATS = ["hex", "decimal", "binary"] as const;
export type NumberFormat = (typeof NUMBER_FORMATS)[number];

export function formatNumber(value: bigint, width: number, format: NumberFormat): string {
  if (format === "decimal" || width === 1) return String(value);
  if (format === "hex") return formatHex(value, width);
  const digits = value.toString(2).padStart(width, "0");
  return `0b${digits.replace(/\B(?=(\d{4})+$)/g, "_")}`;
}

/** The field's part of a register's value, with its name where it has one: `0x2 (Two)`. */
export function formatField(field: FieldInfo, registerValue: bigint, format: NumberFormat): string {
  const value = extract(registerValue, field);
  const meaning = meaningOf(field, value, "read");
  const name = meaning?.name || firstLine(meaning?.description ?? "");
  return formatNumber(value, field.width, format) + (name && ` (${name})`);
}

type Parsed = { readonly value: bigint; readonly error?: undefined } | { readonly error: string };

/** A number as C, a debugger or a log writes it. Digits alone are decimal, unless they look like a dump's hex word. */
export function parseValue(text: string, width: number, range?: FieldInfo["range"]): Parsed {
  const written = text.trim().replace(/(?<=[\da-f])[_' ](?=[\da-f])|[;,]$/gi, "");
  const [, minus, digits = ""] = /^(-?)(.*?)(?:u?l{0,2}|l{1,2}u)$/is.exec(written) ?? [];
  const magnitude = integerOf(digits);
  if (magnitude === undefined) return { error: "Enter a number, such as 12, 0x0C or 0b1100." };
  if (minus ? magnitude > 1n << BigInt(width - 1) : !fits(magnitude, width)) {
    return { error: `That does not fit in ${width} bit${width === 1 ? "" : "s"}: the most is ${allOnes(width)}.` };
  }
  const value = BigInt.asUintN(width, minus ? -magnitude : magnitude);
  if (range && (value < range.minimum || value > range.maximum)) {
    return { error: `This field takes ${range.minimum} to ${range.maximum}.` };
  }
  return { value };
}

function integerOf(digits: string): bigint | undefined {
  if (/^(0x[\da-f]+|0b[01]+|0|[1-9]\d*)$/i.test(digits)) return BigInt(digits);
  const hex = /^([\da-f]+)h?$/i.exec(digits)?.[1];
  return hex === undefined ? undefined : BigInt(`0x${hex}`);
}
