import { formatHex, maskOf, maskOfAll } from "../../../svd/bits";
import type { Field } from "../../registers/model";
import { squeezed } from "../../registers/names/words";
import type { Constant, Register, Role } from "../../registers/register";

/** The names that a header has for a register's fields, for fixes to use. */

const MOST_NAMES = 6;

function shortest(constants: readonly Constant[]): Constant | undefined {
  return constants.toSorted((a, b) => a.name.length - b.name.length)[0];
}

export function constantFor({ constants }: Register, fieldName: string, role: Role): Constant | undefined {
  return shortest(constants.filter((each) => each.role === role && squeezed(each.fieldName) === squeezed(fieldName)));
}

/** C for the bits of these fields, by name where the header has one. */
export function maskExpression({ constants }: Register, fields: readonly Field[]): string {
  const names = fields.map(
    (field) => shortest(constants.filter(({ role, bits }) => role === "mask" && bits === maskOf(field)))?.name,
  );
  if (names.includes(undefined) || names.length > MOST_NAMES) return `${formatHex(maskOfAll(fields), 1)}u`;
  return names.length === 1 ? `${names[0]}` : `(${names.join(" | ")})`;
}
