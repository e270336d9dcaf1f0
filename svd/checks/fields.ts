import { fits, formatRange } from "../bits";
import type { Field, Register } from "../model";
import type { Source } from "../source";
import { checkNames, isReserved } from "./names";
import { overlaps } from "./overlap";

export function checkFields(source: Source, register: Register): void {
  const fields = register.fields.filter((field) => !isReserved(field));
  checkNames(source, fields, ({ access }) => access);

  const occupants = fields.map((item) => ({
    item,
    start: item.lsb,
    end: item.lsb + item.width,
    accesses: [item.access],
  }));
  for (const [later, earlier] of overlaps(occupants)) {
    source.reportAt(later, "field-overlap", `${describe(later)} overlaps ${describe(earlier)} in ${register.path}`);
  }

  for (const field of fields) {
    checkRange(source, field, field.width, "field");
    if (field.lsb + field.width > register.size) {
      const message = `${describe(field)} runs past the end of the ${register.size}-bit register ${register.path}`;
      source.reportAt(field, "field-outside-register", message);
    }
    for (const { value, valueSpan } of field.enumeratedValues) {
      if (value === undefined || !valueSpan || fits(value, field.width)) continue;
      source.report(valueSpan, "value-too-wide", `${value} does not fit in the ${field.width}-bit field ${field.name}`);
    }
  }
}

export function checkRange(
  source: Source,
  { name, writeConstraint }: Field | Register,
  bits: number,
  kind: string,
): void {
  if (writeConstraint?.kind !== "range" || !writeConstraint.maximumSpan || fits(writeConstraint.maximum, bits)) return;
  const message = `The maximum ${writeConstraint.maximum} does not fit in the ${bits}-bit ${kind} ${name}`;
  source.report(writeConstraint.maximumSpan, "value-too-wide", message);
}

function describe(field: Field): string {
  return `${field.name} (${field.width === 1 ? "bit" : "bits"} ${formatRange(field)})`;
}
