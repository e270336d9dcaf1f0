import { extract, fits, insert } from "./bits";
import type { Access, BitRange, EnumeratedValue } from "./model";

export interface Decodable extends BitRange {
  readonly access?: Access;
  readonly enumeratedValues: readonly EnumeratedValue[];
}

export type Usage = "read" | "write";

export interface FieldValue<F> {
  readonly field: F;
  readonly value: bigint;
}

export interface DecodedField<F> extends FieldValue<F> {
  readonly meaning: EnumeratedValue | undefined;
}

/**
 * An exact value wins over one with don't-care bits, and that over the default. Without `usage` the value is one that
 * was read, unless the field cannot be read.
 */
export function meaningOf(field: Decodable, fieldValue: bigint, usage?: Usage): EnumeratedValue | undefined {
  usage ??= field.access === "write-only" || field.access === "writeOnce" ? "write" : "read";
  const named = field.enumeratedValues.filter((entry) => entry.usage === usage || entry.usage === "read-write");
  return (
    named.find(({ value, dontCare }) => value === fieldValue && !dontCare) ??
    named.find(({ value, dontCare = 0n }) => value === (fieldValue & ~dontCare)) ??
    named.find(({ value }) => value === undefined)
  );
}

/** In the order of `fields`. */
export function decode<F extends Decodable>(fields: readonly F[], value: bigint, usage?: Usage): DecodedField<F>[] {
  return fields.map((field) => {
    const fieldValue = extract(value, field);
    return { field, value: fieldValue, meaning: meaningOf(field, fieldValue, usage) };
  });
}

/** `base` with each field replaced. Throws a RangeError rather than cut a value short. */
export function encode(values: readonly FieldValue<BitRange>[], base = 0n): bigint {
  return values.reduce((word, { field, value }) => {
    if (!fits(value, field.width)) throw new RangeError(`${value} does not fit in a ${field.width}-bit field`);
    return insert(word, field, value);
  }, base);
}
