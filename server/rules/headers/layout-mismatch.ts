import { formatHex, sameBits } from "../../../svd/bits";
import type { BitRange } from "../../../svd/model";
import { commentText, trailingComment } from "../../c/comments";
import { namedMembers, recordOf, sizeOf, type Member, type RecordType } from "../../c/semantics/types";
import type { Source } from "../../c/source";
import type { Analysis } from "../../registers/analysis";
import { namesake } from "../../registers/headers/constants/families";
import { SMALLEST_ADDRESS } from "../../registers/headers/readers/number-macro";
import { bitFieldsOf, isPadding, isVolatile } from "../../registers/headers/structs/bit-fields";
import { slotsOf, tableOf } from "../../registers/headers/structs/slots";
import { registersDeclaredBy } from "../../registers/named";
import { nameLikeness } from "../../registers/join/svd-lookup";
import type { Constant, Register } from "../../registers/register";
import { registerOfLayout } from "../../registers/resolve/by-layout";
import { bitsText } from "../../wording/registers";
import { disagreeing, nameRange } from "../evidence/header-fields";
import { doubtful, FIRM } from "../evidence/grounds";
import { isChipMakers } from "../evidence/header/against-svd";
import { bitsStatedIn } from "../evidence/header/stated";
import { definedHere } from "../related";
import type { Report, Rule } from "../rule";
import { misstated } from "./parts/misstated";

const OFFSET = /(?:\boffset:?\s*|^\(@ |^\[(?=0x\w+\]))(0x[\da-f]+)\b(?!\s*[+*])/i;

function commentAfter({ declarator }: Member): string {
  const last = declarator?.tokens[declarator.last];
  return last && !last.origin ? commentText(trailingComment(last.source, last.end)) : "";
}

function statedOffsets(record: RecordType): { member: Member; offset: number; stated: number[] }[] {
  return namedMembers(record).flatMap((member) => {
    const slot = slotsOf(record).find(({ steps }) => steps.length === 1 && steps[0]?.name === member.name);
    const written = OFFSET.exec(commentAfter(member))?.[1];
    const stated = [slot && tableOf(slot)?.table.offset, written && Number(written)].filter(
      (each) => typeof each === "number",
    );
    const { offset } = member;
    return stated.length === 0 || offset === undefined || isPadding(member) || member.bits
      ? []
      : { member, offset, stated };
  });
}

/** What follows a missing gap is off by as much, and is the same mistake. */
function* offsets(record: RecordType, { source, registerMap }: Analysis): Generator<Report> {
  const all = statedOffsets(record);
  // The comments of a struct inside a peripheral may count from the peripheral's base, and others give addresses.
  const [{ offset: lowest = 0, stated: [written = 0] = [] } = {}] = all;
  const start = lowest === 0 || written >= SMALLEST_ADDRESS ? written - lowest : 0;
  const agree = all.map(({ offset, stated }) => stated.includes(offset + start));
  const index = agree.indexOf(false);
  const first = all[index];
  const at = first && nameRange(first.member);
  if (!at) return;
  const { member, offset, stated } = first;
  const { register } = registersDeclaredBy(record, registerMap).find((each) => each.member?.name === member.name) ?? {};
  const isBorneOut =
    !!register?.svd.some((each) => nameLikeness(each, member.name?.text ?? "") > 1) && !register.notes?.length;
  const isAlone = agree[index + 1] ?? isChipMakers(source);
  yield {
    at,
    message: `${member.name?.text} is at offset ${formatHex(BigInt(offset + start), 8)}, but its comment says ${formatHex(BigInt(stated[0] ?? 0), 8)}.`,
    restsOn: [isBorneOut || isAlone ? doubtful("The comment may be the wrong one.") : FIRM],
  };
}

/** The masks of a bit-field's name, if they put it elsewhere and it is not documented where it lies. */
function contradictingMasks(
  register: Register,
  name: string,
  actual: BitRange,
  source: Source,
): { range: BitRange; constant: Constant } | undefined {
  const range = namesake(register.headerFields, name);
  const constant = range?.constants[0];
  if (!range || !constant || constant.guessed || disagreeing(range) || sameBits(range, actual)) return undefined;
  // Another header may have the register for a larger chip.
  if (range.lsb === actual.lsb && constant.definition.range.source !== source) return undefined;
  const documented = namesake(register.documented, name);
  return documented && sameBits(documented, actual) ? undefined : { range, constant };
}

function* bitFields(layout: RecordType, register: Register): Generator<Report> {
  const all = bitFieldsOf(layout);
  for (const field of all) {
    const { member } = field;
    const [at, name] = [nameRange(member), member.name?.text ?? ""];
    if (!at || isPadding(member)) continue;
    const stated = bitsStatedIn(commentAfter(member));
    const masks = contradictingMasks(register, name, field, at.source);
    // A union may show a register as each mode lays it out.
    const hasView = (range: BitRange): boolean =>
      all.some((each) => each.member.name?.text === name && sameBits(each, range));
    if (masks && !hasView(masks.range)) {
      return yield {
        at,
        message: `${name} is at ${bitsText(field)}, but ${masks.constant.name} puts it at ${bitsText(masks.range)}.`,
        related: [definedHere(masks.constant)],
      };
    }
    // A comment may count from the start of the field's own word, and `[3]` may give only its first bit.
    const word = member.type.kind === "integer" ? member.type.size * 8 : Infinity;
    const starts = stated?.lsb === field.lsb || stated?.lsb === field.lsb % word;
    if (stated && !(starts && (stated.width === 1 || stated.width === field.width))) {
      const end = layout.scope.dialect.target.bigEndian ? "highest" : "lowest";
      return yield {
        at,
        message: `${name} is at ${bitsText(field)}, but its comment puts it at ${bitsText(stated)}. The compiler fills a word from its ${end} bit.`,
      };
    }
  }
}

/** A union's bit-fields that run past its raw word. */
function* overflow(record: RecordType): Generator<Report> {
  const { members } = record.layout;
  const words = members
    .filter(({ type, bits }) => !bits && !recordOf(type))
    .map(({ type }) => sizeOf(type, record.scope.dialect.target) ?? Infinity);
  const size = Math.max(...words) * 8;
  const past =
    record.union && words.length > 0 ? bitFieldsOf(record).find(({ lsb, width }) => lsb + width > size) : undefined;
  const at = past && nameRange(past.member);
  if (at)
    yield {
      at,
      message: `${past.member.name?.text} does not fit: the register has ${size} bits, and the bit-fields need more.`,
    };
}

export const layoutMismatch: Rule = {
  name: "layout-mismatch",
  severity: "warning",
  summary: "A member, a bit-field or a mask is not where its masks or its comment put it.",
  fields: misstated,
  *record(record: RecordType, analysis: Analysis) {
    const { registerMap } = analysis;
    const declared = registersDeclaredBy(record, registerMap);
    const isPeripheral =
      declared.some(({ member }) => member) ||
      namedMembers(record).every((member) => isPadding(member) || isVolatile(member.type));
    if (isPeripheral) yield* offsets(record, analysis);
    const whole = declared.length === 0 ? registerOfLayout(record, registerMap) : undefined;
    for (const { register, layout } of whole ? [{ register: whole, layout: record }] : declared) {
      if (layout) yield* [...overflow(layout), ...bitFields(layout, register)].slice(0, 1);
    }
  },
};
