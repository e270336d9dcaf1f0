import type { FieldInfo, FieldSpelling, RegisterInfo, Spelling } from "../../protocol/devices";
import { extract, formatAddress, formatHex, maskOf } from "../../svd/bits";

/** C in the header's own names where it has them, and in numbers where it has not. */

function lvalueAsC({ address, size, path }: RegisterInfo, spelling: Spelling | undefined): string {
  if (spelling?.lvalue) return spelling.lvalue;
  if (address === undefined) return path.replace(/[^\w.[\]]/g, "_").replace(".", "->");
  const bits = [8, 16, 32].find((each) => size <= each) ?? 64;
  return `(*(volatile uint${bits}_t *)${formatAddress(address)}${suffix(address)})`;
}

/** An expression that reads the register, or one field of it. */
export function readingAsC(register: RegisterInfo, spelling: Spelling | undefined, field?: FieldInfo): string {
  const lvalue = lvalueAsC(register, spelling);
  if (!field) return lvalue;
  const spelled = spelling?.fields.find((each) => maskOf(each) === maskOf(field));
  const masked = `(${lvalue} & ${spelled?.mask ?? literal(maskOf(field), register.size)})`;
  return field.lsb === 0 ? masked : `(${masked} >> ${spelled?.position ?? field.lsb})`;
}

/** A statement that writes `value`. */
export function assignmentAsC(register: RegisterInfo, spelling: Spelling | undefined, value: bigint): string {
  const terms: string[] = [];
  let rest = value;
  // The widest go first: a header may keep whole a field that the SVD splits into bits.
  for (const field of (spelling?.fields ?? []).toSorted((a, b) => b.width - a.width)) {
    const bits = value & maskOf(field);
    const term = bits !== 0n && (rest & bits) === bits ? termFor(field, extract(value, field)) : undefined;
    if (term === undefined) continue;
    terms[field.lsb] = term;
    rest &= ~bits;
  }
  const parts = terms.flat().reverse();
  if (rest !== 0n || parts.length === 0) parts.push(literal(rest, register.size));
  return `${lvalueAsC(register, spelling)} = ${parts.join(" | ")};`;
}

function termFor(field: FieldSpelling, value: bigint): string | undefined {
  const named = field.values.find((each) => each.value === value)?.text;
  if (named) return named;
  if (field.width === 1 && field.mask) return field.mask;
  if (field.builder) return `${field.builder}(${value})`;
  return field.position && `(${value}${suffix(maskOf(field))} << ${field.position})`;
}

function literal(value: bigint, size: number): string {
  return formatHex(value, size) + suffix(value);
}

function suffix(value: bigint): string {
  if (value > 0xffffffffn) return "ULL";
  return value > 0xffffn ? "UL" : "U";
}
