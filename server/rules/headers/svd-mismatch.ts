import { formatHex, maskOf, maskOfAll, overlaps, sameBits } from "../../../svd/bits";
import type { BitRange } from "../../../svd/model";
import type { Range } from "../../c/lines";
import type { Member } from "../../c/semantics/types";
import { namesake } from "../../registers/headers/constants/families";
import { bitFieldsOf } from "../../registers/headers/structs/bit-fields";
import type { Field } from "../../registers/model";
import { registersDeclaredBy } from "../../registers/named";
import { withoutDigits } from "../../registers/names/words";
import type { Constant, HeaderField, Register } from "../../registers/register";
import { bitsText } from "../../wording/registers";
import { disagreeing, hasPosition, nameRange } from "../evidence/header-fields";
import { describedHere } from "../related";
import type { Report, Rule } from "../rule";

/** The SVD's field of that name, if it lies elsewhere in every instance, and neither side merely splits the other's. */
function differing(register: Register, name: string, range: BitRange): Field | undefined {
  const field = namesake(register.documented, name);
  if (field?.source !== "svd" || register.guessed || sameBits(field, range)) return undefined;
  if (register.svd.some(({ fields }) => fields.some((each) => each.name === field.name && sameBits(each, range))))
    return undefined;
  const isSplit = (pieces: readonly (BitRange & { name: string })[], whole: BitRange): boolean =>
    maskOfAll(
      pieces.filter((each) => overlaps(each, whole) && withoutDigits(each.name).startsWith(withoutDigits(name))),
    ) === maskOf(whole);
  return isSplit(register.documented, range) || isSplit(register.headerFields, field) ? undefined : field;
}

/** How far the header has the register from where the SVD has it. */
function displacement({ svd: [svd], address, offset, guessed }: Register, start: number): number {
  if (!svd || guessed || offset === undefined) return 0;
  const byAddress = svd.peripheral.device.hasAddresses && address !== undefined;
  return byAddress ? Number(address - svd.address) : offset + start - svd.offset;
}

/** Where fields have positions, a mask without one in another file is some driver's own. */
function isDriversOwn(field: HeaderField, constant: Constant, { headerFields, declaration }: Register): boolean {
  const mostHavePositions = headerFields.filter(hasPosition).length * 2 >= headerFields.length;
  return !hasPosition(field) && mostHavePositions && constant.definition.range.source.path !== declaration?.path;
}

function fieldReport(at: Range, name: string, range: BitRange, known: Field): Report {
  return {
    at,
    message: `The header has ${name} at ${bitsText(range)}, and the SVD at ${bitsText(known)}.`,
    related: [describedHere(known)],
  };
}

function* misplacedMember(member: Member, register: Register, start: number): Generator<Report> {
  const [at, name, distance] = [nameRange(member), member.name?.text ?? "", displacement(register, start)];
  if (!at || distance === 0 || register.offset === undefined) return;
  // A member may be one byte or half of the SVD's register, under a name of its own.
  const isNamesake = register.svd[0]?.name.toUpperCase().endsWith(name.toUpperCase());
  if (distance > 0 && distance < register.size / 8 && !isNamesake) return;
  const [own, described] = [register.offset, register.offset - distance].map((each) => formatHex(BigInt(each), 8));
  yield {
    at,
    message: `The header has ${name} at offset ${own}, and the SVD at ${described}.`,
    related: [describedHere(register)],
  };
}

export const svdMismatch: Rule = {
  name: "svd-mismatch",
  severity: "info",
  summary: "A header's offset, position or width differs from the SVD's.",
  *constants(register) {
    for (const field of register.headerFields) {
      const constant = field.constants.find(({ role }) => role === "mask") ?? field.constants[0];
      if (!constant || field.widthUnknown || disagreeing(field) || isDriversOwn(field, constant, register)) continue;
      const known = differing(register, field.name, field);
      if (known) yield fieldReport(constant.definition.range, `${register.name}.${field.name}`, field, known);
    }
  },
  *record(record, { registerMap }) {
    const declared = registersDeclaredBy(record, registerMap);
    const first = declared.find(({ register }) => register.svd.length > 0 && register.offset !== undefined)?.register;
    // A struct may describe a part of a peripheral that starts further in.
    const start = first?.offset === 0 ? (first.svd[0]?.offset ?? 0) : 0;
    for (const { register, member, layout } of declared) {
      if (member) yield* misplacedMember(member, register, start);
      for (const field of layout ? bitFieldsOf(layout) : []) {
        const [at, known] = [nameRange(field.member), differing(register, field.member.name?.text ?? "", field)];
        if (at && known) yield fieldReport(at, `${register.name}.${known.name}`, field, known);
      }
    }
  },
};
