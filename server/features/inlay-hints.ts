import { unique } from "../../base/lists";
import { allOnes, extract, formatHex, maskOf, maskOfAll } from "../../svd/bits";
import type { Usage } from "../../svd/decode";
import { textOf } from "../c/lines";
import { writtenRangeOf } from "../c/preprocess/origin";
import { scan } from "../c/preprocess/scan";
import { widestSpan } from "../c/semantics/written";
import { effectOf, isPlainWrite, type Effect } from "../meanings/changes";
import { settingOfField } from "../meanings/setting";
import type { Access } from "../registers/access/model";
import { landedBits } from "../registers/access/touched";
import type { Analysis, Section } from "../registers/analysis";
import type { Field } from "../registers/model";
import { squeezed } from "../registers/names/words";
import type { Register } from "../registers/register";
import { briefsOf } from "../wording/brief";
import { bitsText, rangesOf } from "../wording/registers";
import { OUTSIDE_BUILD, sentenceText } from "../wording/sentence";
import { shorten, summaryOf } from "../wording/text";
import { nameOfValue } from "../wording/values";
import { constantsIn, servesAsMask, type Meaning, type WrittenConstant } from "./numbers";

export interface InlayHint {
  readonly offset: number;
  readonly label: string;
  /** Plain text: the statement's sentence, and a line for each field. */
  readonly tooltip: string;
}

export interface HintOptions {
  /** A few words that end an access's last hint, or stand alone after its value. */
  remarkOn?(access: Access): string | undefined;
}

const LONGEST_LABEL = 48;
const LONGEST_MEANING = 32;
const SAYS_A_VALUE = /[=,]|\b[a-z]+\b/;

/** `STOP` for all of a field's bits, `STOP[1]` for some. */
function maskedName(field: Field, bits: bigint): string {
  const own = extract(bits, field);
  return own === allOnes(field.width) ? field.name : `${field.name}[${rangesOf(own).join(",")}]`;
}

/** `ODR3 ODR2 ODR1` becomes `ODR3..1`. */
function withRunsJoined(words: readonly string[]): string[] {
  const runs: string[][] = [];
  for (const word of words) {
    const next = word.replace(/(?<=^[a-z_]+)\d+$/i, (number) => String(Number(number) + 1));
    if (next !== word && runs.at(-1)?.at(-1) === next) runs.at(-1)?.push(word);
    else runs.push([word]);
  }
  return runs.flatMap((run) => (run.length < 3 ? run : `${run[0]}..${run.at(-1)?.replace(/^\D+/, "")}`));
}

function fitted(words: readonly string[]): string {
  const gap = words.some((word) => word.includes(" ")) ? ", " : " ";
  const shown = words.filter((_, i) => i === 0 || words.slice(0, i + 1).join(gap).length <= LONGEST_LABEL);
  return shown.join(gap) + (shown.length < words.length ? ` +${words.length - shown.length} more` : "");
}

/** The fields' own names, for the bits outside `spoken`. */
function fieldWords(meaning: Meaning | undefined, spoken: bigint, register: Register, usage: Usage): string[] {
  if (!meaning) return [];
  if (meaning.kind === "position") return [meaning.field.name];
  if (meaning.kind === "field") {
    const { field, isMask, value } = meaning;
    const isTold = isMask || (maskOf(field) & spoken) !== 0n;
    const name = isTold ? undefined : nameOfValue(settingOfField(field), value, register, usage);
    return name ? [name.short || shorten(name.full, LONGEST_MEANING)] : [];
  }
  const { fields, bits, isMask } = meaning;
  if (bits === 0n && fields.every(({ width }) => width === 1)) return [];
  const words = fields
    .filter((field) => (maskOf(field) & spoken) === 0n)
    .map((field) => {
      if (isMask || field.width === 1) return maskedName(field, bits);
      const value = extract(bits, field);
      return `${field.name}=${nameOfValue(settingOfField(field), value, register, usage)?.short || value}`;
    });
  const unknown = bits & ~maskOfAll(fields) & ~spoken;
  return [...withRunsJoined(words), ...(unknown === 0n ? [] : [`+${formatHex(unknown, 1)}`])];
}

/** The bits that a constant decides: all of them, if it is the whole value that is written. */
function bitsDecidedBy({ access: { bits, value }, term }: WrittenConstant): bigint {
  const landed = landedBits(term);
  if (landed === undefined || term.sense === "shift" || term.sense === "limit") return 0n;
  if (bits && isPlainWrite(bits) && term.value.constant === value?.constant) return -1n;
  if (term.sense === "compare") return term.limit ?? landed;
  return term.sense === "keep" ? ~landed : landed;
}

function labelOf(constant: WrittenConstant, effect: Effect): string {
  const { access, term, meaning } = constant;
  const briefs = briefsOf(effect, bitsDecidedBy(constant), servesAsMask(term));
  const spoken = briefs.reduce((all, { bits }) => all | bits, 0n);
  const names = fieldWords(meaning, spoken, access.register, access.bits ? "write" : "read");
  const label = fitted([...briefs.map(({ text }) => text), ...names]);
  if (meaning?.kind !== "bits" || !meaning.complement || briefs.length > 0 || label === "") return label;
  return names.length > 1 ? `~(${label})` : `~${label}`;
}

/** Whether it is written in the register's own constants, with no number but the 1 that a position shifts. */
function isInOwnNames({ access: { operands, register }, range, term }: WrittenConstant): boolean {
  const parts = operands.filter(({ value }) => term.value.first <= value.first && value.last <= term.value.last);
  return (
    parts.some(({ named }) => named && textOf(range).includes(named.constant.name)) &&
    parts.every(({ named, moved, sense }) =>
      named ? register.constants.includes(named.constant) : moved || sense === "shift",
    )
  );
}

/** `TASKS_START = 1` and `USART_CR1_UE` say it already. So does a mask by the header's name, whatever the SVD's is. */
function isRedundant(label: string, constant: WrittenConstant): boolean {
  if (squeezed(label) === squeezed(constant.access.register.name)) return true;
  if (constant.isBare) return false;
  const words = label.replace(/ \+\d+ more$/, "");
  const written = squeezed(textOf(constant.range));
  const isInText = words.split(/[^\p{L}\d÷×]+/u).every((word) => written.includes(word.toUpperCase()));
  return isInText || (!SAYS_A_VALUE.test(words) && isInOwnNames(constant));
}

function tooltipOf(effect: Effect, meaning?: Meaning): string {
  const { register, outsideBuild } = effect.access;
  const fields = !meaning ? [] : meaning.kind === "bits" ? meaning.fields : [meaning.field];
  const lines = fields.map((field) =>
    [`${register.path}.${field.name}, ${bitsText(field)}`, summaryOf(field.description)].filter(Boolean).join(": "),
  );
  return [sentenceText(effect) + (outsideBuild ? ` (${OUTSIDE_BUILD})` : ""), ...lines].join("\n");
}

function hintsIn(
  section: Section,
  analysis: Analysis,
  isWanted: (offset: number) => boolean,
  options: HintOptions,
): InlayHint[] {
  const hints = new Map<number, InlayHint>();
  for (const constant of constantsIn(section).filter(({ range }) => isWanted(range.end))) {
    const effect = effectOf(constant.access, analysis);
    const [label, offset] = [labelOf(constant, effect), constant.range.end];
    if (label && !isRedundant(label, constant))
      hints.set(offset, { offset, label, tooltip: tooltipOf(effect, constant.meaning) });
  }
  for (const access of options.remarkOn ? section.accesses() : []) {
    const offset = writtenRangeOf((access.value && widestSpan(access.value)) ?? access.node).end;
    const remark = isWanted(offset) ? options.remarkOn?.(access) : undefined;
    if (!remark) continue;
    const { label, tooltip = tooltipOf(effectOf(access, analysis)) } = hints.get(offset) ?? {};
    hints.set(offset, { offset, label: label ? `${label} · ${remark}` : remark, tooltip });
  }
  return [...hints.values()];
}

/** To read all the code that a build leaves out is dear after every edit, so only that on the screen is read. */
function readingsBetween(analysis: Analysis, start: number, end: number): Analysis[] {
  const branches = scan(analysis.source)
    .filter(({ directive, hash }) => /^(if|el|endif)/.test(directive) && start <= hash && hash <= end)
    .map((directive) => directive.end + 1);
  return unique([analysis, ...[start, ...branches].map((offset) => analysis.at(offset))]);
}

/** What each constant that ends between two offsets means. */
export function inlayHints(analysis: Analysis, start: number, end: number, options: HintOptions = {}): InlayHint[] {
  const isWanted = (offset: number): boolean => start <= offset && offset <= end;
  return readingsBetween(analysis, start, end)
    .flatMap((reading) =>
      reading
        .sections()
        .filter(({ range }) => range.start <= end && start <= range.end)
        .flatMap((section) => hintsIn(section, reading, isWanted, options)),
    )
    .sort((a, b) => a.offset - b.offset);
}
