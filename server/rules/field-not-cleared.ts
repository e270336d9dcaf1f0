import { maskOf } from "../../svd/bits";
import { touchedFields } from "../registers/access/accesses";
import { overlaps } from "../registers/merge";
import { fix, operandText, replace, textOfValue, written } from "./edits";
import { describedHere, maskExpression } from "./meaning";
import type { Rule } from "./rule";

export const fieldNotCleared: Rule = {
  name: "field-not-cleared",
  severity: "info",
  summary: "|= puts a value into a wide field that has not been cleared.",
  *access(access, { accesses }) {
    const { register, node, bits, value, place, via } = access;
    if (via !== "lvalue" || node.kind !== "assign" || node.operator !== "|=" || !bits || !value || access.part) return;
    if (access.operands.some(({ shift }) => shift === undefined)) return;
    const earlier = accesses
      .slice(0, accesses.indexOf(access))
      .filter((other) => other.register.family === register.family && other.via !== "copy");
    const field = touchedFields(access).find((each) => {
      const mask = maskOf(each);
      const isPartial = (bits.kept & mask) !== 0n && ((bits.ones | bits.runtime) & mask) !== 0n;
      const wasCleared = earlier.some(
        (other) =>
          other.bits &&
          ((other.bits.kept & mask & bits.kept) === 0n ||
            other.operands.some(
              ({ sense, shift, value }) => sense === "clear" && (shift === undefined || value.constant === undefined),
            )),
      );
      // A wide field with no named values may be a set of bits, one for each pin or channel.
      const isNumber = each.width <= 4 || each.enumeratedValues.length > 0 || (bits.runtime & mask) !== 0n;
      return (
        each.width > 1 &&
        !each.onWrite &&
        each.access === "read-write" &&
        isPartial &&
        isNumber &&
        !wasCleared &&
        !register.fields.some((other) => other !== each && overlaps(other, each))
      );
    });
    if (!field) return;
    const [target, operand] = [textOfValue(place), operandText(value)];
    const cleared =
      target && operand && !/\+\+|--|\w\(/.test(target)
        ? `(${target} & ~${maskExpression(register, [field])}) | ${operand}`
        : undefined;
    yield {
      at: node,
      message: `${field.name} has ${field.width} bits and is not cleared first, so the result depends on what it held.`,
      fixes: [fix(`Clear ${field.name} first`, [replace(node.token, "="), replace(written(value, true), cleared)])],
      related: [describedHere(field)],
    };
  },
};
