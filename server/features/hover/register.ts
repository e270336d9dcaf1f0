import { allOnes, formatHex, formatRange, maskOfAll, spanOfMask } from "../../../svd/bits";
import { maskOfSettings } from "../../meanings/changes";
import type { Field } from "../../registers/model";
import type { Register } from "../../registers/register";
import { maskText, meaningText } from "../../wording/registers";
import { summaryOf } from "../../wording/text";
import { diagram } from "../diagram/diagram";
import { code, escapeMarkdown, table } from "../markdown";
import { changesTable } from "./changes";
import { leadOf, type Context } from "./lead";
import {
  accessMark,
  behaviours,
  bold,
  detailOf,
  fittingFirst,
  furtherLinks,
  line,
  links,
  notesOf,
  paragraphs,
  resetBitsOf,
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

/** Like fields that adjoin share a row. `fields` are highest first. */
function rowsOf(fields: readonly Field[], touched: readonly Field[]): string[][] {
  const runs: Field[][] = [];
  for (const field of fields) {
    const above = runs.at(-1)?.at(-1);
    const goesOn = above && above.lsb === field.lsb + field.width && likeness(above) === likeness(field);
    if (goesOn && touched.includes(above) === touched.includes(field)) runs.at(-1)?.push(field);
    else runs.push([field]);
  }
  return runs
    .flatMap((run) => (run.length < SHORTEST_RUN ? run.map((field) => [field]) : [run]))
    .map((run) => {
      const [highest, lowest] = [run[0], run.at(-1)] as [Field, Field];
      const name = run.length > 1 ? `${highest.name}…${lowest.name}` : lowest.name;
      const places = run.map((each) => `${escapeMarkdown(each.name)} ${formatRange(each)}`).join(", ");
      return [
        formatRange(spanOfMask(maskOfAll(run))),
        touched.includes(lowest) ? bold(name) : escapeMarkdown(name),
        accessMark(lowest),
        line(describe(lowest), run.length > 1 && `*${places}*`),
      ];
    });
}

function resetText(register: Register): string | undefined {
  const { resetValue = 0n, size } = register;
  const known = resetBitsOf(register);
  if (known === 0n) return undefined;
  const except = known === allOnes(size) ? "" : `, none for ${maskText(allOnes(size) & ~known)}`;
  return `reset ${code(formatHex(resetValue & known, size))}${except}`;
}

function registerHeading(register: Register, decoderLink: string | undefined): string {
  const { path, size, access, source, place, declaration, guessed } = register;
  const facts = line(
    whereabouts(register),
    `${size} bits`,
    access,
    resetText(register),
    ...behaviours(register),
    guessed && "matched by name",
    links(source, place, declaration),
    furtherLinks(register, decoderLink),
  );
  return [title(path, summaryOf(register.description)), facts, ...notesOf(register)].join("  \n");
}

/** What the statement does comes first. The picture and the other fields are for those who scroll. */
export function registerHover(register: Register, context: Context): string {
  const { size, fields, description } = register;
  const { effect } = context;
  const changes = effect && changesTable(effect, false);
  const touched = effect?.changes.flatMap(({ setting }) => setting.field ?? []) ?? [];
  const highlight = effect && maskOfSettings(effect.changes.map(({ setting }) => setting));
  const others = fields.filter((field) => !changes?.shown.includes(field) || field.enumeratedValues.length > 2);
  const rows = rowsOf(fittingFirst(others.toReversed(), effect), touched);
  return paragraphs(
    leadOf(context),
    changes?.markdown,
    registerHeading(register, context.decoderLink),
    fields.length > 0 && diagram({ size, fields: fittingFirst(fields, effect), highlight }),
    rows.length > 0 && table(["Bits", "Field", "Access", "Description"], rows),
    detailOf(description, summaryOf(description)),
  );
}
