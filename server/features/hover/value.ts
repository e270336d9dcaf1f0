import { allOnes, extract, formatHex, formatRange, maskOf } from "../../../svd/bits";
import { meaningOf, type Usage } from "../../../svd/decode";
import { touchedBits, touchedFields } from "../../registers/access/accesses";
import type { Access, Bits, Operand } from "../../registers/access/model";
import { fieldsIn, maskOfAll } from "../../registers/merge";
import type { Field } from "../../registers/model";
import type { Register } from "../../registers/register";
import { diagram } from "../diagram/diagram";
import { code, escapeMarkdown, table } from "../markdown";
import { accessText, maskText, meaningText, outcomeOf, summaryOf, WRITE_EFFECTS } from "../wording";
import { fieldHover } from "./field";
import { bold, line, links, numberText, paragraphs, whereabouts } from "./parts";

/** A register with more fields than this lists only those that are not 0. */
const MOST_ROWS = 12;

function meaningCell(field: Field, value: bigint, usage: Usage): string {
  const effect =
    usage === "write" &&
    field.width === 1 &&
    field.onWrite?.value.startsWith(value ? "one" : "zero") &&
    WRITE_EFFECTS[field.onWrite.value];
  const meaning = meaningText(meaningOf(field, value, usage));
  const about = summaryOf(field.description, meaning ? 50 : 110);
  return line(
    meaning && escapeMarkdown(meaning),
    about && (meaning ? `*${escapeMarkdown(about)}*` : escapeMarkdown(about)),
    effect,
  );
}

function registerLine(register: Register): string {
  return line(
    escapeMarkdown(summaryOf(register.description, 60)),
    whereabouts(register),
    links(register.source, register.place),
  );
}

function digitsOf(size: number, digit: (bit: bigint) => string): string[] {
  return Array.from({ length: size }, (_, i) => digit(1n << BigInt(i)));
}

function strayText(register: Register, word: bigint): string | undefined {
  const stray = word & ~maskOfAll(register.fields);
  return stray === 0n ? undefined : `No field has ${maskText(stray)}.`;
}

/** `shown` are the bits that the value speaks for. */
function decoded(register: Register, word: bigint, shown: bigint, usage: Usage): string {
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
  return paragraphs(
    rows.length > 0 && table(["Bits", "Field", "Value", "Meaning"], rows),
    listed.length < fields.length && (listed.length === 0 ? "Every field is 0." : "The other fields are 0."),
    strayText(register, word),
    diagram({ size: register.size, fields: register.fields, highlight: maskOfAll(set), bits }),
  );
}

function selected(register: Register, mask: bigint): string {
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
  return paragraphs(
    rows.length > 0 && table(["Bits", "Field", "Mask", "Description"], rows),
    strayText(register, mask),
    diagram({ size: register.size, fields: register.fields, highlight: mask }),
  );
}

/** A constant's bits in the register. */
export function inPlace({ value, shift }: Operand, { size }: Register): bigint | undefined {
  return value.constant === undefined || shift === undefined
    ? undefined
    : (value.constant << BigInt(shift)) & allOnes(size);
}

/** On a number or a constant expression that meets a register. */
export function valueHover(access: Access, term: Operand): string | undefined {
  const { register } = access;
  const word = inPlace(term, register);
  if (term.sense === "shift") {
    const field = register.fields.find(({ lsb }) => term.shift === 0 && BigInt(lsb) === term.value.constant);
    return field && fieldHover(register, field, `${field.lsb} is the field's position.`);
  }
  if (word === undefined || register.fields.length === 0) return undefined;
  const all = allOnes(register.size);
  const heading = (verb: string): string =>
    `${code(formatHex(word, register.size))} ${verb} ${bold(register.path)}  \n${registerLine(register)}`;
  if (term.sense === "keep") return paragraphs(heading("keeps all but these bits of"), selected(register, all & ~word));
  if (term.sense !== "set" && term.sense !== "compare") {
    return paragraphs(
      heading(
        {
          clear: "clears these bits of",
          toggle: "toggles these bits of",
          test: "tests these bits of",
          limit: "lets through these bits of",
        }[term.sense],
      ),
      selected(register, word),
    );
  }
  const isWhole =
    term.sense === "compare"
      ? term.value.parent?.kind !== "binary" || !"|<<".includes(term.value.parent.operator)
      : term.value.constant === access.value?.constant && access.kind === "write";
  const own = word | (term.moved || access.part ? 1n << BigInt(Math.max(0, term.shift ?? 0)) : 0n);
  const shown = isWhole ? (term.limit ?? all) & all : maskOfAll(fieldsIn(register, own)) | word;
  if (shown === 0n) return undefined;
  return paragraphs(
    heading(term.sense === "set" ? "in" : "compared with"),
    decoded(register, word, shown | word, term.sense === "set" ? "write" : "read"),
  );
}

function becomes(field: Field, bits: Bits): [string, string] {
  const [mask, about] = [maskOf(field), escapeMarkdown(summaryOf(field.description))];
  switch (outcomeOf(field, bits)) {
    case "toggled":
      return ["toggled", about];
    case "runtime":
      return ["run-time value", about];
    case "partly": {
      const changes = [
        (bits.ones & mask) !== 0n && `${maskText(bits.ones & mask)} set`,
        (bits.zeros & mask) !== 0n && `${maskText(bits.zeros & mask)} cleared`,
      ];
      return [[...changes, "the rest kept"].filter(Boolean).join(", "), about];
    }
    default:
      return [
        bold(numberText(extract(bits.ones, field), field.width)),
        meaningCell(field, extract(bits.ones, field), "write"),
      ];
  }
}

/** On an assignment's operator, or a macro or function that does the access. */
export function effectHover(access: Access, withDiagram = true): string {
  const { register, bits } = access;
  const fields = touchedFields(access).toReversed();
  const rows = fields.map((field) => [
    formatRange(field),
    bold(field.name),
    ...(bits ? becomes(field, bits) : [escapeMarkdown(summaryOf(field.description))]),
  ]);
  const digits =
    bits &&
    digitsOf(register.size, (bit) =>
      bits.ones & bit ? "1" : bits.zeros & bit ? "0" : bits.runtime & bit ? "?" : bits.flipped & bit ? "~" : "·",
    );
  return paragraphs(
    `${bold(register.path)}: ${escapeMarkdown(accessText(access))}  \n${registerLine(register)}`,
    rows.length > 0 && table(bits ? ["Bits", "Field", "Becomes", "Meaning"] : ["Bits", "Field", "Description"], rows),
    withDiagram &&
      register.fields.length > 0 &&
      diagram({ size: register.size, fields: register.fields, highlight: touchedBits(access), bits: digits }),
  );
}
