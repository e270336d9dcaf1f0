import type { Field } from "../../registers/model";
import { meaningText } from "../../wording/registers";
import { shorten } from "../../wording/text";
import { behaviours, valueLabel } from "../hover/parts";

/** All its text is plain. */
export interface Item {
  readonly kind: "register" | "field" | "value" | "builder";
  readonly label: string;
  readonly text: string;
  /** For what takes a value: the text after the value, where `text` is that before it. */
  readonly closing?: string;
  /** Its bits, or its offset. */
  readonly place: string;
  readonly summary: string;
  readonly documentation: string;
}

const MOST_VALUES = 8;
const LONGEST_DESCRIPTION = 300;

/** What follows the summary. It is a few lines, since the whole list travels on each request. */
export function documentationOf(field: Field, summary: string): string {
  const whole = field.description.trim();
  const description = shorten(
    (whole.startsWith(summary) ? whole.slice(summary.length) : whole).trim(),
    LONGEST_DESCRIPTION,
  );
  const values = field.enumeratedValues.filter((each) => meaningText(each) !== "");
  return [
    description,
    [field.access, ...behaviours(field)].join(", "),
    ...values.slice(0, MOST_VALUES).map((each) => `${valueLabel(each, field.width)} = ${meaningText(each, 80)}`),
    values.length > MOST_VALUES ? `and ${values.length - MOST_VALUES} more` : "",
  ]
    .filter(Boolean)
    .join("\n");
}
