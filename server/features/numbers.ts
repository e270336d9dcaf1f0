import { addTo } from "../../base/lists";
import { memoize } from "../../base/memoize";
import { allOnes, countBits, fits, lowestBit, maskOf, maskOfAll, overlaps, sameBits } from "../../svd/bits";
import type { Range } from "../c/lines";
import { writtenRangeOf, type Span } from "../c/preprocess/origin";
import { isLocal, macrosOf, withoutCasts, type Value } from "../c/semantics/value";
import { widestSpan } from "../c/semantics/written";
import type { Access, Operand } from "../registers/access/model";
import type { Section } from "../registers/analysis";
import type { Field } from "../registers/model";

/** The constants that meet a register, and what each says. Inlay hints show that, and the rewrite spells it. */

export type Meaning =
  /** The amount of a shift. */
  | { readonly kind: "position"; readonly field: Field }
  /** The code around it has picked the field, and the number is its value or its mask from bit 0. */
  | { readonly kind: "field"; readonly field: Field; readonly isMask: boolean; readonly value: bigint }
  /** Bits in place. If `complement`, they are the number's zeros, as in `&= 0xFFFFFFF7`. */
  | {
      readonly kind: "bits";
      readonly fields: readonly Field[];
      readonly isMask: boolean;
      readonly complement: boolean;
      readonly bits: bigint;
    };

export interface WrittenConstant {
  readonly access: Access;
  readonly term: Operand;
  readonly value: Value;
  /** As the user wrote it, with any brackets of its own. */
  readonly range: Range;
  /** It has no name in it. */
  readonly isBare: boolean;
  readonly meaning: Meaning | undefined;
}

export type BareNumber = WrittenConstant & { readonly meaning: Meaning };

/** `0x200C`, `1 << 17`, `BIT(3)`, or several of them joined by `|`. */
function isBare(value: Value): boolean {
  const macros = macrosOf(value);
  const inner = withoutCasts(value);
  if (macros.length > 0) {
    const number =
      inner.kind === "binary" && inner.operator === "<<" && inner.left.constant === 1n ? inner.right : inner;
    const isArgument = number.kind === "literal" && macrosOf(number).every(({ macro }) => macro.takesArguments);
    const isWritten =
      number !== inner ? !number.tokens[number.first]?.origin : /\bU?INT\d+_C$/.test(macros[0]?.macro.name ?? "");
    return isArgument && isWritten;
  }
  if (value.kind === "literal")
    return value.tokens[value.first]?.kind === "number" && !value.tokens[value.first]?.origin;
  if (value.kind === "cast") return isBare(value.operand);
  return value.kind === "binary" && ["<<", "|"].includes(value.operator) && isBare(value.left) && isBare(value.right);
}

/** One layout's fields, highest first. Where layouts overlap, a field that the bits fill exactly wins, then the first. */
function layoutOf(fields: readonly Field[], bits: bigint | undefined): Field[] {
  const chosen: Field[] = [];
  for (const field of [...fields.filter((each) => maskOf(each) === bits), ...fields])
    if (!chosen.some((other) => overlaps(other, field))) chosen.push(field);
  return chosen.sort((a, b) => b.lsb - a.lsb);
}

/** A write may shift a value that is in place already on to the next channel, so there a mask has to bear the field out. */
function positionOf({ register, bits }: Access, { limit, operation }: Operand, amount: bigint): Meaning | undefined {
  const isBorneOut = limit === undefined ? !bits : BigInt(lowestBit(limit)) === amount;
  const field = layoutOf(register.fields, limit).find(({ lsb }) => BigInt(lsb) === amount);
  return field && isBorneOut && operation?.operator === (bits ? "<<" : ">>") ? { kind: "position", field } : undefined;
}

function meaningOf(access: Access, term: Operand): Meaning | undefined {
  const { register, part } = access;
  const { value, sense, shift, moved } = term;
  if (shift === undefined || value.constant === undefined || value.type.kind !== "integer") return undefined;
  const number = BigInt.asUintN(value.type.size * 8, value.constant);
  if (sense === "shift") return shift === 0 && !moved ? positionOf(access, term, number) : undefined;
  const field = register.fields.find((each) => (part && !moved ? sameBits(each, part) : each.lsb === shift));
  if (shift === 0 && !moved && !(part && field)) return meaningInPlace(access, term, number);
  return field && fits(number, field.width)
    ? { kind: "field", field, isMask: servesAsMask(term), value: number }
    : undefined;
}

export function servesAsMask({ sense, inverted }: Operand): boolean {
  return inverted || (sense !== "set" && sense !== "compare");
}

/** Of a number that no shift and no bit-field has tied to one field. */
function meaningInPlace(
  { register: { fields, size }, part }: Access,
  term: Operand,
  number: bigint,
): Meaning | undefined {
  const { sense, limit, inverted } = term;
  const isMask = servesAsMask(term);
  const all = allOnes(part?.width ?? size);
  if (number > all && sense !== "keep") return undefined;
  const complement = sense === "keep" && !inverted && countBits(number & all) * 2 > countBits(all);
  const bits = (complement ? ~number : number) & all;
  // Zero says something only of a field that a mask has picked, and all ones only that nothing is left out.
  const touched = layoutOf(fields, isMask ? bits : limit).filter((field) =>
    bits === 0n
      ? sense === "compare" &&
        maskOf(field) === limit &&
        field.enumeratedValues.some((each) => each.value === 0n && each.name !== "")
      : (maskOf(field) & bits) !== 0n,
  );
  const [only] = touched;
  if (!only || bits === all) return undefined;
  // `& 0xFF` on a value's way to a register mostly picks a byte of it.
  if (sense === "limit" && bits !== maskOfAll(touched)) return undefined;
  // A counter's or a data register's number is best read as it is.
  if (fields.every(({ name }) => /^\d+$/.test(name))) return undefined;
  if (fields.length === 1 && only.lsb === 0 && only.width > 1)
    return bits <= maskOf(only) && !complement ? { kind: "field", field: only, isMask, value: bits } : undefined;
  return { kind: "bits", fields: touched, isMask, complement, bits };
}

function contains(outer: Span, inner: Span): boolean {
  return outer.tokens === inner.tokens && outer.first <= inner.first && inner.last <= outer.last;
}

/** The outermost of an access's constant expressions that `accepts`. */
function constantsOf(access: Access, accepts: (term: Operand) => boolean): WrittenConstant[] {
  const taken: Value[] = [];
  return access.terms.flatMap((term) => {
    const { value, site, named } = term;
    if (site !== value || !accepts(term)) return [];
    // A cast or a `~` is there for a reason, so what is inside it is taken instead.
    const isWrapper = value.kind === "cast" || (value.kind === "unary" && value.operator === "~");
    if ((isWrapper && macrosOf(value).length === 0) || taken.some((each) => contains(each, value))) return [];
    const span = widestSpan(value);
    if (!span) return [];
    taken.push(value);
    const range = writtenRangeOf(span);
    return { access, term, value, range, isBare: !named && isBare(value), meaning: meaningOf(access, term) };
  });
}

/** In the order written. One that goes to two different registers has no one meaning, and is left out. */
function agreed<T extends WrittenConstant>(section: Section, constants: readonly T[]): T[] {
  const byStart = new Map<number, T[]>();
  for (const constant of constants)
    if (constant.range.source === section.range.source) addTo(byStart, constant.range.start, constant);
  const single = [...byStart.values()]
    .filter((uses) => new Set(uses.map(({ access }) => access.register.family)).size === 1)
    .flatMap((uses) => uses.slice(0, 1))
    .sort((a, b) => a.range.start - b.range.start);
  let end = 0;
  return single.filter(({ range }) => {
    const isFree = end <= range.start;
    end = Math.max(end, range.end);
    return isFree;
  });
}

export const numbersIn = memoize((section: Section): BareNumber[] => {
  const numbers = section
    .accesses()
    .flatMap((access) => constantsOf(access, ({ named, value }) => !named && isBare(value)));
  return agreed(
    section,
    numbers.filter((each): each is BareNumber => each.meaning !== undefined),
  );
});

/** A local's value is told where it is given. */
export const constantsIn = memoize((section: Section): WrittenConstant[] =>
  agreed(
    section,
    section.accesses().flatMap((access) => constantsOf(access, ({ value }) => !isLocal(value))),
  ),
);
