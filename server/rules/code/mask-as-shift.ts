import { formatHex, lowestBit } from "../../../svd/bits";
import { namedOperands } from "../evidence/named-operands";
import { useName } from "../fixes/edits";
import { constantFor } from "../fixes/names";
import { misnamed } from "../headers/parts/names";
import { definedHere } from "../related";
import type { Rule } from "../rule";

export const maskAsShift: Rule = {
  name: "mask-as-shift",
  severity: "warning",
  summary: "A field's mask is used as the amount of a shift.",
  anyRegister: true,
  definition: (definition, header) => misnamed(definition, header, "position"),
  *access(access) {
    for (const operand of namedOperands(access, "mask", "unshifted-mask")) {
      const { constant, register } = operand.named;
      const lsb = lowestBit(constant.bits);
      if (operand.sense !== "shift" || operand.within?.sense === "shift" || operand.value.constant === BigInt(lsb))
        continue;
      const position = constantFor(register, constant.fieldName, "position")?.name;
      yield {
        at: operand.site,
        message: `${constant.name} is the mask of ${constant.fieldName}, ${formatHex(operand.value.constant ?? 0n, 8)}, but is used as a shift. The field is at bit ${lsb}.`,
        fixes: [useName(operand, position ?? String(lsb), !!position)],
        related: [definedHere(constant)],
      };
    }
  },
};
