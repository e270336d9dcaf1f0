import { formatAddress, formatRange, maskOf, overlaps } from "../../../svd/bits";
import { registersAt } from "../../../svd/lookup";
import type { Field as SvdField, Register as SvdRegister } from "../../../svd/model";
import { CORE_START, coreDevice, isCoreDevice } from "../facts/core";
import { namesake } from "../headers/constants/families";
import type { Field } from "../model";
import { withoutDigits } from "../names/words";
import type { HeaderField } from "../register";

/** Where the SVD, the header and the core's description disagree, the better founded is taken, and a note says so. */

const MOST_NAMED = 4;

function some(names: readonly string[]): string {
  return names.slice(0, MOST_NAMED).join(", ") + (names.length > MOST_NAMED ? " and more" : "");
}

/** The architecture's register at the same place, if the SVD has any of that one's fields elsewhere. */
export function overruledByCore(register: SvdRegister): { core: SvdRegister; note: string } | undefined {
  const {
    address,
    size,
    fields,
    peripheral: { device },
  } = register;
  const architecture =
    address >= CORE_START && device.hasAddresses && !isCoreDevice(device) ? coreDevice(device.cpu?.name) : undefined;
  const core =
    architecture && registersAt(architecture, address).find((each) => each.address === address && each.size === size);
  const isMisplaced = (field: SvdField): boolean =>
    (namesake(core?.fields ?? [], field.name) ?? field).lsb !== field.lsb;
  const misplaced = fields.filter(isMisplaced).map(({ name }) => name);
  if (!core || misplaced.length === 0) return undefined;
  return { core, note: `The SVD misplaces ${some(misplaced)}. These fields are the Arm architecture's.` };
}

/** Its mask and its position bear each other out. */
function isSure({ constants, lsb, widthUnknown }: HeaderField): boolean {
  const hasPosition = constants.some(
    ({ role, definition }) => role === "position" && definition.constant === BigInt(lsb),
  );
  return hasPosition && !widthUnknown && constants.some(({ role }) => role.endsWith("mask"));
}

/** One field of the SVD's over several of the header's, which are not just its numbered bits. */
function isLump(field: Field, sure: readonly HeaderField[]): boolean {
  const inside = sure.filter((each) => overlaps(each, field));
  const isPiece = ({ name, width }: HeaderField): boolean =>
    width === 1 && withoutDigits(name) === withoutDigits(field.name);
  const isApart = (each: HeaderField): boolean =>
    (each.bits & ~maskOf(field)) === 0n && !inside.some((other) => other !== each && overlaps(other, each));
  return (
    inside.length > 1 &&
    field.enumeratedValues.length === 0 &&
    !namesake(sure, field.name) &&
    inside.every(isApart) &&
    !inside.every(isPiece)
  );
}

/**
 * The SVD's fields, less those that it lumps together, and with those that it misplaces moved. Drivers are built on the
 * header, so its mistakes are found sooner. `isInAnyInstance` tells a field that another instance has where the header does.
 */
export function settledByHeader(
  documented: readonly Field[],
  header: readonly HeaderField[],
  isInAnyInstance: (field: HeaderField) => boolean,
): { fields: Field[]; notes: string[] } {
  const sure = header.filter(isSure);
  const lumps = documented.filter((field) => field.source === "svd" && isLump(field, sure));
  const moves = new Map<Field, HeaderField>();
  for (const field of documented) {
    const own = field.source === "svd" ? namesake(sure, field.name) : undefined;
    const isClear = own && !overlaps(own, field) && !sure.some((other) => other !== own && overlaps(other, own));
    if (own && isClear && !isInAnyInstance(own)) moves.set(field, own);
  }
  const isCovered = (field: Field): boolean => [...moves.values()].some((own) => overlaps(own, field));
  // A field that the header lacks bears the SVD out, if the header would put another on top of it.
  if (documented.some((field) => !moves.has(field) && isCovered(field))) moves.clear();
  const fields = documented
    .filter((field) => !lumps.includes(field))
    .map((field) => ({ ...field, lsb: (moves.get(field) ?? field).lsb, width: (moves.get(field) ?? field).width }));
  const moved = [...moves.keys()].map((field) => `${field.name} at ${formatRange(field)}`);
  const notes = [
    ...(lumps.length > 0 ? [`The header's fields stand in for the SVD's ${some(lumps.map(({ name }) => name))}.`] : []),
    ...(moved.length > 0 ? [`The SVD has ${some(moved)}. The header's bits are shown.`] : []),
  ];
  return { fields, notes };
}

/** For a register that the SVD has under the same name at another address. */
export function displacementNote(svd: readonly SvdRegister[], address: bigint | undefined): string[] {
  const [first] = svd;
  if (!first?.peripheral.device.hasAddresses || address === undefined) return [];
  if (svd.some((each) => each.address <= address && address < each.address + BigInt(each.size / 8))) return [];
  return [`The SVD has ${first.name} at ${formatAddress(first.address)}, and not at this address.`];
}
