import { memoize } from "../../../../base/memoize";
import { formatRange } from "../../../../svd/bits";
import type { Access } from "../../../../svd/model";
import { writtenToken } from "../../../c/preprocess/expand";
import type { Token } from "../../../c/preprocess/token";
import {
  elementOf,
  namedMembers,
  qualified,
  recordOf,
  type Member,
  type RecordType,
  type Type,
} from "../../../c/semantics/types";
import type { Field } from "../../model";
import { ACCESS_WORDS, PADDING } from "../../names/spellings";
import { commentOn, placeOf } from "../definitions";

/** What a struct's members say by themselves: bit-fields, qualifiers and comments. */

export function isPadding({ name }: Member): boolean {
  return !name || PADDING.test(name.text);
}

export function memberComment({ name, declarator }: Member): string {
  return name ? commentOn({ range: writtenToken(name), end: declarator?.tokens[declarator.last] }) : "";
}

function accessWord(token: Token): Access | undefined {
  for (let at: Token | undefined = token; at; at = at.origin?.name) {
    // A qualifier that stands in for a missing macro still has that macro's place.
    const word = at.source.text.slice(at.start, at.end);
    if (Object.hasOwn(ACCESS_WORDS, word)) return ACCESS_WORDS[word];
  }
  return undefined;
}

export function memberAccess({ declaration, type }: Member): Access {
  const isSimple = declaration && declaration.base.kind !== "record";
  const specifiers = isSimple ? declaration.tokens.slice(declaration.first, declaration.declarators[0]?.first) : [];
  return specifiers.map(accessWord).find(Boolean) ?? (elementOf(type).const ? "read-only" : "read-write");
}

export function isVolatile(type: Type): boolean {
  const element = elementOf(type);
  return (
    !!element.volatile ||
    (element.kind === "record" && namedMembers(element.record).some((member) => isVolatile(member.type)))
  );
}

/** Every named bit-field in a record, nested ones too, placed from the record's start. */
export function bitFieldsOf(record: RecordType): { member: Member; lsb: number; width: number }[] {
  return namedMembers(record).flatMap((member) => {
    if (member.offset === undefined) return [];
    const start = member.offset * 8;
    if (member.bits) return [{ member, lsb: start + member.bits.lsb, width: member.bits.width }];
    const inner = recordOf(member.type);
    return (inner ? bitFieldsOf(inner) : []).map((each) => ({
      ...each,
      member: { ...each.member, type: qualified(each.member.type, member.type) },
      lsb: start + each.lsb,
    }));
  });
}

/** Whether a record is one register: bit-fields, or a union of views of one word. */
export const isOneWord = memoize((record: RecordType): boolean => {
  const { size } = record.layout;
  const members = namedMembers(record);
  if (!size || size > 8 || members.length === 0) return false;
  // A struct with one member is a cluster of one register.
  if (!record.union && members.length === 1 && members[0]?.type.kind === "integer" && !members[0].bits) return false;
  if (members.some(({ type, bits }) => !bits && type.kind === "integer" && type.size === size)) return true;
  const isView = ({ type, bits }: Member): boolean =>
    !!bits || (type.kind === "record" && type.record.layout.size === size && isOneWord(type.record));
  const unit = bitFieldsOf(record)[0]?.member.type;
  return members.every(isView) && (size <= 4 || (unit?.kind === "integer" && unit.size === size));
});

export const fieldsOfRecord = memoize((record: RecordType): Field[] =>
  bitFieldsOf(record)
    .filter(({ member }) => !isPadding(member))
    .map(({ member, lsb, width }) => ({
      name: member.name?.text ?? "",
      lsb,
      width,
      description: memberComment(member)
        .replace(/^(bit:?\s*[\d. ]+|\[\d+(\.\.|:)?\d*\])\s*/i, "")
        .replace(new RegExp(`^${formatRange({ lsb, width })} +(?=[A-Z])`), ""),
      access: memberAccess(member),
      enumeratedValues: [],
      source: "header" as const,
      place: member.name && placeOf(writtenToken(member.name)),
    })),
);
