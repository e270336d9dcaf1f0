import { maskOf, overlaps } from "../../../svd/bits";
import type { Access, Bits } from "../../registers/access/model";
import { landedBits, touchedFields } from "../../registers/access/touched";
import type { Field } from "../../registers/model";
import type { Register } from "../../registers/register";
import { listOf } from "../../wording/text";
import { fix, operandText, repeatableText, replace, withBrackets } from "../fixes/edits";
import { maskExpression } from "../fixes/names";
import { describedHere } from "../related";
import type { Fix, Rule } from "../rule";

/** Whether the write leaves some of the field's old bits beside new ones, where the field holds one number. */
function mixesWithOld(field: Field, { fields }: Register, bits: Bits): boolean {
  const mask = maskOf(field);
  if (field.width <= 1 || field.onWrite || field.access !== "read-write") return false;
  if (fields.some((other) => other !== field && overlaps(other, field))) return false;
  // A wide field with no named values may be a set of bits, one for each pin or channel.
  const isNumber = field.width <= 4 || field.enumeratedValues.length > 0 || (bits.runtime & mask) !== 0n;
  return isNumber && (bits.kept & mask) !== 0n && ((bits.ones | bits.runtime) & mask) !== 0n;
}

/** A mask that is not known may clear anything. */
function mayClear({ bits, operands }: Access, mask: bigint): boolean {
  if (!bits) return false;
  return (bits.kept & mask) === 0n || operands.some((each) => each.sense === "clear" && landedBits(each) === undefined);
}

/** Clears `fields`, and every other that the line gives a number: to mend one of them would leave the line half right. */
export function clearFirst(access: Access, name: string, fields: readonly Field[]): Fix | undefined {
  const { register, node, value, place } = access;
  if (node.kind !== "assign" || !value) return undefined;
  const others = touchedFields(access).filter(
    (field) => field.width > 1 && !field.onWrite && !fields.some((each) => overlaps(each, field)),
  );
  const all = [...fields, ...others].sort((a, b) => a.lsb - b.lsb);
  const [target, operand] = [repeatableText(place), operandText(value)];
  const cleared = target && operand && `(${target} & ~${maskExpression(register, all)}) | ${operand}`;
  const names = listOf([name, ...others.map((field) => field.name)]);
  return fix(`Clear ${names} first`, [replace(node.token, "="), replace(withBrackets(value), cleared)]);
}

export const fieldNotCleared: Rule = {
  name: "field-not-cleared",
  severity: "info",
  summary: "|= puts a value into a wide field that has not been cleared.",
  *access(access, { accesses }) {
    const { register, node, bits, value, via } = access;
    if (via !== "lvalue" || node.kind !== "assign" || node.operator !== "|=" || !bits || !value || access.part) return;
    if (access.operands.some(({ shift }) => shift === undefined)) return;
    const earlier = accesses
      .slice(0, accesses.indexOf(access))
      .filter((other) => other.register.family === register.family && other.via !== "copy");
    const field = touchedFields(access).find(
      (each) =>
        mixesWithOld(each, register, bits) && !earlier.some((other) => mayClear(other, maskOf(each) & bits.kept)),
    );
    if (!field) return;
    yield {
      at: node,
      message: `${field.name} has ${field.width} bits and is not cleared first, so the result depends on what it held.`,
      fixes: [clearFirst(access, field.name, [field])],
      related: [describedHere(field)],
    };
  },
};
