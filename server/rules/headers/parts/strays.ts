import { maskOf, maskOfAll, overlaps } from "../../../../svd/bits";
import { namesake, splitSuffix, type Candidate, type NamedRange } from "../../../registers/headers/constants/families";
import { SECOND_NAME } from "../../../registers/names/spellings";
import { areAlike, prefixesOf } from "../../../registers/names/words";
import { bitsText, maskText } from "../../../wording/registers";
import { choiceOf } from "../../evidence/grounds";
import { disagreeing } from "../../evidence/header-fields";
import { authorOf, differing, fitOfHeader, isBorneOut } from "../../evidence/header/against-svd";
import type { FieldList } from "../../evidence/header/field-lists";
import type { Header } from "../../evidence/header/header";
import { isAlias, placementOf } from "../../evidence/header/placement";
import { commentBeside } from "../../evidence/header/stated";
import type { WrittenField } from "../../evidence/header/written-fields";
import { changeShift } from "../../fixes/definitions";
import { fix } from "../../fixes/edits";
import { definedHere } from "../../related";
import type { Report } from "../../rule";

/** Definitions that lie apart from where their neighbours put them. */

/** Fewer fields than these show no order. */
const FEWEST_IN_ORDER = 4;

function isInOrder(fields: readonly WrittenField[]): boolean {
  const steps = fields
    .slice(1)
    .map((each, i) => (overlaps(each, fields[i] ?? each) ? 0 : Math.sign(each.lsb - (fields[i]?.lsb ?? 0))));
  return steps.every((step) => step !== 0 && step === steps[0]);
}

/** A register's fields are listed in order but for one, which falls on another and leaves room where it is listed. */
export function* outOfLine(list: FieldList): Generator<Report> {
  const all = list.fields.filter(
    (each) => !disagreeing(each) && !isAlias(each.definition) && each.bits === maskOf(each),
  );
  const fields = all.filter((each) => !all.some(({ name }) => each.name.startsWith(`${name}_`)));
  if (fields.length <= FEWEST_IN_ORDER || isInOrder(fields)) return;
  const strays = fields.filter((field) => isInOrder(fields.filter((each) => each !== field)));
  for (const field of strays.length === 1 ? strays : []) {
    const at = fields.indexOf(field);
    const [low, high] = [fields[at - 1], fields[at + 1]].sort((a, b) => (a?.lsb ?? 0) - (b?.lsb ?? 0));
    const others = fields.filter((each) => each !== field && overlaps(each, field));
    const [other] = others;
    if (!low || !high || !other || high.lsb - low.lsb - low.width < field.width) continue;
    if (isBorneOut(field, list) || differing(field, list) || others.some(({ name }) => areAlike(name, field.name)))
      continue;
    const isValue = list.candidates.some(
      ({ definition }) =>
        definition !== field.definition &&
        field.isBare &&
        shiftOf(definition) === field.lsb &&
        definition !== other.definition,
    );
    if (
      isValue ||
      SECOND_NAME.test(commentBeside(field.definition)) ||
      (maskOfAll(others) === field.bits && others.length > 1)
    )
      continue;
    yield {
      at: field.definition.range,
      message: `${field.definition.name} is ${bitsText(field)}, where ${other.name} lies, but is listed between ${bitsText(low)} and ${bitsText(high)}.`,
      related: [definedHere(other.definition)],
    };
  }
}

function shiftOf(definition: Candidate["definition"]): number | undefined {
  const placement = placementOf(definition);
  return placement?.kind === "shifted" || placement?.kind === "builder" ? placement.shift : undefined;
}

/** The wide field that a constant is named as a value of: `SW` for `SW_PLL`. */
function homeOf({ rest }: Candidate, list: FieldList): { field: NamedRange; isOwn: boolean } | undefined {
  const own = list.fields.filter(({ isBare, widthUnknown }) => !isBare && !widthUnknown);
  const known = [...own, ...list.documented, ...list.elsewhere];
  // A number after the field's name is one of its bits, and may lie apart.
  if (splitSuffix(rest) || namesake(known, rest) || /_\d$/.test(rest)) return undefined;
  const [field] = prefixesOf(rest).flatMap((name) => namesake(known, name) ?? []);
  return field && field.width > 1 ? { field, isOwn: own.some((each) => each === field) } : undefined;
}

/** `SW_PLL (2 << 4)` or `SW_SOURCE(n) ((n) << 4)`, where `SW` starts at another bit. */
export function* strayValues(list: FieldList, header: Header): Generator<Report> {
  const homed = list.candidates.flatMap((candidate) => {
    const shift = shiftOf(candidate.definition);
    const home = shift === undefined ? undefined : homeOf(candidate, list);
    return home && shift !== undefined ? { ...home, ...candidate, shift } : [];
  });
  const reported = new Set<string>();
  for (const { field, isOwn, definition, shift, rest } of homed) {
    const { constant } = definition;
    const isInside =
      constant === undefined ? overlaps(field, { lsb: shift, width: 1 }) : (constant & ~maskOf(field)) === 0n;
    if (shift === field.lsb || shift === 0 || isInside || reported.has(`${field.name} ${shift}`)) continue;
    // It may be another field, with a longer name, in this instance or another.
    const there = [...list.documented, ...list.elsewhere, ...list.svd.flatMap(({ fields }) => fields)].filter(
      ({ lsb }) => lsb === shift,
    );
    if (there.some(({ name }) => areAlike(name, rest))) continue;
    const peers = homed.filter((each) => each.field === field && each.shift === field.lsb);
    const isLoneBit =
      constant === 1n << BigInt(shift) &&
      (peers.length === 0 || peers.some((each) => each.definition.constant === 1n << BigInt(field.lsb)));
    if (isLoneBit || (isOwn && peers.length === 0 && there.length === 0 && list.documented.length === 0)) continue;
    reported.add(`${field.name} ${shift}`);
    yield {
      at: definition.range,
      message: `${definition.name} is shifted by ${shift}, but ${field.name} is ${maskText(maskOf(field))} of ${list.name}.`,
      restsOn: isOwn || peers.length > 0 ? [] : [choiceOf(header.chip), authorOf(header.source), fitOfHeader(header)],
      fixes: [fix(`Shift by ${field.lsb}`, [changeShift(definition, shift, field.lsb)])],
    };
  }
}
