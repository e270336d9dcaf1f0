import { formatHex, sameBits } from "../../../svd/bits";
import type { BitRange } from "../../../svd/model";
import { commentText, trailingComment } from "../../c/comments";
import { namedMembers, recordOf, sizeOf, type Member, type RecordType } from "../../c/semantics/types";
import type { Analysis } from "../../registers/analysis";
import { namesake } from "../../registers/headers/constants/families";
import { bitFieldsOf, isPadding, isVolatile } from "../../registers/headers/structs/bit-fields";
import { slotsOf, tableOf } from "../../registers/headers/structs/slots";
import { registersDeclaredBy } from "../../registers/named";
import type { Constant, Register } from "../../registers/register";
import { registerOfLayout } from "../../registers/resolve/by-layout";
import { bitsText } from "../../wording/registers";
import { disagreeing, nameRange } from "../evidence/header-fields";
import { definedHere } from "../related";
import type { Report, Rule } from "../rule";

const OFFSET = /(?:\boffset:?\s*|^\(@ |^\[(?=0x\w+\]))(0x[\da-f]+)\b(?!\s*[+*])/i;
const BITS = /^(?:bits?:?\s*)?\[(\d+)(?:(?::|\.\.)(\d+))?\]|^bits?:?\s*(\d+)(?:\s*(?::|\.\.|-)\s*(\d+))?\b/i;
const NIBBLE = /^(?:the )?(upper|high|lower|low) nibble\b/i;

function commentAfter({ declarator }: Member): string {
  const last = declarator?.tokens[declarator.last];
  return last && !last.origin ? commentText(trailingComment(last.source, last.end)) : "";
}

function* offsets(record: RecordType): Generator<Report> {
  let expected: number | undefined;
  for (const member of namedMembers(record)) {
    const slot = slotsOf(record).find(({ steps }) => steps.length === 1 && steps[0]?.name === member.name);
    const written = OFFSET.exec(commentAfter(member))?.[1];
    const stated = (slot && tableOf(slot)?.table.offset) ?? (written === undefined ? undefined : Number(written));
    const at = nameRange(member);
    if (stated === undefined || member.offset === undefined || !at || isPadding(member) || member.bits) continue;
    // The comments of a struct inside a peripheral may count from the peripheral's base.
    expected ??= member.offset === 0 ? stated : 0;
    if (stated - member.offset === expected || Number(written) - member.offset === expected) continue;
    yield {
      at,
      message: `${member.name?.text} is at offset ${formatHex(BigInt(member.offset + expected), 8)}, but its comment says ${formatHex(BigInt(stated), 8)}.`,
    };
    // What follows a missing gap is off by as much, and is the same mistake.
    return;
  }
}

function statedBits(member: Member): BitRange | undefined {
  const comment = commentAfter(member);
  const nibble = NIBBLE.exec(comment)?.[1];
  if (nibble) return { lsb: /^(upper|high)$/i.test(nibble) ? 4 : 0, width: 4 };
  // One that goes on to other bits is about those within the field.
  if ((comment.match(/\bbit ?\d/gi)?.length ?? 0) > 1) return undefined;
  const ends = BITS.exec(comment)?.slice(1).filter(Boolean).map(Number);
  return ends && { lsb: Math.min(...ends), width: Math.max(...ends) - Math.min(...ends) + 1 };
}

/** The masks of a bit-field's name, if they put it elsewhere and it is not documented where it lies. */
function contradictingMasks(
  register: Register,
  name: string,
  actual: BitRange,
): { range: BitRange; constant: Constant } | undefined {
  const range = namesake(register.headerFields, name);
  const constant = range?.constants[0];
  if (!range || !constant || constant.guessed || disagreeing(range) || sameBits(range, actual)) return undefined;
  const documented = namesake(register.documented, name);
  return documented && sameBits(documented, actual) ? undefined : { range, constant };
}

function* bitFields(layout: RecordType, register: Register): Generator<Report> {
  for (const field of bitFieldsOf(layout)) {
    const { member } = field;
    const [at, name] = [nameRange(member), member.name?.text ?? ""];
    if (!at || isPadding(member)) continue;
    const stated = statedBits(member);
    const masks = contradictingMasks(register, name, field);
    if (masks) {
      return yield {
        at,
        message: `${name} is at ${bitsText(field)}, but ${masks.constant.name} puts it at ${bitsText(masks.range)}.`,
        related: [definedHere(masks.constant)],
      };
    }
    // `[3]` may give only the first bit of a wider field.
    if (stated && !sameBits(stated, field) && !(stated.width === 1 && stated.lsb === field.lsb)) {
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
  summary: "A member or a bit-field is not where its masks or its comment put it.",
  *record(record: RecordType, { registerMap }: Analysis) {
    const declared = registersDeclaredBy(record, registerMap);
    const isPeripheral =
      declared.some(({ member }) => member) ||
      namedMembers(record).every((member) => isPadding(member) || isVolatile(member.type));
    if (isPeripheral) yield* offsets(record);
    const whole = declared.length === 0 ? registerOfLayout(record, registerMap) : undefined;
    for (const { register, layout } of whole ? [{ register: whole, layout: record }] : declared) {
      if (layout) yield* [...overflow(layout), ...bitFields(layout, register)].slice(0, 1);
    }
  },
};
