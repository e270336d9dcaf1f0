import { unique } from "../../../base/lists";
import { withoutCasts } from "../../c/semantics/value";
import type { Access, Operand } from "../../registers/access/model";
import type { Constant, OwnedConstant, Register, Role } from "../../registers/register";
import { listOf } from "../../wording/text";

/** The operands of an access that are some register's constants. */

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
  return named.register.family === register.family || named.register.svd.some((each) => register.svd.includes(each));
}

/** Whether nothing has shifted it on its way to the register. */
export function isUnmoved({ shift, moved }: Operand): boolean {
  return shift === 0 && !moved;
}

/** The fields that they name, for a message. */
export function fieldNamesOf(operands: readonly NamedOperand[]): string {
  return listOf(unique(operands.map(({ named }) => named.constant.fieldName)), 4);
}
