import { allOnes, extract, formatHex, formatRange, maskOfAll } from "../../svd/bits";
import { meaningOf, type Usage } from "../../svd/decode";
import type { Analysis } from "../registers/analysis";
import type { Field } from "../registers/model";
import { squeezed } from "../registers/names/words";
import { bitsText, runsOf, settingText } from "../wording/registers";
import { shorten, summaryOf } from "../wording/text";
import { numbersIn, type BareNumber, type Meaning } from "./numbers";

export interface InlayHint {
  readonly offset: number;
  readonly label: string;
  /** Plain text, a line for each field. */
  readonly tooltip: string;
}

const LONGEST_LABEL = 48;
const LONGEST_MEANING = 32;

/** `STOP` for all of a field's bits, `STOP[1]` for some. */
function maskedName(field: Field, bits: bigint): string {
  const own = extract(bits, field);
  return own === allOnes(field.width) ? field.name : `${field.name}[${runsOf(own).map(formatRange).join(",")}]`;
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
  const shown = words.filter((_, i) => i === 0 || words.slice(0, i + 1).join(" ").length <= LONGEST_LABEL);
  return shown.join(" ") + (shown.length < words.length ? ` +${words.length - shown.length} more` : "");
}

function labelOf(meaning: Meaning, usage: Usage): string {
  if (meaning.kind === "position") return meaning.field.name;
  if (meaning.kind === "field") {
    const { field, isMask, value } = meaning;
    const named = isMask ? undefined : meaningOf(field, value, usage);
    return named?.name || shorten(summaryOf(named?.description ?? ""), LONGEST_MEANING);
  }
  const { fields, bits, isMask, complement } = meaning;
  const words = fields.map((field) =>
    isMask || field.width === 1 ? maskedName(field, bits) : settingText(field, bits, usage),
  );
  if (bits === 0n && fields.every(({ width }) => width === 1)) return "";
  const unknown = bits & ~maskOfAll(fields);
  const all = [...withRunsJoined(words), ...(unknown === 0n ? [] : [`+${formatHex(unknown, 1)}`])];
  if (!complement) return fitted(all);
  return all.length > 1 ? `~(${fitted(all)})` : `~${fitted(all)}`;
}

function hintFor({ access: { register, bits }, range, meaning }: BareNumber): InlayHint[] {
  const label = labelOf(meaning, bits ? "write" : "read");
  const lines = (meaning.kind === "bits" ? meaning.fields : [meaning.field]).map((field) =>
    [`${register.path}.${field.name}, ${bitsText(field)}`, summaryOf(field.description)].filter(Boolean).join(": "),
  );
  // `TASKS_START = 1` says it already.
  return label && squeezed(label) !== squeezed(register.name)
    ? [{ offset: range.end, label, tooltip: lines.join("\n") }]
    : [];
}

/** The fields behind each bare number that ends between two offsets. */
export function inlayHints(analysis: Analysis, start: number, end: number): InlayHint[] {
  return analysis
    .sections()
    .filter(({ range }) => range.start <= end && start <= range.end)
    .flatMap(numbersIn)
    .filter(({ range }) => start <= range.end && range.end <= end)
    .flatMap(hintFor);
}
