import { countBits, lowestBit, maskOfAll } from "../../../svd/bits";
import { childrenOf, macrosOf, type Value } from "../../c/semantics/value";
import type { Access } from "../../registers/access/model";
import { fieldsIn } from "../../registers/fields";
import { withoutNumber } from "../../registers/names/words";
import type { Constant, Register } from "../../registers/register";
import { maskText, namesOf } from "../../wording/registers";
import { meansTheSame } from "../evidence/likeness";
import { isOwn, namedOperands, type NamedOperand } from "../evidence/named-operands";
import { fix, rangeOfValue, replace, useName, written } from "../fixes/edits";
import { constantFor } from "../fixes/names";
import { definedHere, describedHere } from "../related";
import type { Fix, Rule } from "../rule";

const ROLES = ["mask", "value", "position", "builder", "unshifted-mask", "unshifted-value"] as const;

function kindOf({ family }: Register): string | undefined {
  return family.split(".")[0];
}

/** Whether the constant's bits land where they lie in its own register. Any other use moves them on purpose. */
function landsInPlace(operand: NamedOperand, { register, operands, bits, part }: Access): boolean {
  const { sense, shift, moved, limit, named, within, inverted, operation, site, value } = operand;
  const { role } = named.constant;
  if ((role === "position") !== (sense === "shift")) return false;
  // A shift down in a value on its way in takes that value apart.
  if (sense === "shift") return shift === 0 && !moved && !within && !(bits && operation?.operator === ">>");
  // So may a mask on it, unless that is the only one and a sibling's.
  const isSibling = withoutNumber(named.register.peripheral) === withoutNumber(register.peripheral);
  if (sense === "limit" && (!isSibling || inverted || operands.length > 2 || site !== value)) return false;
  if (sense === "set" && limit !== undefined && (limit & named.constant.bits) === 0n) return false;
  return role.startsWith("unshifted") ? shift === lowestBit(named.constant.bits) : shift === 0 && !part;
}

function isNamedFor({ constants }: Register, value: Value): boolean {
  return macrosOf(value).some(({ macro }) => constants.some(({ name }) => name === macro.name));
}

/** The header may give a constant a second name for this register, or build one of this register's masks from it. */
function standsInOwnName(value: Value | undefined, register: Register): boolean {
  return value?.constant !== undefined && (isNamedFor(register, value) || standsInOwnName(value.parent, register));
}

/** A constant that is made of this register's own is meant for it, whatever its name says. */
function isBuiltFor({ definition }: Constant, register: Register): boolean {
  const isBuilt = (value: Value): boolean => isNamedFor(register, value) || childrenOf(value).some(isBuilt);
  return !!definition.value && isBuilt(definition.value);
}

/** `CAP1xCR` stands for one register of each unit, and its constants may leave the letter out: `TIM_CAP1CR_ON`. */
function isSpelledFor({ name }: Constant, { family }: Register): boolean {
  const member = family.slice(family.lastIndexOf(".") + 1);
  const general = member.replace(/(?<=[A-Z\d])[xyn](?![a-z])/g, "");
  return general !== member && name.includes(`_${general}_`);
}

function isHarmless({ named: { constant }, value, sense }: NamedOperand, { register, kind }: Access): boolean {
  const there = fieldsIn(register, constant.bits);
  if (constant.role.endsWith("value") && value.constant === 0n) return true;
  if (standsInOwnName(value, register) || isBuiltFor(constant, register)) return true;
  // A data register takes any value, and bits that are left out of a plain write cannot harm.
  return (
    kind === "write" &&
    (sense === "clear" ? there.length === 0 : register.fields.length <= 2 && there.some(({ width }) => width >= 8))
  );
}

/** A name that gathers several of the other register's masks is meant for both, if any of them is. */
function isMeantForBoth(operand: NamedOperand, access: Access): boolean {
  const { register: owner } = operand.named;
  const isGathered = (each: NamedOperand): boolean =>
    each.named.register === owner && rangeOfValue(each.site).start === rangeOfValue(operand.site).start;
  return [operand, ...namedOperands(access, "mask").filter(isGathered)].some(({ named }) =>
    meansTheSame(named.constant, owner, access.register),
  );
}

/** One value may be prepared for several registers, or be chosen together with its register. */
function alsoReachesOwner({ named, value }: NamedOperand, accesses: readonly Access[]): boolean {
  const isOwner = (register: Register): boolean =>
    register.family === named.register.family || isSpelledFor(named.constant, register);
  return accesses.some(
    ({ register, via, operands }) =>
      via !== "copy" && isOwner(register) && operands.some((each) => each.value === value),
  );
}

/** A macro that serves several registers tests its argument against each one's masks, to see where it goes. */
function sortsArgument({ named, site }: NamedOperand, { via }: Access, accesses: readonly Access[]): boolean {
  if (via !== "copy" || written(site)) return false;
  const { start, end } = rangeOfValue(site);
  return accesses.some(
    ({ register, range }) => register.family === named.register.family && start <= range.start && range.end <= end,
  );
}

/** `bit 5 is LBDL`, or `no field has bit 15`. */
function whatIsAt(register: Register, bits: bigint): string {
  const fields = fieldsIn(register, bits);
  if (fields.length === 0) return `no field has ${maskText(bits)}`;
  const isPart = (maskOfAll(fields) & ~bits) !== 0n;
  return `${maskText(bits)} ${countBits(bits) === 1 ? "is" : "are"} ${isPart ? "in " : ""}${namesOf(fields, 4)}`;
}

function useRegister({ place, register }: Access, owner: Register): Fix | undefined {
  const member = owner.family.slice(`${kindOf(owner)}.`.length);
  if (place.kind !== "member" || register.family !== `${kindOf(owner)}.${place.token.text}`) return undefined;
  return /^\w+$/.test(member) && owner.offset !== undefined
    ? fix(`Use the register ${member}`, [replace(place.token, member)])
    : undefined;
}

export const wrongRegister: Rule = {
  name: "wrong-register",
  severity: "warning",
  summary: "A constant of one register is used on another.",
  *access(access, { accesses }) {
    const { register } = access;
    // A family's table has only some of the fields.
    if (register.fields.every(({ source }) => source === "family")) return;
    for (const operand of namedOperands(access, ...ROLES)) {
      const { constant, register: owner } = operand.named;
      if (
        isOwn(operand, register) ||
        owner.guessed ||
        constant.looselyTied ||
        owner.svd.some((each) => register.svd.includes(each))
      )
        continue;
      if (!landsInPlace(operand, access) || isHarmless(operand, access)) continue;
      if (isMeantForBoth(operand, access) || alsoReachesOwner(operand, accesses)) continue;
      if (sortsArgument(operand, access, accesses)) continue;
      const nameOf = (each: Register): string => (kindOf(owner) === kindOf(register) ? each.name : each.path);
      const like = constant.label === undefined ? constantFor(register, constant.fieldName, constant.role) : undefined;
      yield {
        at: operand.site,
        message: `${constant.name} belongs to ${nameOf(owner)}. In ${nameOf(register)}, ${whatIsAt(register, constant.bits)}.`,
        fixes: [useName(operand, like?.name), useRegister(access, owner)],
        related: [definedHere(constant), describedHere(register)],
      };
    }
  },
};
