import { allOnes, bitLength, extract, formatHex, maskOf, maskOfAll } from "../../../svd/bits";
import { textOf, type Range } from "../../c/lines";
import { writtenRangeOf } from "../../c/preprocess/origin";
import type { Token } from "../../c/preprocess/token";
import { applyBinary, applyUnary, type Integer, type Widths } from "../../c/semantics/integers";
import { rootOf, walk, type Value } from "../../c/semantics/value";
import { widestSpan } from "../../c/semantics/written";
import { PRECEDENCE } from "../../c/syntax/keywords";
import type { Analysis, Section } from "../../registers/analysis";
import { numbersIn, type BareNumber, type Meaning } from "../numbers";
import { Spelling, type Phrase } from "../spelling";
import { isEquivalent } from "./equivalence";

export interface Rewrite {
  readonly range: Range;
  readonly text: string;
}

/** More names than this are harder to read than the number. */
const MOST_NAMES = 12;

/** The operands of `|` that say the same as a number. Fields that the header lacks stay a number. */
function operandsFor(meaning: Meaning, spelling: Spelling): Phrase[] {
  if (meaning.kind === "position") return [spelling.position(meaning.field) ?? []].flat();
  if (meaning.kind === "field") {
    const { field, isMask, value } = meaning;
    const mask = value === allOnes(field.width) ? spelling.unshiftedMask(field) : undefined;
    return [(isMask ? mask : spelling.unshiftedValue(field, value)) ?? []].flat();
  }
  const { fields, bits, isMask } = meaning;
  if ((bits & ~maskOfAll(fields)) !== 0n) return [];
  let rest = bits;
  const names = fields.flatMap((field) => {
    const phrases = isMask ? spelling.mask(field, bits & maskOf(field)) : spelling.value(field, extract(bits, field));
    if (phrases) rest &= ~maskOf(field);
    return phrases ?? [];
  });
  if (rest === 0n || names.length === 0) return names;
  const { text, integer } = spelling.number(rest, { lsb: 0, width: bitLength(rest) });
  return [...names, { text: text.replace(/^\d+(?=u)/, formatHex(rest, 1)), integer }];
}

/** Every value that a stretch of text becomes: a macro may use its argument more than once. */
function usesOf({ range }: BareNumber, section: Section): Value[] {
  const uses: Value[] = [];
  const isHere = ({ start, end, source }: Range): boolean =>
    start === range.start && end === range.end && source === range.source;
  for (const root of section.roots()) {
    walk(root, (value) => {
      const span = value.constant === undefined ? undefined : widestSpan(value);
      if (span && isHere(writtenRangeOf(span))) uses.push(value);
      return uses.at(-1) !== value;
    });
  }
  return uses;
}

/** A macro that pastes tokens may make a name out of the number as well. */
function isPasted({ range }: BareNumber, { segment, chunk }: Section): boolean {
  const pastes = ({ origin }: Token): boolean => {
    if (!origin) return false;
    const { name, last, macro } = origin;
    let use = origin;
    while (use.name.origin) use = use.name.origin;
    const isAround = use.name.start < range.start && range.end <= (use === origin ? last : use.last).start;
    return isAround && (macro.replacement.body.some(({ text }) => text === "##") || pastes(name));
  };
  return segment.tokensOf(chunk).some(pastes);
}

/** Whether `a | b` would lose an operand to the operator beside it. */
function needsBrackets(value: Value): boolean {
  const { parent, first, brackets } = value;
  if ((widestSpan(value)?.first ?? first) > first - brackets) return false;
  if (parent?.kind === "binary") return parent.operator !== "|" && PRECEDENCE.has(parent.operator);
  return parent?.kind === "unary" || parent?.kind === "cast";
}

function rewriteOf(number: BareNumber, section: Section, analysis: Analysis): Rewrite[] {
  const { access, range, meaning, value } = number;
  // Comments and directives between the parts of a number would be lost.
  if (rootOf(value)?.damaged || /\/[*/]|#/.test(textOf(range))) return [];
  const widths: Widths = analysis.unit.dialect.target;
  const operands = operandsFor(meaning, new Spelling(access.register, analysis, section, range));
  const [first, ...others] = operands.map(({ integer }) => integer);
  if (!first || operands.length > MOST_NAMES) return [];
  const joined = others.reduce((all: Integer, each) => applyBinary("|", all, each, widths) ?? all, first);
  const complement = meaning.kind === "bits" && meaning.complement;
  const integer = complement ? applyUnary("~", joined, widths) : joined;

  const uses = usesOf(number, section);
  if (!uses.includes(value) || !uses.every((use) => isEquivalent(use, integer, widths))) return [];
  if (isPasted(number, section)) return [];
  const list = operands.map(({ text }) => text).join(" | ");
  const text = others.length > 0 && (complement || uses.some(needsBrackets)) ? `(${list})` : list;
  // In `case(1)`, the brackets were all that parted the number from the word.
  const gap = /\w/.test(range.source.text[range.start - 1] ?? "") ? " " : "";
  return [{ range, text: gap + (complement ? "~" : "") + text }];
}

/** The bare numbers that touch a stretch of the file, each in the header's own names and with the same value. */
export function rewritesIn(analysis: Analysis, start: number, end: number): Rewrite[] {
  const touches = ({ range }: { range: Range }): boolean => range.start <= end && start <= range.end;
  return analysis
    .sections()
    .filter(touches)
    .flatMap((section) =>
      numbersIn(section)
        .filter(touches)
        .flatMap((number) => rewriteOf(number, section, analysis)),
    );
}
