import { countBits } from "../../../svd/bits";
import type { Value } from "../../c/semantics/value";
import type { Access } from "../../registers/access/model";
import { widthOfRow } from "../evidence/lanes";
import { isOwn, isUnmoved, namedOperands, type NamedOperand } from "../evidence/named-operands";
import { hasBitPerInterrupt, isInterruptNumber, isTakenAsBits, useAsNumber } from "../evidence/unit-numbers";
import { fix, operandText, replace, textOfValue, useName, withBrackets, written } from "../fixes/edits";
import { constantFor } from "../fixes/names";
import { misnamed } from "../headers/parts/names";
import { definedHere } from "../related";
import type { Fix, Report, Rule } from "../rule";

function servesAsMask(operand: NamedOperand, { register, kind, part }: Access): boolean {
  const { sense, limit } = operand;
  if (sense === "shift") return false;
  if (sense === "test" || sense === "limit" || sense === "keep" || sense === "clear") return true;
  if (!isUnmoved(operand) || part || (sense === "compare" && limit === undefined)) return false;
  // A bit's number is a fair value for a register that selects a bit.
  return sense === "toggle" || isOwn(operand, register) || kind === "modify";
}

function useMask(operand: NamedOperand): Fix | undefined {
  const { constant, register } = operand.named;
  const isOneBit = countBits(constant.bits) === 1;
  const mask = constantFor(register, constant.fieldName, isUnmoved(operand) ? "mask" : "unshifted-mask");
  // Where a wide field is being set, one of its values may have been meant.
  if (mask) return useName(operand, mask.name, isOneBit || operand.sense !== "set");
  return isOneBit && isUnmoved(operand) ? useName(operand, `(1u << ${constant.name})`) : undefined;
}

/** `POSITION << 1`, for `1 << POSITION`. */
function* shiftedItself(operand: NamedOperand, { register, kind }: Access): Generator<Report> {
  const { value, site, sense, named } = operand;
  const shift = value.parent;
  if (sense === "shift" || site !== value || shift?.kind !== "binary" || shift.operator !== "<<") return;
  const one = shift.right;
  if (shift.left !== value || one.constant !== 1n || textOfValue(one)?.startsWith("1") !== true) return;
  if (!isOwn(operand, register) && kind === "write") return;
  const { constant } = named;
  yield {
    at: shift,
    message: `${constant.name} is the position of ${constant.fieldName}, the number ${value.constant}, so it belongs on the right of <<.`,
    fixes: [
      fix("Swap the operands", [replace(written(value), textOfValue(one)), replace(written(one), constant.name)]),
    ],
    related: [definedHere(constant)],
  };
}

/** A pin's position is also its number, which a register that has no bit for each pin may take as a channel. */
function isPinNumber(operand: NamedOperand, { register }: Access): boolean {
  if (operand.sense !== "set" || isOwn(operand, register) || register.fields.length === 0) return false;
  return widthOfRow(operand.named.register) === 1 && widthOfRow(register) === undefined;
}

function* positions(access: Access): Generator<Report> {
  for (const operand of namedOperands(access, "position")) {
    yield* shiftedItself(operand, access);
    if (!servesAsMask(operand, access) || isPinNumber(operand, access)) continue;
    const { constant } = operand.named;
    yield {
      at: operand.site,
      message: `${constant.name} is the position of ${constant.fieldName}, the number ${operand.value.constant}, but is used as a mask.`,
      fixes: [useMask(operand)],
      related: [definedHere(constant)],
    };
  }
}

function shiftOneBy(number: Value, amount = operandText(number)): Fix | undefined {
  return fix("Shift 1 by it", [replace(withBrackets(number), amount && `(1u << ${amount})`)]);
}

/** `NVIC->ISER[0] = TIM2_IRQn`. */
function* interruptNumbers(access: Access): Generator<Report> {
  const { register, terms, operands } = access;
  if (!hasBitPerInterrupt(register)) return;
  for (const { value, site, sense, moved } of [...terms, ...operands]) {
    if (sense === "shift" || sense === "limit" || moved || !isInterruptNumber(value)) continue;
    const isInFirstWord = value.constant !== undefined && value.constant < 32n;
    const text = operandText(site);
    yield {
      at: site,
      message: `${textOfValue(site) ?? "This"} is an interrupt's number, but ${register.name} takes one bit for each interrupt.`,
      fixes: [shiftOneBy(site, isInFirstWord || value.kind === "binary" ? text : text && `(${text} & 31)`)],
    };
  }
}

/** A number that picks a unit or a bit elsewhere in the function is used as that unit's bit. */
function* unitNumbers(access: Access, accesses: readonly Access[]): Generator<Report> {
  for (const operand of access.operands) {
    if (operand.named || !isTakenAsBits(operand, access)) continue;
    const use = useAsNumber(operand.value, accesses);
    const name = use && textOfValue(operand.site);
    if (!name) continue;
    yield {
      at: operand.site,
      message: `${name} is a number, which this function uses ${use.as === "index" ? "as an index" : "as a shift"} for ${use.access.register.name}, but here it is used as a mask.`,
      fixes: [shiftOneBy(operand.site)],
    };
  }
}

export const positionAsMask: Rule = {
  name: "position-as-mask",
  severity: "warning",
  summary: "A field's position, or the number of an interrupt or a unit, is used where its mask is meant.",
  anyRegister: true,
  definition: (definition, header) => misnamed(definition, header, "mask"),
  *access(access, { accesses }) {
    yield* positions(access);
    if (access.guessed) return;
    yield* interruptNumbers(access);
    yield* unitNumbers(access, accesses);
  },
};
