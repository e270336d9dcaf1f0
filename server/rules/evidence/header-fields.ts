import { lowestBit, rangeOf } from "../../../svd/bits";
import type { Range } from "../../c/lines";
import { writtenToken } from "../../c/preprocess/expand";
import type { Member } from "../../c/semantics/types";
import { unsignedOf } from "../../registers/headers/constants/families";
import type { Constant, HeaderField } from "../../registers/register";

/** What the rules on a header's definitions share. */

/** A field's mask and position, if they do not agree. One rule reports that, and the others leave the field alone. */
export function disagreeing({ constants }: HeaderField): { mask: Constant; position: Constant } | undefined {
  const position = constants.find(({ role }) => role === "position");
  const mask = constants.find(({ role, definition }) => {
    const bits = role === "mask" ? unsignedOf(definition) : undefined;
    // A mask of several lines, with gaps between them, is given the position 0.
    if (bits && !rangeOf(bits) && position?.definition.constant === 0n) return false;
    return !!bits && BigInt(lowestBit(bits)) !== position?.definition.constant;
  });
  return mask && position && { mask, position };
}

export function hasPosition({ constants }: HeaderField): boolean {
  return constants.some(({ role }) => role === "position");
}

export function nameRange({ name }: Member): Range | undefined {
  return name && writtenToken(name);
}
