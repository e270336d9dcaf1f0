import { formatHex, maskOf } from "../../svd/bits";
import type { BitRange } from "../../svd/model";
import { bitsText } from "../features/wording";
import { bitFieldsOf } from "../registers/bit-fields";
import { namesake } from "../registers/families";
import { maskOfAll, overlaps, sameBits } from "../registers/merge";
import type { Field } from "../registers/model";
import { registersDeclaredBy } from "../registers/named";
import type { HeaderField, Register } from "../registers/register";
import { nameRange } from "./layout-mismatch";
import { disagreeing } from "./mask-shift-mismatch";
import { describedHere, withoutDigits } from "./meaning";
import type { Rule } from "./rule";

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
  if (!svd.peripheral.device.hasAddresses) return offset + start - svd.offset;
  return address === undefined ? offset + start - svd.offset : Number(address - svd.address);
}

function hasPosition({ constants }: HeaderField): boolean {
  return constants.some(({ role }) => role === "position");
}

export const svdMismatch: Rule = {
  name: "svd-mismatch",
  severity: "info",
  summary: "A header's offset, position or width differs from the SVD's.",
  *constants(register) {
    for (const field of register.headerFields) {
      const constant = field.constants.find(({ role }) => role === "mask") ?? field.constants[0];
      // Where fields have positions, a mask without one is some driver's own.
      const isStray =
        !hasPosition(field) &&
        register.headerFields.filter(hasPosition).length * 2 >= register.headerFields.length &&
        constant?.definition.range.source.path !== register.declaration?.path;
      const known =
        isStray || field.widthUnknown || disagreeing(field) ? undefined : differing(register, field.name, field);
      if (known && constant) {
        yield {
          at: constant.definition.range,
          message: `The header has ${register.name}.${field.name} at ${bitsText(field)}, and the SVD at ${bitsText(known)}.`,
          related: [describedHere(known)],
        };
      }
    }
  },
  *record(record, { atlas }) {
    const declared = registersDeclaredBy(record, atlas);
    const first = declared.find(({ register }) => register.svd.length > 0 && register.offset !== undefined)?.register;
    // A struct may describe a part of a peripheral that starts further in.
    const start = first?.offset === 0 ? (first.svd[0]?.offset ?? 0) : 0;
    for (const { register, member, layout } of declared) {
      const [at, distance] = [member && nameRange(member), displacement(register, start)];
      const isWithin =
        distance > 0 &&
        distance < register.size / 8 &&
        !register.svd[0]?.name.toUpperCase().endsWith(member?.name?.text.toUpperCase() ?? "");
      if (at && distance !== 0 && !isWithin && register.offset !== undefined) {
        const offsets = [register.offset, register.offset - distance].map((each) => formatHex(BigInt(each), 8));
        yield {
          at,
          message: `The header has ${member?.name?.text} at offset ${offsets[0]}, and the SVD at ${offsets[1]}.`,
          related: [describedHere(register)],
        };
      }
      for (const field of layout ? bitFieldsOf(layout) : []) {
        const [range, known] = [nameRange(field.member), differing(register, field.member.name?.text ?? "", field)];
        if (range && known)
          yield {
            at: range,
            message: `The header has ${register.name}.${known.name} at ${bitsText(field)}, and the SVD at ${bitsText(known)}.`,
            related: [describedHere(known)],
          };
      }
    }
  },
};
