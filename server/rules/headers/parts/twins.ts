import { maskOf } from "../../../../svd/bits";
import { namesake, unsignedOf } from "../../../registers/headers/constants/families";
import type { Field } from "../../../registers/model";
import { SECOND_NAME } from "../../../registers/names/spellings";
import { areAlike, withoutDigits, wordsOf } from "../../../registers/names/words";
import { bitsText } from "../../../wording/registers";
import { choiceOf, type Ground } from "../../evidence/grounds";
import { disagreeing } from "../../evidence/header-fields";
import { authorOf, differing, fitOfHeader, isBorneOut } from "../../evidence/header/against-svd";
import type { FieldList } from "../../evidence/header/field-lists";
import type { Header } from "../../evidence/header/header";
import { isAlias, placementOf } from "../../evidence/header/placement";
import { commentBeside } from "../../evidence/header/stated";
import type { WrittenField } from "../../evidence/header/written-fields";
import { moveField } from "../../fixes/definitions";
import { definedHere } from "../../related";
import type { Report } from "../../rule";

/** The part of field-overlap that finds two names on one bit. Most of those are second names, so it takes more to tell. */

/** A list with more pairs than this gives second names as a rule. */
const MOST_PAIRS = 2;
const SHORTEST_WORD = 3;

/** Whether a name or its comment says, in other words, what the field is for. */
function retells(field: WrittenField, known: Field): boolean {
  const texts = [
    known.name,
    known.description,
    ...known.enumeratedValues.flatMap((each) => [each.name, each.description]),
  ];
  const starts = new Set(texts.flatMap(wordsOf).map((word) => word.slice(0, SHORTEST_WORD)));
  const words = [field.name, commentBeside(field.definition)]
    .flatMap(wordsOf)
    .filter((word) => !/^BITS?$|^\d/.test(word));
  return words.some((word) => word.length >= SHORTEST_WORD && starts.has(word.slice(0, SHORTEST_WORD)));
}

function isOneBit(field: WrittenField, { candidates }: FieldList): boolean {
  if (field.width !== 1 || disagreeing(field) || field.constants.some(({ definition }) => isAlias(definition)))
    return false;
  if (field.constants[0]?.role === "builder" || (field.widthUnknown && !field.isBare)) return false;
  // Beside `(0 << n)` or `(2 << n)`, a `(1 << n)` is a value.
  return !candidates.some(({ definition }) => {
    const placement = placementOf(definition);
    return placement?.kind === "shifted" && placement.shift === field.lsb && unsignedOf(definition) !== field.bits;
  });
}

/** The bit that a run of consecutive bits leaves out, just where two of its lines have the same. */
function gapAt(fields: readonly WrittenField[], first: WrittenField, second: WrittenField): number | undefined {
  const at = fields.indexOf(first);
  const [before, after] = [fields[at - 1], fields[at + 2]];
  if (fields[at + 1] !== second || before?.width !== 1 || after?.width !== 1) return undefined;
  if (Math.abs(after.lsb - before.lsb) !== 3) return undefined;
  const between = [1, 2].map((step) => before.lsb + step * Math.sign(after.lsb - before.lsb));
  const gap = between.includes(first.lsb) ? between.find((bit) => bit !== first.lsb) : undefined;
  return fields.some(({ bits }) => gap !== undefined && (bits & maskOf({ lsb: gap, width: 1 })) !== 0n)
    ? undefined
    : gap;
}

function report(wrong: WrittenField, other: WrittenField, restsOn: readonly Ground[], gap?: number): Report {
  const left = gap === undefined ? "" : `, and nothing has bit ${gap}`;
  return {
    at: wrong.definition.range,
    message: `${wrong.definition.name} and ${other.definition.name} are both ${bitsText(wrong)}${left}.`,
    restsOn,
    fixes: [gap === undefined ? undefined : moveField(wrong, { lsb: gap, width: 1 })],
    related: [definedHere(other.definition)],
  };
}

function reportOn(first: WrittenField, second: WrittenField, list: FieldList, header: Header): Report | undefined {
  const pair = [first, second];
  const isSeries = withoutDigits(first.name) === withoutDigits(second.name) && first.name !== second.name;
  if (pair.some((each) => differing(each, list) || SECOND_NAME.test(commentBeside(each.definition)))) return undefined;
  const [unknown, ...more] = pair.filter((each) => !isBorneOut(each, list));
  if (!unknown || (!isSeries && areAlike(first.name, second.name))) return undefined;
  const gap = gapAt(list.fields, first, second);
  if (gap !== undefined && list.documented.every((each) => each.lsb !== gap || areAlike(each.name, unknown.name))) {
    const isFirstWrong = gap < first.lsb === (list.fields[list.fields.indexOf(first) - 1]?.lsb ?? 0) < first.lsb;
    const wrong = more.length === 0 ? unknown : isFirstWrong ? first : second;
    return report(wrong, wrong === first ? second : first, [], gap);
  }
  const other = unknown === first ? second : first;
  const known = more.length === 0 ? namesake(list.documented, other.name) : undefined;
  if (!known || retells(unknown, known) || namesake(list.documented, unknown.name)) return undefined;
  return report(unknown, other, [choiceOf(header.chip), authorOf(header.source), fitOfHeader(header)]);
}

export function* twins(list: FieldList, header: Header): Generator<Report> {
  const { fields, basis } = list;
  const shared = fields.filter((field, i) => fields.some((other, j) => i !== j && other.bits === field.bits));
  const bits = shared.filter(
    (field) => isOneBit(field, list) && (basis !== "paragraph" || placementOf(field.definition)?.kind === "shifted"),
  );
  const pairs = bits.flatMap((second, i) =>
    bits.slice(0, i).flatMap((first) => (first.bits === second.bits ? [[first, second] as const] : [])),
  );
  for (const [first, second] of pairs.length > MOST_PAIRS ? [] : pairs) {
    const found =
      first.definition.range.source === second.definition.range.source && reportOn(first, second, list, header);
    if (found) yield found;
  }
}
