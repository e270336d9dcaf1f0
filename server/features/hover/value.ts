import { allOnes, extract, formatHex, formatRange, maskOf, maskOfAll } from "../../../svd/bits";
import { meaningOf, type Usage } from "../../../svd/decode";
import { maskOfSettings, type Effect } from "../../meanings/changes";
import type { Access, Operand } from "../../registers/access/model";
import { landedBits } from "../../registers/access/touched";
import { fieldsIn } from "../../registers/fields";
import type { Register } from "../../registers/register";
import { maskText } from "../../wording/registers";
import { summaryOf } from "../../wording/text";
import { diagram } from "../diagram/diagram";
import { code, escapeMarkdown, table } from "../markdown";
import { changesTable } from "./changes";
import { effectHover } from "./effect";
import { fieldHover } from "./field";
import { leadOf, type Context } from "./lead";
import { bold, digitsOf, line, meaningCell, numberText, paragraphs, registerLine } from "./parts";

/** A register with more fields than this lists only those that are not 0. */
const MOST_ROWS = 12;

/** A family's table does not list every field. */
function strayText({ fields }: Register, word: bigint): string | undefined {
  const stray = word & ~maskOfAll(fields);
  return stray === 0n || fields.some(({ source }) => source === "family")
    ? undefined
    : `No field has ${maskText(stray)}.`;
}

/** `shown` are the bits that the value speaks for. */
function decoded(register: Register, word: bigint, shown: bigint, usage: Usage): [string, string] {
  const fields = fieldsIn(register, shown).toReversed();
  const [set, clear] = [
    fields.filter((field) => extract(word, field) !== 0n),
    fields.filter((field) => extract(word, field) === 0n),
  ];
  const listed =
    fields.length <= MOST_ROWS
      ? [...set, ...clear]
      : [...set, ...clear.filter((field) => meaningOf(field, 0n, usage)).slice(0, Math.max(0, MOST_ROWS - set.length))];
  const rows = listed.map((field) => {
    const value = extract(word, field);
    const text = value === 0n ? escapeMarkdown : bold;
    return [
      formatRange(field),
      text(field.name),
      text(numberText(value, field.width)),
      meaningCell(field, value, usage),
    ];
  });
  const bits = digitsOf(register.size, (bit) => ((shown & bit) === 0n ? "" : (word & bit) === 0n ? "0" : "1"));
  const text = paragraphs(
    rows.length > 0 && table(["Bits", "Field", "Value", "Meaning"], rows),
    listed.length < fields.length && (listed.length === 0 ? "Every field is 0." : "The other fields are 0."),
    strayText(register, word),
  );
  return [text, diagram({ size: register.size, fields: register.fields, highlight: maskOfAll(set), bits })];
}

function selected(register: Register, mask: bigint): [string, string] {
  const fields = fieldsIn(register, mask).toReversed();
  const rows = fields.map((field) => {
    const part = (maskOf(field) & ~mask) !== 0n && `${maskText(mask & maskOf(field))} only`;
    return [
      formatRange(field),
      bold(field.name),
      numberText(extract(mask, field), field.width),
      line(escapeMarkdown(summaryOf(field.description)), part),
    ];
  });
  const text = paragraphs(
    rows.length > 0 && table(["Bits", "Field", "Mask", "Description"], rows),
    strayText(register, mask),
  );
  return [text, diagram({ size: register.size, fields: register.fields, highlight: mask })];
}

const MASK_VERBS = { clear: "clears", toggle: "toggles", test: "tests", limit: "lets through" } as const;

function positionHover(register: Register, { shift, value }: Operand): string | undefined {
  const field = register.fields.find(({ lsb }) => shift === 0 && BigInt(lsb) === value.constant);
  return field && fieldHover(register, field, `${field.lsb} is the field's position.`);
}

/** The bits that a number speaks for: all, if it is the whole value, and else those of the fields that it reaches. */
function bitsSpokenFor(term: Operand, word: bigint, { register, kind, value, part }: Access): bigint {
  const { parent, constant } = term.value;
  const isPart = parent?.kind === "binary" && (parent.operator === "|" || parent.operator === "<<");
  const isWhole = term.sense === "compare" ? !isPart : kind === "write" && constant === value?.constant;
  if (isWhole) return (term.limit ?? -1n) & allOnes(register.size);
  // Even a 0 is the value of the field that it is shifted to.
  const start = term.moved || part ? 1n << BigInt(Math.max(0, term.shift ?? 0)) : 0n;
  return maskOfAll(fieldsIn(register, word | start)) | word;
}

/** The settings' own table serves where it tells all that the number says, and in better words. */
function isToldByChanges({ changes, stray }: Effect, shown: bigint): boolean {
  const told = maskOfSettings(changes.map(({ setting }) => setting));
  const isWhole = changes.every(
    ({ setting }) => setting.field || setting.pieces.length > 1 || setting.name === setting.words?.subject,
  );
  return changes.some(({ setting }) => setting.words) && isWhole && stray === 0n && (shown & ~told) === 0n;
}

function bodyOf(
  access: Access,
  term: Operand,
  word: bigint,
): [verb: string, table: string, picture: string] | undefined {
  const { register } = access;
  const { sense } = term;
  if (sense === "keep") return ["keeps all but these bits", ...selected(register, allOnes(register.size) & ~word)];
  if (sense === "shift") return undefined;
  if (sense !== "set" && sense !== "compare") return [`${MASK_VERBS[sense]} these bits`, ...selected(register, word)];
  const shown = bitsSpokenFor(term, word, access);
  if (shown === 0n) return undefined;
  return [
    sense === "set" ? "is written" : "is compared",
    ...decoded(register, word, shown | word, sense === "set" ? "write" : "read"),
  ];
}

/** On a number or a constant expression that meets a register. */
export function valueHover(access: Access, term: Operand, context: Context): string | undefined {
  const { register } = access;
  const { effect, decoderLink } = context;
  const [lead, landed] = [leadOf(context), landedBits(term)];
  const position = term.sense === "shift" ? positionHover(register, term) : undefined;
  if (position) return paragraphs(lead, position);
  const word = (landed ?? 0n) & allOnes(register.size);
  const body = landed === undefined || register.fields.length === 0 ? undefined : bodyOf(access, term, word);
  if (!body) return effect && effectHover(effect, context, true);
  const [verb, fields, picture] = body;
  const isTold = effect && isToldByChanges(effect, term.sense === "keep" ? allOnes(register.size) & ~word : word);
  return paragraphs(
    lead,
    isTold ? changesTable(effect, true).markdown : fields,
    `${code(formatHex(word, register.size))} ${verb} · ${registerLine(register, decoderLink)}`,
    picture,
  );
}
