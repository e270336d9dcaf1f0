import { rootOf, withoutCasts, type Value } from "../c/semantics/value";
import type { Access, Operand } from "../registers/access/model";
import { lowestBit, spanOfMask } from "../registers/families";
import type { Constant, Register } from "../registers/register";
import { fix, replace, useName, written } from "./edits";
import { constantFor, definedHere, isOwn, namedOperands, withoutDigits, type NamedOperand } from "./meaning";
import type { Fix, Report, Rule } from "./rule";

function isInside(value: Value, outer: Value): boolean {
  return value === outer || (!!value.parent && isInside(value.parent, outer));
}

function positionText(register: Register, { fieldName, bits }: Constant): string {
  return constantFor(register, fieldName, "position")?.name ?? String(lowestBit(bits));
}

function useAmount(amount: Operand, text: string): Fix | undefined {
  return amount.named
    ? useName(amount, text)
    : fix(`Shift by ${text}`, [replace(amount.site === amount.value ? written(amount.value) : undefined, text)]);
}

/** Fields that differ only in their number take each other's masks and values. */
function areAlike(a: Constant, b: Constant): boolean {
  return (
    withoutDigits(a.fieldName) === withoutDigits(b.fieldName) && spanOfMask(a.bits).width === spanOfMask(b.bits).width
  );
}

function mismatch(amount: Operand, field: Constant, register: Register): Report {
  const other = amount.named?.constant;
  const what =
    other?.role === "position" && other.fieldName !== field.fieldName
      ? `${other.name} is the position of ${other.fieldName}`
      : `The shift is by ${amount.value.constant}`;
  return {
    at: amount.site,
    message: `${what}, but ${field.fieldName} starts at bit ${lowestBit(field.bits)} of ${register.name}.`,
    fixes: [useAmount(amount, positionText(register, field))],
    related: [definedHere(field)],
  };
}

/** `(REG & MASK) >> n`. */
function* maskedThenShifted(
  access: Access,
  amounts: readonly Operand[],
  masks: readonly NamedOperand[],
): Generator<Report> {
  for (const amount of amounts) {
    const mask = masks.find(
      ({ sense, named, shift }) => sense === "test" && shift === 0 && named.constant.bits === amount.limit,
    )?.named.constant;
    const by = amount.value.constant;
    if (!mask || by === undefined || amount.shift !== 0) continue;
    const { lsb, width } = spanOfMask(mask.bits);
    const other = amount.named?.constant.role === "position" ? amount.named.constant : undefined;
    const dropsAll = by >= lsb + width;
    // Dropping the low bits of a wide field scales it, and shifting less than its position multiplies it.
    const drops = by > lsb && (dropsAll || (width < 8 && lsb > 0 && (!other || (other.bits & ~mask.bits) !== 0n)));
    const isOthers = by < lsb && !!other && other.fieldName !== mask.fieldName;
    if (drops || isOthers) yield mismatch(amount, mask, access.register);
  }
}

/** A constant that still has to be shifted, or must not be. */
function* misplacedConstant(access: Access, amounts: readonly Operand[]): Generator<Report> {
  const { register, part } = access;
  for (const operand of namedOperands(access, "unshifted-value", "unshifted-mask", "value", "mask")) {
    const { constant } = operand.named;
    const { shift, sense, value, moved } = operand;
    const { lsb, width } = spanOfMask(constant.bits);
    if (!isOwn(operand, register) || sense === "shift" || shift === undefined || !value.constant || lsb === 0) continue;
    const amount = amounts.find(({ operation }) => operation && (access.bits ? isInside(value, operation.left) : true));
    const position = amount?.named?.constant.role === "position" ? amount.named.constant : undefined;
    const related = [definedHere(constant)];
    if (!constant.role.startsWith("unshifted")) {
      if (
        sense === "limit" ||
        shift !== lsb ||
        (part ? sense === "compare" : position?.fieldName !== constant.fieldName && !operand.within?.named)
      )
        continue;
      const operation = access.bits && amount?.operation?.left === value ? written(amount.operation) : undefined;
      const twin = register.constants.find(
        (each) =>
          each.fieldName === constant.fieldName &&
          each.label === constant.label &&
          each.role === `unshifted-${constant.role}`,
      );
      const fixes = [useName(operand, twin?.name), fix("Drop the shift", [replace(operation, constant.name)])];
      yield {
        at: operand.site,
        message: `${constant.name} is already in place, at bit ${lsb}, and is shifted a second time.`,
        fixes,
        related,
      };
    } else if (shift === 0 && !moved && sense !== "limit") {
      const fixes = [
        useName(
          operand,
          constantFor(register, constant.fieldName, "mask")?.name && constant.role === "unshifted-mask"
            ? constantFor(register, constant.fieldName, "mask")?.name
            : `(${constant.name} << ${positionText(register, constant)})`,
        ),
      ];
      yield {
        at: operand.site,
        message: `${constant.name} is not yet shifted; ${constant.fieldName} starts at bit ${lsb} of ${register.name}.`,
        fixes,
        related,
      };
    } else if (shift !== lsb && amount && amount.value.constant === BigInt(shift)) {
      const lands = register.fields.some((field) => field.lsb === shift && field.width === width);
      if (position ? !areAlike(position, constant) && (width > 1 || !lands) : !lands)
        yield mismatch(amount, constant, register);
    }
  }
}

/** One field is cleared or let through, and the value goes to another. */
function* shiftedPastMask(
  access: Access,
  amounts: readonly Operand[],
  masks: readonly NamedOperand[],
): Generator<Report> {
  const { operands, bits, register } = access;
  for (const amount of amounts) {
    const position = amount.named?.constant;
    if (
      !bits ||
      position?.role !== "position" ||
      amount.shift !== 0 ||
      amount.sense !== "shift" ||
      amount.named?.register.family !== register.family
    )
      continue;
    const beside = masks.filter(
      ({ sense, site, shift, named }) =>
        shift === 0 &&
        rootOf(site) === rootOf(amount.site) &&
        (sense === "clear" || (sense === "limit" && named.constant.bits === amount.limit)),
    );
    const data = amount.operation && withoutCasts(amount.operation.left);
    const [only] = beside;
    const shifts = operands.filter(({ sense, within }) => sense === "set" && !within);
    const isCleared =
      only?.sense === "clear" ? (position.bits & ~bits.kept) !== 0n : (position.bits & (amount.limit ?? 0n)) !== 0n;
    if (
      !only ||
      beside.length > 1 ||
      shifts.length !== 1 ||
      isCleared ||
      data?.constant === 0n ||
      operands.some(({ sense, inverted }) => sense === "shift" && inverted)
    )
      continue;
    if (data && shifts[0] && isInside(shifts[0].value, amount.operation?.left ?? data) && !shifts[0].named)
      yield mismatch(amount, only.named.constant, register);
  }
}

export const wrongShift: Rule = {
  name: "wrong-shift",
  severity: "warning",
  summary: "A value is shifted by the wrong amount, twice, or not at all.",
  *access(access) {
    const amounts = access.operands.filter(({ sense, within }) => sense === "shift" && within?.sense !== "shift");
    const masks = namedOperands(access, "mask").filter((each) => isOwn(each, access.register));
    yield* maskedThenShifted(access, amounts, masks);
    yield* misplacedConstant(access, amounts);
    yield* shiftedPastMask(access, amounts, masks);
  },
};
