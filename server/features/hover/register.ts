import { addTo } from "../../../base/lists";
import { formatHex, formatRange, maskOfAll } from "../../../svd/bits";
import type { Access } from "../../registers/access/model";
import { touchedFields } from "../../registers/access/touched";
import type { Field } from "../../registers/model";
import type { Register } from "../../registers/register";
import { meaningText } from "../../wording/registers";
import { summaryOf } from "../../wording/text";
import { accessText } from "../access-text";
import { diagram } from "../diagram/diagram";
import { code, escapeMarkdown, table } from "../markdown";
import {
  accessMark,
  behaviours,
  bold,
  detailOf,
  line,
  links,
  paragraphs,
  title,
  valueLabel,
  whereabouts,
} from "./parts";

/** Fewer like fields than this keep a row each. */
const SHORTEST_RUN = 6;
const MOST_VALUES = 4;

function describe(field: Field): string {
  const values = field.enumeratedValues.filter(
    (each) => each.value !== undefined && each.usage !== "write" && meaningText(each) !== "",
  );
  const shown = values
    .slice(0, MOST_VALUES)
    .map(
      (each) =>
        `${code(valueLabel(each, field.width))} ${escapeMarkdown(each.name || summaryOf(each.description, 40))}`,
    );
  const more = values.length > MOST_VALUES && `${values.length - MOST_VALUES} more`;
  return line(escapeMarkdown(summaryOf(field.description)), ...shown, more);
}

/** Fields that differ only in their number, such as one for each pin. */
function likeness(field: Field): string {
  return (
    [field.name, field.description, ...field.enumeratedValues.map(({ name }) => name)].join().replace(/\d+/g, "#") +
    field.width +
    accessMark(field)
  );
}

function rowsOf(fields: readonly Field[], touched: readonly Field[]): string[][] {
  const row = (field: Field): string[] => [
    formatRange(field),
    touched.includes(field) ? bold(field.name) : escapeMarkdown(field.name),
    accessMark(field),
    describe(field),
  ];
  const runs = new Map<string, Field[]>();
  for (const field of fields) addTo(runs, likeness(field), field);
  return fields.flatMap((field) => {
    const run = runs.get(likeness(field)) ?? [];
    const lowest = run.at(-1);
    if (run.length < SHORTEST_RUN || !lowest || touched.includes(field)) return [row(field)];
    if (field !== run.find((each) => !touched.includes(each))) return [];
    const highest = run[0] ?? field;
    const places = run.map((each) => `${escapeMarkdown(each.name)} ${formatRange(each)}`).join(", ");
    const range = formatRange({ lsb: lowest.lsb, width: highest.lsb + highest.width - lowest.lsb });
    return [
      [
        range,
        escapeMarkdown(`${highest.name}…${lowest.name}`),
        accessMark(field),
        line(describe(lowest), `*${places}*`),
      ],
    ];
  });
}

function registerHeading(register: Register): string {
  const { path, size, access, resetValue, source, place, declaration, guessed } = register;
  const reset = resetValue !== undefined && `reset ${code(formatHex(resetValue, size))}`;
  const facts = line(
    whereabouts(register),
    `${size} bits`,
    access,
    reset,
    ...behaviours(register),
    guessed && "matched by name",
    links(source, place, declaration),
  );
  return `${title(path, summaryOf(register.description))}  \n${facts}`;
}

export function registerHover(register: Register, access?: Access): string {
  const { size, fields, description } = register;
  const all = access ? touchedFields(access) : [];
  // To single out every field would say nothing.
  const touched = all.length < fields.length ? all : [];
  const telling = access && touched.length > 0;
  const isTouched = (field: Field): number => Number(touched.includes(field));
  const rows = rowsOf(
    fields.toSorted((a, b) => isTouched(b) - isTouched(a) || b.lsb - a.lsb),
    touched,
  );
  return paragraphs(
    access?.via === "copy" && "*A copy of*",
    registerHeading(register),
    telling && `This ${escapeMarkdown(accessText(access))}.`,
    fields.length > 0 && diagram({ size, fields, highlight: telling ? maskOfAll(touched) : undefined }),
    fields.length > 0 && table(["Bits", "Field", "Access", "Description"], rows),
    detailOf(description, summaryOf(description)),
  );
}
