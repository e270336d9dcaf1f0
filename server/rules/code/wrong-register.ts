import { countBits, lowestBit, maskOfAll } from "../../../svd/bits";
import { macrosOf } from "../../c/semantics/value";
import type { Access } from "../../registers/access/model";
import { fieldsIn } from "../../registers/fields";
import { withoutNumber } from "../../registers/names/words";
import type { Register } from "../../registers/register";
import { maskText, namesOf } from "../../wording/registers";
import { layoutOf } from "../evidence/grounds";
import { isOwn, namedOperands, type NamedOperand } from "../evidence/named-operands";
import { soleTieOf } from "../evidence/sharing";
import { fix, replace, useName } from "../fixes/edits";
import { constantFor } from "../fixes/names";
import { definedHere, describedHere } from "../related";
import type { Fix, Report, Rule, Surroundings } from "../rule";
import { writtenElsewhere } from "./parts/copies";
import { forOtherBus, inOtherLayout } from "./parts/library-calls";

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

/** A value of 0 sets nothing, a data register takes any value, and bits that are left out of a plain write cannot harm. */
function isHarmless({ named: { constant }, value, sense }: NamedOperand, { register, kind }: Access): boolean {
  if (constant.role.endsWith("value") && value.constant === 0n) return true;
  const there = fieldsIn(register, constant.bits);
  return (
    kind === "write" &&
    (sense === "clear" ? there.length === 0 : register.fields.length <= 2 && there.some(({ width }) => width >= 8))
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

/** A macro that is named after another register and shifts its argument, for no field that has a mask. */
function* builtForAnother(access: Access, { analysis: { registerMap }, accesses }: Surroundings): Generator<Report> {
  const { register, operands } = access;
  for (const operand of operands) {
    const { operation, sense, shift, value } = operand;
    const whole = sense === "shift" && shift === 0 && operation?.operator === "<<" ? operation : undefined;
    const name = whole && macrosOf(whole).find(({ macro }) => macro.takesArguments)?.macro.name;
    const { register: owner, constant } = (name && registerMap.ownerOf(name)) || {};
    if (
      !whole ||
      !owner ||
      constant?.role !== "other" ||
      value.constant === undefined ||
      value.constant > 63n ||
      value.constant < 0n
    )
      continue;
    const placed = {
      ...operand,
      value: whole,
      site: whole,
      named: { register: owner, constant: { ...constant, bits: 1n << value.constant } },
    };
    if (isOwn(placed, register) || register.constants.some((each) => each.name === name)) continue;
    yield {
      at: whole,
      message: `${constant.name} belongs to ${owner.name}. In ${register.name}, ${whatIsAt(register, placed.named.constant.bits)}.`,
      restsOn: [...soleTieOf(placed, access, accesses), layoutOf(register)],
      related: [definedHere(constant), describedHere(register)],
    };
  }
}

export const wrongRegister: Rule = {
  name: "wrong-register",
  severity: "warning",
  summary: "A constant of one register is used on another.",
  anyChip: true,
  expression: (value, { analysis }) => (value.kind === "call" ? forOtherBus(value, analysis.registerMap) : []),
  *access(access, { analysis, accesses }) {
    const { register } = access;
    yield* inOtherLayout(access, analysis.registerMap);
    yield* writtenElsewhere(access, analysis.origins);
    yield* builtForAnother(access, { analysis, accesses });
    for (const operand of namedOperands(access, ...ROLES)) {
      const { constant, register: owner } = operand.named;
      if (isOwn(operand, register) || !landsInPlace(operand, access) || isHarmless(operand, access)) continue;
      const nameOf = (each: Register): string => (kindOf(owner) === kindOf(register) ? each.name : each.path);
      const like = constant.label === undefined ? constantFor(register, constant.fieldName, constant.role) : undefined;
      yield {
        at: operand.site,
        message: `${constant.name} belongs to ${nameOf(owner)}. In ${nameOf(register)}, ${whatIsAt(register, constant.bits)}.`,
        restsOn: [...soleTieOf(operand, access, accesses), layoutOf(register)],
        fixes: [useName(operand, like?.name), useRegister(access, owner)],
        related: [definedHere(constant), describedHere(register)],
      };
    }
  },
};
