import { countBits, maskOfAll } from "../../../../svd/bits";
import { isWithin, rootOf, withoutCasts, type Value, type ValueOf } from "../../../c/semantics/value";
import type { Access, Operand } from "../../../registers/access/model";
import { splitSuffix } from "../../../registers/headers/constants/families";
import { CONTROL_WORDS, FLAG_WORDS } from "../../../registers/names/spellings";
import { maskText } from "../../../wording/registers";
import { mayActOnWrite } from "../../evidence/flags";
import { keepsOnPurpose } from "../../evidence/keeping";
import { widthOfRow } from "../../evidence/lanes";
import { bitsPicked } from "../../evidence/plain-masks";
import { addComplement, fix, operandText, replace, textOfValue, withBrackets } from "../../fixes/edits";
import { constantFor } from "../../fixes/names";
import { definedHere } from "../../related";
import type { Fix, Report } from "../../rule";

/** The part of wrong-complement that has no field's mask to go by. */

/** So few bits are not a pattern for the whole register. */
function areFew(count: number | undefined, { register }: Access): boolean {
  return count !== undefined && count <= Math.max(register.size / 8, 2);
}

/** How many bits a `~` leaves out. */
function bitsUnder({ operand }: ValueOf<"unary">): number | undefined {
  return operand.constant === undefined ? bitsPicked(operand) : countBits(BigInt.asUintN(64, operand.constant));
}

/** The one mask that is ANDed with the register's old value. */
function soleKeepMask({ operands, node }: Access): { first: Operand; whole: Value } | undefined {
  const masks = operands.filter(({ sense, within }) => (sense === "keep" || sense === "clear") && !within);
  const [first] = masks;
  if (first?.sense !== "keep" || node.kind !== "assign" || rootOf(first.site) !== rootOf(node)) return undefined;
  let whole = first.site;
  while (whole.parent && whole.parent !== node && !(whole.parent.kind === "binary" && whole.parent.operator === "&"))
    whole = whole.parent;
  return masks.every(({ site }) => isWithin(site, whole)) ? { first, whole } : undefined;
}

/** One setting may be kept while the next write fills the rest of the register. A pin's setting is not. */
function fillsOthersNext(access: Access, kept: bigint | undefined, accesses: readonly Access[]): boolean {
  const { register } = access;
  const next = accesses.slice(accesses.indexOf(access) + 1).find((each) => each.register === register && each.bits);
  if (kept === undefined || !next?.bits || (next.bits.ones & kept) !== 0n || widthOfRow(register)) return false;
  return (
    countBits(kept) > 1 || next.operands.some(({ sense, value }) => sense === "set" && value.constant === undefined)
  );
}

/** `&= (1 << n)`. */
export function* clearsAllButNumber(access: Access, accesses: readonly Access[]): Generator<Report> {
  const { register, operands } = access;
  const mask = soleKeepMask(access);
  const count = mask && bitsPicked(mask.whole);
  if (!mask || !areFew(count, access) || operands.some(({ named, sense }) => named && sense === "keep")) return;
  const { first, whole } = mask;
  if (mayActOnWrite(register, whole.constant ?? -1n)) return;
  if (count !== 0 && keepsOnPurpose(access, first, whole.constant ?? 0n, accesses)) return;
  if (count && fillsOthersNext(access, whole.constant, accesses)) return;
  const zero = withoutCasts(whole);
  yield count === 0
    ? {
        at: whole,
        message: `${textOfValue(whole)} is 0, so this clears every bit of ${register.name}.`,
        fixes: [zero.kind === "binary" ? clearOneBit(zero) : undefined],
      }
    : {
        at: whole,
        message: `This keeps ${whole.constant ? maskText(whole.constant) : "the bits of the mask"} and clears every other bit of ${register.name}.`,
        fixes: [addComplement(whole)],
      };
}

function clearOneBit(zero: ValueOf<"binary">): Fix | undefined {
  const amount = zero.operator === "<<" && operandText(zero.right);
  return fix("Clear only this bit", [replace(withBrackets(zero), amount ? `~(1u << ${amount})` : undefined)]);
}

/** `|= ~0x0F` and `|= ~(1 << n)`. */
export function* setsAllButNumber(access: Access): Generator<Report> {
  const { node, value, register } = access;
  const complement = value && withoutCasts(value);
  if (node.kind !== "assign" || node.operator !== "|=" || complement?.kind !== "unary" || complement.operator !== "~")
    return;
  const { operand } = complement;
  const count = bitsUnder(complement);
  if (!count || !areFew(count, access) || complement.token.origin) return;
  yield {
    at: complement,
    message: `This sets every bit of ${register.name} except ${operand.constant ? maskText(operand.constant) : "those of the mask"}.`,
    fixes: [fix("Clear these bits", [replace(node.token, "&=")]), fix("Drop the ~", [replace(complement.token, "")])],
  };
}

/** `&= MODE_OFF` and `&= ~MODE_OFF`, where that setting is 0. */
export function* clearsByZero({ node, value, register, operands }: Access): Generator<Report> {
  const [operand, ...others] = operands;
  if (node.kind !== "assign" || node.operator !== "&=" || !value || !operand || others.length > 0) return;
  const constant = operand.named?.register === register ? operand.named.constant : undefined;
  if (!constant || operand.value.constant !== 0n || textOfValue(operand.value) !== constant.name) return;
  const mask =
    constantFor(register, constant.fieldName, "mask") ??
    register.constants.find(({ name, definition }) => constant.name.startsWith(`${name}_`) && definition.constant);
  if (!mask || (constant.role !== "value" && constant.role !== "other") || splitSuffix(constant.name)?.clue === "mask")
    return;
  const effect = operand.sense === "keep" ? `clears every bit of ${register.name}` : "clears nothing";
  yield {
    at: value,
    message: `${constant.name} is a setting that is 0, so this ${effect}.`,
    fixes: [fix(`Clear ${mask.name}`, [replace(withBrackets(value), `~${mask.name}`)])],
    related: [definedHere(constant)],
  };
}

/** `CONTROL = ~BIT`, for `&=`. With flags, or with a bit for each pin, that may well be meant. */
export function* storesComplement(access: Access): Generator<Report> {
  const { node, value, register, kind } = access;
  const complement = value && withoutCasts(value);
  if (kind !== "write" || node.kind !== "assign" || complement?.kind !== "unary" || complement.operator !== "~") return;
  const count = bitsUnder(complement);
  const { fields, documented, description, name, size } = register;
  const hasGaps = documented.length > 2 && countBits(maskOfAll(fields)) < size && widthOfRow(register) === undefined;
  const isControl = CONTROL_WORDS.test(description) && !FLAG_WORDS.test(description);
  if (!count || !areFew(count, access) || !hasGaps || !isControl || mayActOnWrite(register, -1n)) return;
  yield {
    at: node,
    message: `This sets every other bit of ${name}, the reserved ones too.`,
    fixes: [fix("Clear only these bits", [replace(node.token, "&=")])],
  };
}
