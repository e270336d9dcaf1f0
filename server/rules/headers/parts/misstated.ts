import { overlaps, sameBits } from "../../../../svd/bits";
import type { BitRange } from "../../../../svd/model";
import { namesake } from "../../../registers/headers/constants/families";
import { bitsText } from "../../../wording/registers";
import { doubtful, FIRM } from "../../evidence/grounds";
import { disagreeing } from "../../evidence/header-fields";
import { isBorneOut } from "../../evidence/header/against-svd";
import type { FieldList } from "../../evidence/header/field-lists";
import { placementOf } from "../../evidence/header/placement";
import { statedBitsOf } from "../../evidence/header/stated";
import type { WrittenField } from "../../evidence/header/written-fields";
import { moveField } from "../../fixes/definitions";
import type { Report } from "../../rule";

/** The part of layout-mismatch that holds a mask against the comment beside it. */

/** `Bit 4` may give only the first bit of a wider field. */
function agrees(field: WrittenField, stated: BitRange): boolean {
  if (field.isBare && field.constants[0]?.role === "mask" && field.lsb === stated.lsb && field.width < stated.width)
    return true;
  return sameBits(field, stated) || ((stated.width === 1 || !!field.widthUnknown) && stated.lsb === field.lsb);
}

export function* misstated(list: FieldList): Generator<Report> {
  const commented = list.fields.flatMap((field) => {
    // A plain number may be a value for the bits that its comment names.
    const isPlaced = !field.isBare || placementOf(field.definition)?.kind !== "hex";
    const stated = disagreeing(field) || !isPlaced ? undefined : statedBitsOf(field);
    // `BR_1`, with the comment "Bit 1", counts from the start of its field.
    const isRelative =
      stated?.width === 1 && new RegExp(`\\D${stated.lsb}$`).test(field.name) && field.lsb !== stated.lsb;
    return stated && !isRelative ? [{ field, stated }] : [];
  });
  const differing = commented.filter(({ field, stated }) => !agrees(field, stated));
  // Where many comments differ, they are about something else.
  for (const { field, stated } of differing.length * 4 > commented.length ? [] : differing) {
    if (isBorneOut(field, list) || namesake(list.documented, field.name)) continue;
    const others = list.fields.filter((other) => other !== field && !other.name.startsWith(`${field.name}_`));
    const collides = (range: BitRange): boolean => others.some((other) => overlaps(other, range));
    if (collides(stated) && !collides(field)) continue;
    const isWrong = collides(field) && !collides(stated);
    yield {
      at: field.definition.range,
      message: `${field.definition.name} is ${bitsText(field)}, but its comment says ${bitsText(stated)}.`,
      restsOn: [isWrong ? FIRM : doubtful("Either may be wrong.")],
      fixes: [moveField(field, stated)],
    };
  }
}
