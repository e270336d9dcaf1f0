import { memoize } from "../../../../base/memoize";
import { leadingComment } from "../../../c/comments";
import type { Range } from "../../../c/lines";
import { writtenToken } from "../../../c/preprocess/expand";
import {
  addOffsets,
  elementOf,
  namedMembers,
  qualified,
  recordOf,
  sizeOf,
  type Member,
  type RecordType,
  type Type,
} from "../../../c/semantics/types";
import { readCommentTables, type CommentTable } from "../../facts/comment-table";
import type { Field, RegisterFacts } from "../../model";
import { placeOf } from "../definitions";
import { fieldsOfRecord, isOneWord, isPadding, memberAccess, memberComment } from "./bit-fields";

export interface Dimension {
  /** The step of the slot's path that it belongs to. */
  readonly step: number;
  readonly length: number;
  readonly stride: number;
}

/** One register of a struct, or one array of them, however deep it is nested. */
export interface Slot {
  readonly steps: readonly Member[];
  /** Its steps' names, joined by dots. */
  readonly key: string;
  /** The struct that holds the last step. */
  readonly owner: RecordType;
  readonly type: Type;
  /** With every index 0. */
  readonly offset: number | undefined;
  readonly bytes: number;
  readonly dimensions: readonly Dimension[];
}

/** An index for each dimension of a slot; `undefined` where it is not known. */
export type Indexes = readonly (number | undefined)[];

function dimensionsOf(type: Type, step: number, record: RecordType): Dimension[] {
  if (type.kind !== "array") return [];
  return [
    { step, length: type.length || 1, stride: sizeOf(type.of, record.scope.dialect.target) ?? NaN },
    ...dimensionsOf(type.of, step, record),
  ];
}

export const slotsOf = memoize((record: RecordType): Slot[] =>
  namedMembers(record).flatMap((member): Slot[] => {
    const type = elementOf(member.type);
    const inner = recordOf(type);
    const [key, dimensions] = [member.name?.text ?? "", dimensionsOf(member.type, 0, record)];
    if (isPadding(member) && !type.volatile) return [];
    if (!inner || isOneWord(inner)) {
      const bytes = sizeOf(type, record.scope.dialect.target) ?? 4;
      return [{ steps: [member], key, owner: record, type, offset: member.offset, bytes, dimensions }];
    }
    return (inner === record ? [] : slotsOf(inner)).map((slot) => ({
      ...slot,
      steps: [member, ...slot.steps],
      key: `${key}.${slot.key}`,
      type: qualified(slot.type, type),
      offset: addOffsets(member.offset, slot.offset),
      dimensions: [...dimensions, ...slot.dimensions.map((each) => ({ ...each, step: each.step + 1 }))],
    }));
  }),
);

export function lastStep({ steps }: Slot): Member {
  return steps.at(-1) as Member;
}

export function offsetOf({ offset, dimensions }: Slot, indexes: Indexes): number | undefined {
  const total = dimensions.reduce((sum, { stride }, i) => sum + stride * (indexes[i] ?? NaN), offset ?? NaN);
  return Number.isNaN(total) ? undefined : total;
}

/** The slot, and the element of it, that covers an offset. */
export function slotAt(slots: readonly Slot[], offset: number): { slot: Slot; indexes: number[] } | undefined {
  for (const slot of slots) {
    let rest = offset - (slot.offset ?? NaN);
    const indexes = slot.dimensions.map(({ length, stride }) => {
      const index = Math.max(0, Math.min(length - 1, Math.floor(rest / stride)));
      rest -= index * stride;
      return index;
    });
    if (rest >= 0 && rest < slot.bytes && !isPadding(lastStep(slot))) return { slot, indexes };
  }
  return undefined;
}

/** `PIN_CNF[3]`, or `PIN_CNF[]` where the index is not known. */
export function pathOf({ steps, dimensions }: Slot, indexes: Indexes): string {
  const brackets = (step: number): string =>
    dimensions.map((each, i) => (each.step === step ? `[${indexes[i] ?? ""}]` : "")).join("");
  return steps.map(({ name }, step) => `${name?.text ?? ""}${brackets(step)}`).join(".");
}

/** How many elements of an array are looked up when the index is not known. */
export const ELEMENTS_TRIED = 8;

/** The elements that indexes with gaps may mean, up to `most` of them. */
export function elementsOf({ dimensions }: Slot, indexes: Indexes, most: number): number[][] {
  return dimensions.reduce<number[][]>(
    (partial, { length }, i) => {
      const index = indexes[i];
      const choices = index === undefined ? Array.from({ length: Math.min(length, most) }, (_, k) => k) : [index];
      return partial.flatMap((head) => choices.map((choice) => [...head, choice])).slice(0, most);
    },
    [[]],
  );
}

export interface PlacedTable {
  readonly table: CommentTable;
  readonly comment: Range;
}

function tablesIn(comment: Range | undefined): PlacedTable[] {
  return comment
    ? readCommentTables(comment.source.text.slice(comment.start, comment.end)).map((table) => ({ table, comment }))
    : [];
}

/** The tables that name their member, from all the comments inside a struct. */
const namedTablesOf = memoize(({ definition }: RecordType): PlacedTable[] => {
  const [first, last] = [definition?.tokens[definition.first], definition?.tokens[definition.last]].map(
    (token) => token && writtenToken(token),
  );
  if (!first || first.source !== last?.source) return [];
  const comments = [...first.source.text.slice(first.start, last.end).matchAll(/\/\*[^]*?\*\//g)].filter(([text]) =>
    text.includes("@var"),
  );
  return comments.flatMap(({ index, 0: text }) =>
    tablesIn({ source: first.source, start: first.start + index, end: first.start + index + text.length }),
  );
});

export function tableOf(slot: Slot): PlacedTable | undefined {
  const member = lastStep(slot);
  const name = member.name && writtenToken(member.name);
  if (!name) return undefined;
  const above = tablesIn(leadingComment(name.source, name.start, 2)).find(({ table }) => !table.owner);
  return above ?? namedTablesOf(slot.owner).find(({ table }) => table.member?.replace(/\[.*/, "") === name.text);
}

const MARKED_OFFSET = /^(\(@ 0x\w+\)|\[0x\w+\]|Offset: ?0x\w+( \([^)]*\))?)\s*|[,\s]*(Address )?offset: ?0x[\w -]+$/gi;

/** Headers repeat a member's offset in its comment. A bare number is taken for that only if it is the offset. */
function withoutOffset(comment: string, { offset }: Member): string {
  return comment
    .replace(MARKED_OFFSET, "")
    .replace(/^(0x[\da-f]+)\b[\s:,-]*/i, (text, number: string) => (Number(number) === offset ? "" : text));
}

/** What the header says of a slot at its declaration. */
export const declaredFacts = memoize((slot: Slot): RegisterFacts => {
  const member = lastStep(slot);
  const found = tableOf(slot);
  const access = memberAccess(member);
  const fields = (found?.table.fields ?? []).map(({ name, lsb, width, description, at }): Field => {
    const place = found && placeOf({ ...found.comment, start: found.comment.start + at });
    return {
      name,
      lsb,
      width,
      description,
      access: /\(read only\)/i.test(description.split("\n", 1)[0] ?? "") ? "read-only" : access,
      enumeratedValues: [],
      source: "header",
      place,
    };
  });
  const comment = found ? found.table.description : memberComment(member);
  const description = withoutOffset(comment, member);
  const place = member.name && placeOf(writtenToken(member.name));
  return {
    name: slot.key,
    description,
    size: slot.bytes * 8,
    access,
    fields: fields.filter(({ name }) => !/^reserved$/i.test(name)),
    source: "header",
    place,
  };
});

/** The bit-fields of a slot, and of the other views of its word in a union. */
export function bitFieldsIn(slot: Slot, all: readonly Slot[]): Field[] {
  const views = all.filter(
    (other) =>
      other === slot ||
      (other.owner === slot.owner &&
        other.offset === slot.offset &&
        other.bytes === slot.bytes &&
        other.steps.length === slot.steps.length &&
        other.steps.at(-2)?.name === slot.steps.at(-2)?.name),
  );
  const isBare = ({ type }: Slot): boolean =>
    type.kind === "record" &&
    namedMembers(type.record).every(({ bits, type: inner }) => bits ?? inner.kind === "record");
  const own = slot.type.kind === "record" ? [slot] : views.filter(isBare);
  return own.flatMap(({ type }) => (type.kind === "record" ? fieldsOfRecord(type.record) : []));
}
