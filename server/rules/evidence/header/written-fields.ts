import { allOnes, lowestBit, maskOf, rangeOf, spanOfMask } from "../../../../svd/bits";
import {
  namesake,
  readFamilies,
  splitSuffix,
  type Candidate,
  type NamedRange,
} from "../../../registers/headers/constants/families";
import { areBitNumbers } from "../../../registers/headers/constants/roles";
import type { Definition } from "../../../registers/headers/definitions";
import { ABOUT_REGISTER } from "../../../registers/names/spellings";
import type { HeaderField, Role } from "../../../registers/register";
import { placementOf } from "./placement";

/**
 * A field where the header writes it. The register map moves a bare name to where the SVD has that field, which suits a
 * hover and would hide the mistake from a rule.
 */
export interface WrittenField extends HeaderField {
  /** The definition that gives its bits. */
  readonly definition: Definition;
  /** It is one definition under the field's bare name, so it may as well be a value of some field. */
  readonly isBare: boolean;
}

type Bits = Pick<HeaderField, "bits" | "widthUnknown"> & { readonly role: Role };

function bitsOfBare(definition: Definition, known: NamedRange | undefined, bitNumbers: boolean): Bits | undefined {
  const placement = placementOf(definition);
  if (!placement) return undefined;
  if (placement.kind === "decimal")
    return bitNumbers ? { bits: 1n << placement.number, widthUnknown: true, role: "position" } : undefined;
  if (placement.kind === "builder") {
    const { bits } = placement;
    if (bits === undefined) return { bits: 1n << BigInt(placement.shift ?? 0), widthUnknown: true, role: "builder" };
    return rangeOf(bits) && { bits, role: "builder" };
  }
  const { bits } = placement;
  // A plain number under a field's name may be its position, or its mask before the shift.
  const isUnshifted =
    placement.kind === "hex" &&
    !!known &&
    bits !== maskOf(known) &&
    (bits === BigInt(known.lsb) || (known.width > 1 && bits === allOnes(known.width)));
  const isValue = placement.kind === "shifted" && lowestBit(bits) !== placement.shift;
  return rangeOf(bits) && !isUnshifted && !isValue ? { bits, role: "mask" } : undefined;
}

/** In the order of their definitions. */
export function writtenFields(
  candidates: readonly Candidate[],
  known: readonly NamedRange[],
  whole: string,
): WrittenField[] {
  const { fields, loose } = readFamilies(candidates, known, whole);
  const bitNumbers = fields.length === 0 && areBitNumbers(loose, 32) && loose.length > 2;
  const families = fields.flatMap((field): WrittenField[] => {
    const constant = field.constants.find(({ role }) => role.endsWith("mask")) ?? field.constants[0];
    return constant ? [{ ...field, definition: constant.definition, isBare: false }] : [];
  });
  const bare = loose.flatMap(({ definition, rest: name, tie }): WrittenField[] => {
    const documented = namesake(known, name);
    const found = documented || !splitSuffix(name) ? bitsOfBare(definition, documented, bitNumbers) : undefined;
    // Beside fields that have families, a plain number is the register's offset, its reset value or the like.
    const isPlain = placementOf(definition)?.kind === "hex";
    if (!found || (!documented && isPlain && (fields.length > 0 || ABOUT_REGISTER.includes(name.toUpperCase()))))
      return [];
    const { role, bits, widthUnknown } = found;
    const constants = [{ name: definition.name, definition, role, fieldName: name, bits, tie }];
    return [{ name, ...spanOfMask(bits), bits, widthUnknown, constants, definition, isBare: true }];
  });
  return [...families, ...bare].sort((a, b) => a.definition.range.start - b.definition.range.start);
}
