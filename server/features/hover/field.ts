import { extract, formatHex, lowestBit, maskOf, spanOfMask } from "../../../svd/bits";
import { meaningOf } from "../../../svd/decode";
import { learnedNames } from "../../meanings/learned";
import { fieldOfConstant, fieldsIn } from "../../registers/fields";
import { unsignedOf } from "../../registers/headers/constants/families";
import { commentOn } from "../../registers/headers/definitions";
import type { Field } from "../../registers/model";
import type { Constant, OwnedConstant, Register } from "../../registers/register";
import { bitsText, maskText, meaningText, namesOf } from "../../wording/registers";
import { summaryOf } from "../../wording/text";
import { diagram } from "../diagram/diagram";
import { code, escapeMarkdown, table } from "../markdown";
import {
  behaviours,
  bold,
  detailOf,
  line,
  links,
  numberText,
  paragraphs,
  resetBitsOf,
  title,
  valueWithUsage,
  whereabouts,
} from "./parts";

const MOST_VALUES = 40;

function withLearnedValues(register: Register, field: Field): Field {
  if (field.enumeratedValues.length > 0 || field.width === 1) return field;
  const enumeratedValues = learnedNames(register, field)
    .filter(({ label }) => label !== undefined)
    .map(({ definition, value }) => ({
      name: definition.name,
      description: commentOn(definition),
      value,
      usage: "read-write" as const,
    }))
    .sort((a, b) => Number(a.value - b.value));
  return { ...field, enumeratedValues };
}

function valuesTable(field: Field, current: bigint | undefined): string | undefined {
  const chosen = current === undefined ? undefined : (meaningOf(field, current, "write") ?? meaningOf(field, current));
  const values = field.enumeratedValues.filter((each) => meaningText(each) !== "");
  const shown = values.filter((each, i) => i < MOST_VALUES || each === chosen);
  if (shown.length === 0) return undefined;
  const rows = shown.map((each) => {
    const text = each === chosen ? bold : escapeMarkdown;
    return [text(valueWithUsage(each, field.width)), text(meaningText(each, 160))];
  });
  return paragraphs(
    table(["Value", "Meaning"], rows),
    values.length > shown.length && `and ${values.length - shown.length} more`,
  );
}

/** `lead` says what the name under the cursor is to the field, and `current` is the value that it stands for. */
export function fieldHover(register: Register, field: Field, lead?: string, current?: bigint): string {
  const summary = summaryOf(field.description);
  const { resetValue = 0n, size, fields } = register;
  const facts = line(
    `${bitsText(field)} of ${whereabouts(register) ?? escapeMarkdown(register.name)}`,
    `mask ${code(formatHex(maskOf(field), size))}`,
    field.access,
    (maskOf(field) & ~resetBitsOf(register)) === 0n && `reset ${extract(resetValue, field)}`,
    ...behaviours(field),
    links(field.source, field.place),
  );
  return paragraphs(
    `${title(`${register.path}.${field.name}`, summary)}  \n${facts}`,
    lead,
    valuesTable(withLearnedValues(register, field), current),
    diagram({ size, fields: fields.includes(field) ? fields : [field], highlight: maskOf(field) }),
    detailOf(field.description, summary),
  );
}

function valueIn({ role, bits, definition }: Constant): bigint | undefined {
  const number = unsignedOf(definition);
  if (role === "unshifted-value") return number;
  return role === "value" && number !== undefined ? number >> BigInt(lowestBit(bits)) : undefined;
}

function roleText(constant: Constant, field: Field): string | undefined {
  const { role, bits, name } = constant;
  const value = valueIn(constant);
  const meaning = value === undefined ? "" : meaningText(meaningOf(field, value, "write"));
  const setting = `${escapeMarkdown(field.name)} = ${numberText(value ?? 0n, field.width)}${meaning && ` (${escapeMarkdown(meaning)})`}`;
  if (bits !== maskOf(field)) return `${code(name)} stands for ${maskText(bits)}.`;
  const texts: Record<Constant["role"], string | undefined> = {
    mask: undefined,
    other: undefined,
    position: "is the field's position, to shift by",
    "unshifted-mask": "is the field's mask before shifting",
    value: `is ${setting}, shifted into place`,
    "unshifted-value": `is ${setting}, not yet shifted`,
    builder: "shifts its argument into this field",
  };
  return texts[role] && `${code(name)} ${texts[role]}.`;
}

export function constantHover({ register, constant }: OwnedConstant): string | undefined {
  if (constant.bits === 0n) return undefined;
  const known = fieldOfConstant(register, constant);
  if (known)
    return fieldHover(
      register,
      known,
      roleText(constant, known),
      constant.bits === maskOf(known) ? valueIn(constant) : undefined,
    );
  const field: Field = {
    name: constant.fieldName,
    ...spanOfMask(constant.bits),
    description: commentOn(constant.definition),
    access: register.access,
    enumeratedValues: [],
    source: "header",
  };
  const covered = fieldsIn(register, constant.bits);
  return fieldHover(
    register,
    field,
    covered.length > 0 ? `It covers ${escapeMarkdown(namesOf(covered))}.` : roleText(constant, field),
  );
}
