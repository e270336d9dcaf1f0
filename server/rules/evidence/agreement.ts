import { maskOf } from "../../../svd/bits";
import { macrosOf } from "../../c/semantics/value";
import type { Access } from "../../registers/access/model";
import { svdWithStem } from "../../registers/join/stems";
import { areAlike, keyOf } from "../../registers/names/words";
import { doubtful, FIRM, type Ground } from "./grounds";
import { haveOneSubject } from "./likeness";

/** An address decides which register it is. Code for another chip has other registers there, and its names show that. */

const ANOTHER_CHIP = doubtful("The code names this otherwise than the SVD, so it may be for another chip.");

/** The code calls it by the name of another of the SVD's registers. */
function isNamedAsAnother({ place, register }: Access): boolean {
  const [first] = register.svd;
  const name = macrosOf(place)[0]?.macro.name;
  const meant = first && name ? svdWithStem(register.chip.devices, keyOf(name)).flat() : [];
  return meant.length > 0 && meant.every(({ name }) => name !== first?.name);
}

/** One of its own constants lies on fields of quite other names. */
function hasOtherFields({ operands, register }: Access): boolean {
  return operands.some(({ named }) => {
    if (named?.register !== register || named.constant.tie !== "name" || named.constant.guessed) return false;
    const { fieldName, bits } = named.constant;
    const there = register.documented.filter((field) => field.source === "svd" && (maskOf(field) & bits) !== 0n);
    const number = /\d+$/.exec(fieldName)?.[0];
    const isSame = ({ name }: { name: string }): boolean =>
      areAlike(name, fieldName) || haveOneSubject(name, fieldName) || (!!number && name.endsWith(number));
    return there.length === 1 && !there.some(isSame);
  });
}

/** That the code means the register which the SVD has at its address. */
export function agreementOf(access: Access): Ground {
  return access.register.svd.length > 0 && (isNamedAsAnother(access) || hasOtherFields(access)) ? ANOTHER_CHIP : FIRM;
}
