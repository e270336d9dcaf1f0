import { countBits, maskOf } from "../../svd/bits";
import type { ModifiedWriteValues } from "../../svd/model";
import { withoutCasts } from "../c/semantics/value";
import { listOf, maskText, namesOf } from "../features/wording";
import type { Access, Operand } from "../registers/access/model";
import { placeOf } from "../registers/definitions";
import { fieldsIn, maskOfAll } from "../registers/merge";
import type { Field } from "../registers/model";
import type { Constant, OwnedConstant, Register, Role } from "../registers/register";
import { squeezed } from "../registers/words";
import type { Related } from "./rule";

/** Questions about registers and operands that several rules ask. */

export type NamedOperand = Operand & { readonly named: OwnedConstant };

/** The operands that are a register's constants in one of these roles, with no guess behind that. */
export function namedOperands({ operands }: Pick<Access, "operands">, ...roles: readonly Role[]): NamedOperand[] {
  return operands.filter((operand): operand is NamedOperand => {
    const { named } = operand;
    return (
      !!named && roles.includes(named.constant.role) && (!named.constant.guessed || named.constant.role === "position")
    );
  });
}

/** Each `1 << POSITION`, as the mask that it makes. */
export function masksFromPositions({ operands }: Access): NamedOperand[] {
  return namedOperands({ operands }, "position").flatMap(({ operation, named, shift }) => {
    const one = operands.find(
      ({ value }) => operation && value === withoutCasts(operation.left) && value.constant === 1n,
    );
    if (!operation || !one || shift !== 0 || one.site !== one.value) return [];
    const constant: Constant = { ...named.constant, role: "mask", bits: operation.constant ?? 0n };
    return [{ ...one, value: operation, site: operation, shift: 0, moved: false, named: { ...named, constant } }];
  });
}

export function isOwn({ named }: NamedOperand, register: Register): boolean {
  return named.register.family === register.family;
}

/** Whether nothing has shifted it on its way to the register. */
export function isUnmoved({ shift, moved }: Operand): boolean {
  return shift === 0 && !moved;
}

/** The shortest name that a field has in a role. */
export function constantFor({ constants }: Register, fieldName: string, role: Role): Constant | undefined {
  const all = constants.filter((each) => each.role === role && squeezed(each.fieldName) === squeezed(fieldName));
  return all.sort((a, b) => a.name.length - b.name.length)[0];
}

export function definedHere({ name, definition }: Constant): Related | undefined {
  const place = placeOf(definition.range);
  return place && { place, message: `${name} is defined here` };
}

export function describedHere({ name, place }: Field | Register): Related | undefined {
  return place && { place, message: `${name} is described here` };
}

/** `bit 5 is LBDL`, or `no field has bit 15`. */
export function whatIsAt(register: Register, bits: bigint): string {
  const fields = fieldsIn(register, bits);
  if (fields.length === 0) return `no field has ${maskText(bits)}`;
  const isPart = (maskOfAll(fields) & ~bits) !== 0n;
  return `${maskText(bits)} ${countBits(bits) === 1 ? "is" : "are"} ${isPart ? "in " : ""}${namesOf(fields, 4)}`;
}

export function fieldsWith({ fields }: Register, onWrite: ModifiedWriteValues): Field[] {
  return fields.filter((field) => field.onWrite?.value === onWrite);
}

/** Whether a plain write loses nothing, since every writable field behaves this way. */
export function hasOnly({ fields }: Register, onWrite: ModifiedWriteValues): boolean {
  return fields.every((field) => field.access === "read-only" || field.onWrite?.value === onWrite);
}

/** C for the bits of these fields, by name where the header has one. */
export function maskExpression(register: Register, fields: readonly Field[]): string {
  const names = fields.map(
    (field) =>
      register.constants
        .filter(({ role, bits }) => role === "mask" && bits === maskOf(field))
        .sort((a, b) => a.name.length - b.name.length)[0]?.name,
  );
  if (names.includes(undefined) || names.length > 6) return `0x${maskOfAll(fields).toString(16).toUpperCase()}u`;
  return names.length === 1 ? `${names[0]}` : `(${names.join(" | ")})`;
}

export function namesIn(operands: readonly NamedOperand[]): string {
  return listOf([...new Set(operands.map(({ named }) => named.constant.fieldName))], 4);
}

export function withoutDigits(name: string): string {
  return squeezed(name).replace(/\d+/g, "");
}
