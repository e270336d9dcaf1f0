import { formatHex, lowestBit, maskOf } from "../../../svd/bits";
import type { BitRange } from "../../../svd/model";
import { namesake, unsignedOf } from "../../registers/headers/constants/families";
import type { Constant } from "../../registers/register";
import { bitsText, maskText } from "../../wording/registers";
import { disagreeing } from "../evidence/header-fields";
import type { FieldList } from "../evidence/header/field-lists";
import { fix, replace } from "../fixes/edits";
import { definedHere } from "../related";
import type { Fix, Rule } from "../rule";
import { misbuilt } from "./parts/shifted-by";
import { strayValues } from "./parts/strays";

function correctPosition({ definition }: Constant, lsb: number): Fix | undefined {
  const numbers = definition.macro?.replacement.body.filter(({ kind }) => kind === "number") ?? [];
  const [only] = numbers;
  return fix(`Make it ${lsb}`, [
    replace(numbers.length === 1 ? only : undefined, only?.text.replace(/^(0x[\da-f]+|\d+)/i, String(lsb))),
  ]);
}

/** A mask that was copied from its neighbour is still shifted by the neighbour's position. */
function correctMask({ definition }: Constant, position: Constant, { fields }: FieldList): Fix | undefined {
  const borrowed = definition.macro?.replacement.body.find(
    ({ text }) =>
      text !== position.name &&
      fields.some(({ constants }) => constants.some(({ name, role }) => name === text && role === "position")),
  );
  return fix(`Shift by ${position.name}`, [replace(borrowed, position.name)]);
}

/** The one that differs from the documented field is wrong, or else the later one. */
function blamesMask(mask: Constant, position: Constant, known: BitRange | undefined): boolean {
  if (known && maskOf(known) === unsignedOf(mask.definition)) return false;
  if (known && BigInt(known.lsb) === position.definition.constant) return true;
  return mask.definition.range.start > position.definition.range.start;
}

export const maskShiftMismatch: Rule = {
  name: "mask-shift-mismatch",
  severity: "warning",
  summary: "A field's mask and its position disagree.",
  definition: misbuilt,
  *fields(list, header) {
    yield* strayValues(list, header);
    for (const field of list.basis === "paragraph" ? [] : list.fields) {
      const pair = disagreeing(field);
      if (!pair) continue;
      const { mask, position } = pair;
      const bits = unsignedOf(mask.definition) ?? 0n;
      const known = namesake(list.documented, field.name);
      const isMaskWrong = blamesMask(mask, position, known);
      yield {
        at: (isMaskWrong ? mask : position).definition.range,
        message: `${mask.name} is ${formatHex(bits, 8)}, ${maskText(bits)}, but ${position.name} is ${position.definition.constant}.${known ? ` ${field.name} is documented at ${bitsText(known)}.` : ""}`,
        fixes: [isMaskWrong ? correctMask(mask, position, list) : correctPosition(position, lowestBit(bits))],
        related: [definedHere(isMaskWrong ? position : mask)],
      };
    }
  },
};
