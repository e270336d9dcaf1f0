import { type Layout, piecesOf } from "../assemble";
import { LIMITS } from "../limits";
import type { Access, ArrayElement, BitRange, EnumeratedValue, Field, Position, ProblemCode } from "../model";
import { countOf, type Json, listOf, nameOf, objectOf, textOf } from "./json";

/** Lays out a block of one of stm32-data's files of registers. */

export interface BlockContext {
  /** The file's `block/…`, `fieldset/…` and `enum/…` entries. */
  readonly entries: Json;
  /** Of the peripheral in the chip's file. */
  readonly position: Position;
  /** How many more registers and fields the device may have. */
  readonly room: { left: number };
  report(code: ProblemCode, message: string): void;
}

const ACCESS: ReadonlyMap<unknown, Access> = new Map([
  ["Read", "read-only"],
  ["Write", "write-only"],
]);

/** These values are named after the fourth channel's inputs, and would mislead on the other three. */
const RENAMED: ReadonlyMap<string, string> = new Map([
  ["CCMR_Input_CCS.TI4", "Direct"],
  ["CCMR_Input_CCS.TI3", "Indirect"],
]);

/** A leftover of ST's SVDs: one field over all of an ADC's sample times, with the values of one of them. */
const NO_FIELD = "SMPx_x";

interface Copy {
  readonly name: string;
  readonly array?: ArrayElement;
  readonly displacement: number;
}

export function descriptionOfBlock(entries: Json, block: string): string {
  return textOf(objectOf(entries[`block/${block}`]).description);
}

export function layoutsOf(context: BlockContext, block: string, base = 0, outer: readonly string[] = []): Layout[] {
  if (outer.includes(block) || outer.length >= LIMITS.nesting) {
    context.report("circular-reference", `The block ${block} lies inside itself`);
    return [];
  }
  return membersOf(context, "block", block, "items").flatMap((item): Layout[] => {
    const [start, size] = [countOf(item.byte_offset), countOf(item.bit_size ?? 32)];
    if (start === undefined || !size || size > LIMITS.registerSize) {
      context.report("invalid-value", `${nameOf(item.name)} of the block ${block} has no valid offset or size`);
      return [];
    }
    const access = ACCESS.get(item.access) ?? "read-write";
    const fields = item.fieldset ? fieldsOf(context, nameOf(item.fieldset), access) : [];
    const shared = { description: textOf(item.description), position: context.position };
    return copiesOf(context, item).map(({ name, array, displacement }) => {
      const placed = { ...shared, name, array, offset: base + start + displacement };
      if (!item.block) return { kind: "register", ...placed, size, access, fields };
      const children = layoutsOf(context, nameOf(item.block), placed.offset, [...outer, block]);
      return { kind: "cluster", ...placed, children };
    });
  });
}

/** An entry's own members, and those of the entries that it extends which it has no namesake of. */
function membersOf(context: BlockContext, kind: "block" | "fieldset", name: string, list: string): Json[] {
  const members = new Map<unknown, Json>();
  const seen = new Set<string>();
  for (let next = name; next && !seen.has(next);) {
    seen.add(next);
    const entry = context.entries[`${kind}/${next}`];
    if (!entry) context.report("dangling-reference", `There is no ${kind} ${next}`);
    for (const member of listOf(objectOf(entry)[list])) if (!members.has(member.name)) members.set(member.name, member);
    next = nameOf(objectOf(entry).extends);
  }
  return [...members.values()].filter((member) => nameOf(member.name));
}

function copiesOf(context: BlockContext, member: Json): Copy[] {
  const name = nameOf(member.name);
  const { len, stride, offsets } = objectOf(member.array);
  const listed = Array.isArray(offsets) ? offsets.map(countOf) : undefined;
  const length = member.array ? (listed?.length ?? countOf(len) ?? 0) : 1;
  if (length > Math.min(LIMITS.arrayLength, context.room.left)) {
    context.report("limit-exceeded", `With ${name} expanded, the device is over the limits of its size`);
    return [];
  }
  context.room.left -= length;
  if (!member.array) return [{ name, displacement: 0 }];
  return Array.from({ length }, (_, index) => ({
    name: `${name}[${index}]`,
    array: { name, index },
    displacement: listed?.[index] ?? index * (countOf(stride) ?? 0),
  }));
}

function fieldsOf(context: BlockContext, fieldset: string, access: Access): Field[] {
  const fields = membersOf(context, "fieldset", fieldset, "fields").flatMap((field) => {
    if (field.name === NO_FIELD) return [];
    const runs = runsOf(field);
    // What a part of a number means depends on the other parts.
    const enumeratedValues = runs.length === 1 && field.enum ? valuesOf(context.entries, nameOf(field.enum)) : [];
    const shared = { description: textOf(field.description), position: context.position, access, enumeratedValues };
    const pieces = copiesOf(context, field).flatMap(({ name, displacement }) =>
      piecesOf(name, runs).map((piece) => ({ ...shared, ...piece, lsb: piece.lsb + displacement })),
    );
    if (runs.length > 0 && pieces.every(({ lsb, width }) => width > 0 && lsb + width <= LIMITS.registerSize))
      return pieces;
    context.report("invalid-value", `${nameOf(field.name)} of the fieldset ${fieldset} has no valid bits`);
    return [];
  });
  return fields.sort((a, b) => a.lsb - b.lsb);
}

function runsOf({ bit_offset: offset, bit_size: size }: Json): BitRange[] {
  const lsb = countOf(offset);
  if (lsb !== undefined) return [{ lsb, width: countOf(size) ?? 0 }];
  return listOf(offset).map(({ start, end }) => {
    const [first = NaN, last = NaN] = [countOf(start), countOf(end)];
    return { lsb: first, width: last - first + 1 };
  });
}

function valuesOf(entries: Json, name: string): EnumeratedValue[] {
  return listOf(objectOf(entries[`enum/${name}`]).variants).flatMap((variant) => {
    const value = countOf(variant.value);
    if (value === undefined) return [];
    const description = textOf(variant.description);
    const written = nameOf(variant.name);
    return {
      name: RENAMED.get(`${name}.${written}`) ?? written,
      description,
      value: BigInt(value),
      usage: "read-write",
    };
  });
}
