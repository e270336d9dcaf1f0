import { countBits } from "../../../svd/bits";
import type { Access } from "../../registers/access/model";
import { isOwn, isUnmoved, namedOperands, type NamedOperand } from "../evidence/named-operands";
import { useName } from "../fixes/edits";
import { constantFor } from "../fixes/names";
import { definedHere } from "../related";
import type { Fix, Rule } from "../rule";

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

export const positionAsMask: Rule = {
  name: "position-as-mask",
  severity: "warning",
  summary: "A field's position is used where its mask is meant.",
  anyRegister: true,
  *access(access) {
    for (const operand of namedOperands(access, "position")) {
      if (!servesAsMask(operand, access)) continue;
      const { constant } = operand.named;
      yield {
        at: operand.site,
        message: `${constant.name} is the position of ${constant.fieldName}, the number ${operand.value.constant}, but is used as a mask.`,
        fixes: [useMask(operand)],
        related: [definedHere(constant)],
      };
    }
  },
};
