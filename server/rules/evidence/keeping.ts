import { allOnes, countBits, maskOf, maskOfAll } from "../../../svd/bits";
import { rootOf } from "../../c/semantics/value";
import type { Access, Operand } from "../../registers/access/model";
import { landedBits } from "../../registers/access/touched";
import type { Register } from "../../registers/register";
import { fieldsWith } from "./flags";
import { namedOperands } from "./named-operands";

/** `REG &= FIELD` mostly lacks its `~`. This tells where it is meant as it stands. */

/** Whether a value goes to other bits than these. */
function landsOutside(operand: Operand, mask: bigint): boolean {
  const { shift } = operand;
  const bits = landedBits(operand) ?? (shift !== undefined && shift > 0 ? 1n << BigInt(shift) : 0n);
  return bits !== 0n && (bits & mask) === 0n;
}

/** A run-time value that no shift places, so it may fill any field. */
function isUnplaced({ value, moved }: Operand): boolean {
  return value.constant === undefined && !moved;
}

/** `&= FLAG` clears a flag that a 1 clears. A bit that the SVD lacks, among such flags, is most likely one more. */
function mayBeFlag(register: Register, mask: bigint): boolean {
  const flags = maskOfAll(fieldsWith(register, "oneToClear"));
  return (flags & mask) !== 0n || (flags !== 0n && (maskOfAll(register.documented) & mask) === 0n);
}

/** The next write ORs a value into another wide field, which only this one has cleared for it. */
function makesRoom(access: Access, keptBits: bigint, accesses: readonly Access[]): boolean {
  const next = accesses
    .slice(accesses.indexOf(access) + 1)
    .find(({ register, bits, via }) => bits && via !== "copy" && register.family === access.register.family);
  if (next?.node.kind !== "assign" || next.node.operator !== "|=") return false;
  const placed = next.operands.filter(
    ({ sense, value, moved }) => sense === "set" && value.constant === undefined && moved,
  );
  const isElsewhere = ({ shift }: Operand): boolean =>
    next.register.fields.some((field) => field.lsb === shift && field.width > 1 && (maskOf(field) & keptBits) === 0n);
  // In a register of two numbers, keeping one is the way to clear the other.
  const [other, ...more] = next.register.fields.filter((field) => (maskOf(field) & keptBits) === 0n);
  const values = next.operands.filter(({ sense }) => sense === "set");
  const isForOther = ({ value, shift }: Operand): boolean => value.constant === undefined && shift === other?.lsb;
  if (countBits(keptBits) > 1 && more.length === 0 && values.length > 0 && values.every(isForOther)) return true;
  // A bare `<< 8` may move a value that is in place already on to the next channel, and so names no field.
  const isAimed = placed.some(({ limit }) => limit !== undefined) || namedOperands(next, "position").length > 0;
  return isAimed && placed.length > 0 && placed.every(isElsewhere);
}

/** Keeping some fields and writing others anew is sound. Writing into the fields that were kept is not. */
function writesOthersAnew(access: Access, first: Operand, keptBits: bigint): boolean {
  const { register, operands, node, bits } = access;
  if (!bits) return false;
  const values = operands.filter(({ sense, value }) => sense === "set" && value.constant !== 0n);
  if (values.some(({ inverted, limit }) => inverted || (limit !== undefined && (limit & keptBits) === 0n))) return true;
  // `value | (REG & FIELD)` is how one field is carried over into a new value.
  const comesFirst = ({ site }: Operand): boolean => site.first < first.site.first && rootOf(site) === rootOf(node);
  if (values.some((each) => isUnplaced(each) && comesFirst(each))) return true;
  // A whole value that nothing places does not go into one bit.
  if (countBits(keptBits) === 1 && keptBits > 1n && values.some(isUnplaced)) return true;
  if (first.shift !== 0) return false;

  const elsewhere = values.filter((each) => landsOutside(each, keptBits));
  if (elsewhere.length > 0 && values.every((each) => elsewhere.includes(each) || isUnplaced(each))) return true;
  const writable = maskOfAll(register.fields.filter((field) => field.access !== "read-only"));
  const losesNothing =
    !operands.some(({ sense }) => sense === "set") && register.fields.length > 1 && (writable & ~keptBits) === 0n;
  return losesNothing || (bits.kept & ~keptBits) !== 0n;
}

/** `REG = REG & FIELD` between plain writes of constants to its peripheral, or `&=` beside `= 0`, resets all but that field. */
function isPartOfReset(access: Access, keptBits: bigint, accesses: readonly Access[]): boolean {
  const { node, operands, register } = access;
  if (node.kind !== "assign" || operands.some(({ sense }) => sense !== "keep")) return false;
  const at = accesses.indexOf(access);
  const written = [accesses[at - 1], accesses[at + 1]].map((other) =>
    other?.kind === "write" && other.register.peripheral === register.peripheral ? other.value?.constant : undefined,
  );
  if (node.operator === "=") return !written.includes(undefined);
  // Where a setting follows, the field was to be cleared for it.
  const isSetLater = accesses.slice(at + 1).some((other) => other.register === register && other.bits);
  return countBits(keptBits) > 1 && written.includes(0n) && !isSetLater;
}

/** One write sets some bits and the next clears just those, so both mean the same bits, however they are written. */
export function isHalfOfPulse(access: Access, accesses: readonly Access[]): boolean {
  const at = accesses.indexOf(access);
  const undoes = (first: Access | undefined, second: Access | undefined): boolean =>
    !!first?.bits?.ones &&
    first.register === second?.register &&
    first.bits.zeros === 0n &&
    second.bits?.zeros === first.bits.ones &&
    second.bits.ones === 0n;
  return undoes(access, accesses[at + 1]) || undoes(accesses[at - 1], access);
}

/** `first` is the first of the masks that the access keeps, and `accesses` are those of its function. */
export function keepsOnPurpose(access: Access, first: Operand, keptBits: bigint, accesses: readonly Access[]): boolean {
  return (
    (allOnes(access.register.size) & ~keptBits) === 0n ||
    mayBeFlag(access.register, keptBits) ||
    writesOthersAnew(access, first, keptBits) ||
    makesRoom(access, keptBits, accesses) ||
    isPartOfReset(access, keptBits, accesses)
  );
}
