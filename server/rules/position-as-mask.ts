import { lowestBit } from "../registers/families";
import { useName } from "./edits";
import { constantFor, definedHere, isOwn, isUnmoved, namedOperands } from "./meaning";
import type { Rule } from "./rule";

export const positionAsMask: Rule = {
  name: "position-as-mask",
  severity: "warning",
  summary: "A field's position is used where its mask is meant.",
  anyRegister: true,
  *access(access) {
    for (const operand of namedOperands(access, "position")) {
      const { constant, register } = operand.named;
      const { sense, value, limit } = operand;
      const isAnded = sense === "test" || sense === "limit" || sense === "keep" || sense === "clear";
      if (
        sense === "shift" ||
        (!isAnded && (!isUnmoved(operand) || access.part)) ||
        (sense === "compare" && limit === undefined)
      )
        continue;
      // A bit's number is a fair value for a register that selects a bit.
      if ((sense === "set" || sense === "compare") && !isOwn(operand, access.register) && access.kind !== "modify")
        continue;
      const role = isUnmoved(operand) ? "mask" : "unshifted-mask";
      const mask = constantFor(register, constant.fieldName, role)?.name;
      const isOneBit = constant.bits === 1n << BigInt(lowestBit(constant.bits));
      yield {
        at: operand.site,
        message: `${constant.name} is the position of ${constant.fieldName}, the number ${value.constant}, but is used as a mask.`,
        fixes: [
          useName(
            operand,
            mask ?? (isOneBit && role === "mask" ? `(1u << ${constant.name})` : undefined),
            !!mask && (isOneBit || sense !== "set"),
          ),
        ],
        related: [definedHere(constant)],
      };
    }
  },
};
