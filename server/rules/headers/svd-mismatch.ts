import { formatHex, overlaps, sameBits } from "../../../svd/bits";
import type { BitRange } from "../../../svd/model";
import type { Range } from "../../c/lines";
import type { Member } from "../../c/semantics/types";
import { chipOf } from "../../registers/facts/families/chip";
import { namesake } from "../../registers/headers/constants/families";
import { bitFieldsOf } from "../../registers/headers/structs/bit-fields";
import type { Field } from "../../registers/model";
import { registersDeclaredBy } from "../../registers/named";
import type { Register } from "../../registers/register";
import { bitsText } from "../../wording/registers";
import { choiceOf, doubtful, FIRM, type Ground } from "../evidence/grounds";
import { disagreeing, hasPosition, nameRange } from "../evidence/header-fields";
import {
  authorOf,
  differing,
  fitOf,
  fitOfHeader,
  isAt,
  isBorneOut,
  isChipMakers,
  misplacedIn,
  placeOf,
  widthOf,
} from "../evidence/header/against-svd";
import type { FieldList } from "../evidence/header/field-lists";
import type { Header } from "../evidence/header/header";
import { statedBitsOf } from "../evidence/header/stated";
import type { WrittenField } from "../evidence/header/written-fields";
import { moveField } from "../fixes/definitions";
import { definedHere, describedHere } from "../related";
import type { Report, Rule } from "../rule";
import { misplacedRegister } from "./parts/places";

/** One slip moves a field, swaps two or displaces a few. More than that is another version of the register. */
const MOST_MISPLACED = 3;
const EITHER = doubtful("Either may be wrong.");

/** How far the header has the register from where the SVD has it. */
function displacement({ svd: [svd], address, offset, guessed }: Register, start: number): number {
  if (!svd || guessed || offset === undefined) return 0;
  const byAddress = svd.peripheral.device.hasAddresses && address !== undefined;
  return byAddress ? Number(address - svd.address) : offset + start - svd.offset;
}

/** A driver's own mask, beside the header's for that field, may be for one use of it. */
function isDriversOwn(field: WrittenField, { elsewhere }: FieldList, { source }: Header): boolean {
  return !hasPosition(field) && elsewhere.length > 0 && isChipMakers(source);
}

/** With no SVD, the chip maker's header is the witness. */
function* againstMakers(field: WrittenField, list: FieldList, header: Header): Generator<Report> {
  const known = namesake(list.documented, field.name) ? undefined : namesake(list.elsewhere, field.name);
  if (!known || known.widthUnknown || known.lsb === field.lsb || field.lsb === 0) return;
  if (isChipMakers(header.source) || !isChipMakers(known.definition.range.source) || isBorneOut(field, list)) return;
  yield {
    at: field.definition.range,
    message: `The header has ${list.name}.${field.name} at ${bitsText(field)}, and ${known.definition.name} has it at ${bitsText(known)}.`,
    restsOn: [choiceOf(header.chip)],
    fixes: [moveField(field, known)],
    related: [definedHere(known.definition)],
  };
}

function fieldReport(at: Range, name: string, range: BitRange, known: Field, there?: Field): Report {
  const effect = there ? ` It has ${there.name} at ${bitsText(there)}.` : "";
  return {
    at,
    message: `The header has ${name} at ${bitsText(range)}, and the SVD at ${bitsText(known)}.${effect}`,
    related: [describedHere(known)],
  };
}

/** Whether the header itself sides with the SVD: by its comment, or by giving the same bits to the field that has them. */
function isSelfEvident(field: WrittenField, known: Field, list: FieldList): boolean {
  const stated = statedBitsOf(field);
  if (stated && sameBits(stated, known)) return true;
  return list.fields.some(
    (other) => other !== field && overlaps(other, field) && !overlaps(other, known) && isBorneOut(other, list),
  );
}

function groundsAgainst(field: WrittenField, known: Field, list: FieldList, header: Header): Ground[] {
  if (isSelfEvident(field, known, list)) return [];
  const second = namesake(list.elsewhere, field.name);
  if (second && isAt(second, known) && field.lsb !== known.lsb) return [choiceOf(header.chip), authorOf(header.source)];
  const isOtherVersion = misplacedIn(list).length > MOST_MISPLACED;
  return [
    choiceOf(header.chip),
    authorOf(header.source),
    fitOfHeader(header),
    widthOf(field, known, list),
    field.isBare && field.width === 1 && field.lsb === known.lsb
      ? doubtful("It may be one of the field's values.")
      : FIRM,
    isOtherVersion ? doubtful("So many fields differ that this may be another version of the register.") : FIRM,
  ];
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
  whenProven: "warning",
  summary: "A header's offset, position or width differs from the SVD's.",
  *fields(list, header) {
    for (const field of list.fields) {
      if (disagreeing(field) || isDriversOwn(field, list, header)) continue;
      yield* againstMakers(field, list, header);
      const known = differing(field, list);
      if (!known) continue;
      const there = list.documented.find((each) => each !== known && isAt(field, each) && !overlaps(each, known));
      yield {
        ...fieldReport(field.definition.range, `${list.name}.${field.name}`, field, known, there),
        restsOn: [placeOf(list, header), ...groundsAgainst(field, known, list, header)],
        fixes: [moveField(field, known)],
      };
    }
  },
  definition: misplacedRegister,
  *record(record, { registerMap, source }) {
    const declared = registersDeclaredBy(record, registerMap);
    const first = declared.find(({ register }) => register.svd.length > 0 && register.offset !== undefined)?.register;
    // A struct may describe a part of a peripheral that starts further in.
    const start = first?.offset === 0 ? (first.svd[0]?.offset ?? 0) : 0;
    const reports: Report[] = [];
    for (const { register, member, layout } of declared) {
      if (member) reports.push(...misplacedMember(member, register, start));
      const bitFields = layout && !register.guessed ? bitFieldsOf(layout) : [];
      const fields = bitFields.map((field) => ({ ...field, name: field.member.name?.text ?? "" }));
      for (const field of fields) {
        const [at, known] = [nameRange(field.member), differing(field, { ...register, fields })];
        if (!at || !known) continue;
        const restsOn = [widthOf(field, known, { ...register, fields })];
        reports.push({ ...fieldReport(at, `${register.name}.${known.name}`, field, known), restsOn });
      }
    }
    const restsOn = [
      choiceOf(chipOf(registerMap)),
      authorOf(source),
      fitOf(declared.length, reports.length),
      first ? FIRM : EITHER,
    ];
    for (const report of reports) yield { ...report, restsOn: [...restsOn, ...(report.restsOn ?? [])] };
  },
};
