import { childrenOf, macrosOf, type Value } from "../../c/semantics/value";
import type { Access } from "../../registers/access/model";
import type { Register } from "../../registers/register";
import { rangeOfValue, written } from "../fixes/edits";
import { FIRM, GUESSED, tieOf, type Ground } from "./grounds";
import { meansTheSame } from "./likeness";
import { namedOperands, type NamedOperand } from "./named-operands";

/** A constant may serve more registers than the one that it is tied to. The header, the layouts or the code show that. */

function isNamedFor({ constants }: Register, value: Value): boolean {
  return macrosOf(value).some(({ macro }) => constants.some(({ name }) => name === macro.name));
}

/** The header builds one of this register's constants from it, builds it from them, or has one just like it. */
function isSharedByHeader({ value, named }: NamedOperand, register: Register): boolean {
  const isPart = (each: Value | undefined): boolean =>
    each?.constant !== undefined && (isNamedFor(register, each) || isPart(each.parent));
  const isBuilt = (each: Value | undefined): boolean =>
    !!each && (isNamedFor(register, each) || childrenOf(each).some(isBuilt));
  const { name, definition } = named.constant;
  const hasTwin = register.candidates.some(
    (each) => name.endsWith(`_${each.rest}`) && each.definition.constant === definition.constant,
  );
  return hasTwin || isPart(value) || isBuilt(named.constant.definition.value);
}

/** A name that gathers several of the other register's masks is meant for both, if any of them is. */
function isSharedByLayout(operand: NamedOperand, access: Access): boolean {
  const { register: owner } = operand.named;
  const isGathered = (each: NamedOperand): boolean =>
    each.named.register === owner && rangeOfValue(each.site).start === rangeOfValue(operand.site).start;
  return [operand, ...namedOperands(access, "mask").filter(isGathered)].some(({ named }) =>
    meansTheSame(named.constant, owner, access.register),
  );
}

/** One value may be prepared for several registers. A macro may test its argument to see to which of them it goes. */
function isSharedByCode({ named, value, site }: NamedOperand, access: Access, accesses: readonly Access[]): boolean {
  const { start, end } = rangeOfValue(site);
  const isInMacro = access.via === "copy" && !written(site);
  return accesses.some(
    ({ register, via, operands, range }) =>
      register.family === named.register.family &&
      ((via !== "copy" && operands.some((each) => each.value === value)) ||
        (isInMacro && start <= range.start && range.end <= end)),
  );
}

/** That another register's constant is for that register alone, and not also for the one that it meets here. */
export function soleTieOf(operand: NamedOperand, access: Access, accesses: readonly Access[]): Ground[] {
  const isShared =
    isSharedByHeader(operand, access.register) ||
    isSharedByLayout(operand, access) ||
    isSharedByCode(operand, access, accesses);
  return [tieOf(operand.named), isShared ? GUESSED : FIRM];
}
