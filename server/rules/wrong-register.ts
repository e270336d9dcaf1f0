import { maskOf } from "../../svd/bits";
import type { Access } from "../registers/access/model";
import { lowestBit, spanOfMask } from "../registers/families";
import { fieldsIn, sameBits } from "../registers/merge";
import type { Constant, Register } from "../registers/register";
import { FLAG_AFFIXES } from "../registers/spellings";
import { squeezed } from "../registers/words";
import { fix, rangeOfValue, replace, useName } from "./edits";
import {
  constantFor,
  definedHere,
  describedHere,
  isOwn,
  namedOperands,
  whatIsAt,
  withoutDigits,
  type NamedOperand,
} from "./meaning";
import type { Fix, Rule } from "./rule";

/** A name without what makes it a flag, an enable or a clear bit: `CC1` of both `CC1IE` and `CC1IF`. */
function subjectsOf(name: string): string[] {
  const [, whole = "", number = ""] = /^(.*?)(\d*)$/.exec(squeezed(name)) ?? [];
  const starts = ["", ...FLAG_AFFIXES.before].filter((affix) => whole.startsWith(affix));
  const ends = ["", ...FLAG_AFFIXES.after].filter((affix) => whole.endsWith(affix));
  return starts
    .flatMap((start) => ends.map((end) => whole.slice(start.length, whole.length - end.length)))
    .filter(Boolean)
    .map((subject) => subject + number);
}

function numberIn(name: string): string | undefined {
  return /\d+/.exec(name)?.[0];
}

/** One bit or one field for each pin or channel, in order. */
function isNumbered({ fields }: Register): boolean {
  const numbered = fields.filter(({ name }) => numberIn(name) !== undefined);
  return numbered.length >= 4 && new Set(numbered.map(({ name }) => withoutDigits(name))).size * 4 <= numbered.length;
}

function haveOneLayout(a: Register, b: Register): boolean {
  const [fewer, more] = a.fields.length <= b.fields.length ? [a.fields, b.fields] : [b.fields, a.fields];
  const twins = fewer.filter((field) =>
    more.some((other) => sameBits(field, other) && withoutDigits(field.name) === withoutDigits(other.name)),
  );
  return twins.length > 0 && twins.length >= fewer.length * 0.75;
}

/** Whether the constant means the same thing in this register as in its own. */
function fits(constant: Constant, owner: Register, { register, kind }: Access): boolean {
  const range = spanOfMask(constant.bits);
  const there = [...register.fields, ...register.headerFields].filter(
    (field) => (maskOf(field) & constant.bits) !== 0n,
  );
  const names = [constant.fieldName, ...fieldsIn(owner, constant.bits).map(({ name }) => name)];
  const subjects = new Set(names.flatMap(subjectsOf));
  if (there.some(({ name }) => subjectsOf(name).some((subject) => subjects.has(subject)))) return true;
  if (there.length > 0 && haveOneLayout(owner, register)) return true;
  if (isNumbered(owner) && isNumbered(register) && there.some((field) => field.width === range.width)) return true;
  // A data register takes any value.
  return (
    (kind === "write" &&
      there.some((field) => field.width >= 8 && field.width > range.width && register.fields.length <= 2)) ||
    (range.width >= 8 && there.some((field) => sameBits(field, range)))
  );
}

function meetsDirectly(operand: NamedOperand, access: Access): boolean {
  const { sense, shift, moved, limit, named, within } = operand;
  // A mask on a value on its way in may be there to take that value apart, unless it is the only one and a sibling's.
  if (
    sense === "limit" &&
    (named.register.peripheral.replace(/\d+$/, "") !== access.register.peripheral.replace(/\d+$/, "") ||
      access.operands.length > 2 ||
      operand.site !== operand.value)
  )
    return false;
  if (limit !== undefined && sense === "set" && (limit & named.constant.bits) === 0n) return false;
  if (sense === "shift") return shift === 0 && !moved && !within;
  return named.constant.role.startsWith("unshifted")
    ? shift === lowestBit(named.constant.bits)
    : shift === 0 && !access.part;
}

function useRegister({ place, register }: Access, owner: Register): Fix | undefined {
  const [kind, member] = [owner.family.split(".")[0], owner.family.split(".").slice(1).join(".")];
  if (
    place.kind !== "member" ||
    register.family !== `${kind}.${place.token.text}` ||
    !/^\w+$/.test(member) ||
    owner.offset === undefined
  )
    return undefined;
  return fix(`Use the register ${member}`, [replace(place.token, member)]);
}

export const wrongRegister: Rule = {
  name: "wrong-register",
  severity: "warning",
  summary: "A constant of one register is used on another.",
  *access(access, { accesses }) {
    const { register } = access;
    if (register.fields.length === 0) return;
    for (const operand of namedOperands(
      access,
      "mask",
      "value",
      "position",
      "builder",
      "unshifted-mask",
      "unshifted-value",
    )) {
      const { constant, register: owner } = operand.named;
      if (isOwn(operand, register) || owner.guessed || owner.svd.some((each) => register.svd.includes(each))) continue;
      if (
        (constant.role === "position") !== (operand.sense === "shift") ||
        !meetsDirectly(operand, access) ||
        fits(constant, owner, access)
      )
        continue;
      // A name that gathers several of the other register's masks is meant for both, if some of them fit.
      const gathered = namedOperands(access, "mask").filter(
        (each) => each.named.register === owner && rangeOfValue(each.site).start === rangeOfValue(operand.site).start,
      );
      if (gathered.some(({ named }) => fits(named.constant, owner, access))) continue;
      if (constant.role.endsWith("value") && operand.value.constant === 0n) continue;
      // One value may be prepared for several registers, or be chosen together with its register.
      if (
        accesses.some(
          (other) =>
            other.register.family === owner.family &&
            other.via !== "copy" &&
            other.operands.some(({ value }) => value === operand.value),
        )
      )
        continue;
      const isSibling = owner.family.split(".")[0] === register.family.split(".")[0];
      const like = constant.label === undefined ? constantFor(register, constant.fieldName, constant.role) : undefined;
      yield {
        at: operand.site,
        message: `${constant.name} belongs to ${isSibling ? owner.name : owner.path}. In ${isSibling ? register.name : register.path}, ${whatIsAt(register, constant.bits)}.`,
        fixes: [useName(operand, like?.name), useRegister(access, owner)],
        related: [definedHere(constant), describedHere(register)],
      };
    }
  },
};
