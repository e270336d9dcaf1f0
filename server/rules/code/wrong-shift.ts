import { lowestBit, spanOfMask } from "../../../svd/bits";
import { isInside, rootOf, withoutCasts } from "../../c/semantics/value";
import type { Access, Operand } from "../../registers/access/model";
import { withoutDigits } from "../../registers/names/words";
import type { Constant, Register } from "../../registers/register";
import { isOwn, isUnmoved, namedOperands, type NamedOperand } from "../evidence/named-operands";
import { fix, replace, useName, written } from "../fixes/edits";
import { constantFor } from "../fixes/names";
import { definedHere } from "../related";
import type { Fix, Report, Rule } from "../rule";
import { besideItsField, shiftedAway, wrongLanes, wrongStride } from "./parts/run-time-shifts";

function positionText(register: Register, { fieldName, bits }: Constant): string {
  return constantFor(register, fieldName, "position")?.name ?? String(lowestBit(bits));
}

/** The field whose position the amount of a shift names. */
function positionIn(amount: Operand | undefined): Constant | undefined {
  return amount?.named?.constant.role === "position" ? amount.named.constant : undefined;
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
  const other = positionIn(amount);
  const what =
    other && other.fieldName !== field.fieldName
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
    const other = positionIn(amount);
    const dropsAll = by >= lsb + width;
    // Dropping the low bits of a wide field scales it, and shifting less than its position multiplies it.
    const drops = by > lsb && (dropsAll || (width < 8 && lsb > 0 && (!other || (other.bits & ~mask.bits) !== 0n)));
    const isOthers = by < lsb && !!other && other.fieldName !== mask.fieldName;
    if (drops || isOthers) yield mismatch(amount, mask, access.register);
  }
}

/** A constant that is in place already is shifted by its field's position. */
function* shiftedTwice(
  operand: NamedOperand,
  amount: Operand | undefined,
  { register, part, bits }: Access,
): Generator<Report> {
  const { shift, sense, value, within, site } = operand;
  const { constant } = operand.named;
  const lsb = lowestBit(constant.bits);
  // A store to a bit-field shifts, and so does a macro that places a value.
  const isPlacedAgain = part
    ? sense !== "compare"
    : positionIn(amount)?.fieldName === constant.fieldName || !!within?.named;
  if (sense === "limit" || shift !== lsb || !isPlacedAgain) return;
  const operation = bits && amount?.operation?.left === value ? written(amount.operation) : undefined;
  const twin = register.constants.find(
    ({ fieldName, label, role }) =>
      fieldName === constant.fieldName && label === constant.label && role === `unshifted-${constant.role}`,
  );
  yield {
    at: site,
    message: `${constant.name} is already in place, at bit ${lsb}, and is shifted a second time.`,
    fixes: [useName(operand, twin?.name), fix("Drop the shift", [replace(operation, constant.name)])],
    related: [definedHere(constant)],
  };
}

function notShifted(operand: NamedOperand, register: Register): Report {
  const { constant } = operand.named;
  const mask = constant.role === "unshifted-mask" ? constantFor(register, constant.fieldName, "mask") : undefined;
  return {
    at: operand.site,
    message: `${constant.name} is not yet shifted; ${constant.fieldName} starts at bit ${lowestBit(constant.bits)} of ${register.name}.`,
    fixes: [useName(operand, mask?.name ?? `(${constant.name} << ${positionText(register, constant)})`)],
    related: [definedHere(constant)],
  };
}

/** A field's unshifted constant is shifted to where no like field is. */
function* shiftedElsewhere({ shift, named }: NamedOperand, amount: Operand, register: Register): Generator<Report> {
  const { lsb, width } = spanOfMask(named.constant.bits);
  if (shift === undefined || shift === lsb || amount.value.constant !== BigInt(shift)) return;
  const position = positionIn(amount);
  const fillsField = register.fields.some((field) => field.lsb === shift && field.width === width);
  const isMeant = position ? areAlike(position, named.constant) || (width === 1 && fillsField) : fillsField;
  if (!isMeant) yield mismatch(amount, named.constant, register);
}

/** A constant that still has to be shifted, or must not be. */
function* misplacedConstant(access: Access, amounts: readonly Operand[]): Generator<Report> {
  const { register, bits } = access;
  for (const operand of namedOperands(access, "unshifted-value", "unshifted-mask", "value", "mask")) {
    const { constant } = operand.named;
    const { sense, value } = operand;
    if (!isOwn(operand, register) || sense === "shift" || !value.constant || lowestBit(constant.bits) === 0) continue;
    const amount = amounts.find(({ operation }) => operation && (!bits || isInside(value, operation.left)));
    if (!constant.role.startsWith("unshifted")) yield* shiftedTwice(operand, amount, access);
    else if (isUnmoved(operand) && sense !== "limit") yield notShifted(operand, register);
    else if (amount) yield* shiftedElsewhere(operand, amount, register);
  }
}

/** One field is cleared or let through, and the only value goes to another. */
function* shiftedPastMask(
  access: Access,
  amounts: readonly Operand[],
  masks: readonly NamedOperand[],
): Generator<Report> {
  const { operands, bits, register } = access;
  const [data, ...more] = operands.filter(({ sense, within }) => sense === "set" && !within);
  if (operands.some(({ sense, inverted }) => sense === "shift" && inverted)) return;
  if (!bits || !data || data.named || more.length > 0) return;
  for (const amount of amounts) {
    const { operation, limit, named } = amount;
    const position = positionIn(amount);
    if (!position || amount.shift !== 0 || named?.register.family !== register.family) continue;
    if (!operation || !isInside(data.value, operation.left) || withoutCasts(operation.left).constant === 0n) continue;
    const [mask, ...others] = masks.filter(
      ({ sense, site, shift, named }) =>
        shift === 0 &&
        rootOf(site) === rootOf(amount.site) &&
        (sense === "clear" || (sense === "limit" && named.constant.bits === limit)),
    );
    if (!mask || others.length > 0) continue;
    const room = mask.sense === "clear" ? ~bits.kept : (limit ?? 0n);
    if ((position.bits & room) === 0n) yield mismatch(amount, mask.named.constant, register);
  }
}

export const wrongShift: Rule = {
  name: "wrong-shift",
  severity: "warning",
  summary: "A value is shifted by the wrong amount, twice, or not at all.",
  anyChip: true,
  *access(access, { accesses }) {
    const amounts = access.operands.filter(({ sense, within }) => sense === "shift" && within?.sense !== "shift");
    const masks = namedOperands(access, "mask").filter((each) => isOwn(each, access.register));
    yield* maskedThenShifted(access, amounts, masks);
    yield* misplacedConstant(access, amounts);
    yield* shiftedPastMask(access, amounts, masks);
    yield* wrongLanes(access);
    yield* wrongStride(access, accesses);
    yield* besideItsField(access);
    yield* shiftedAway(access);
  },
};
