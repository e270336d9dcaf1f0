import { overlaps } from "../../../../svd/bits";
import type { BitRange } from "../../../../svd/model";
import { namesake, unsignedOf, type Candidate } from "../../../registers/headers/constants/families";
import type { Field } from "../../../registers/model";
import { SECOND_NAME } from "../../../registers/names/spellings";
import { areAlike, withoutDigits, wordsOf } from "../../../registers/names/words";
import { bitsText } from "../../../wording/registers";
import { choiceOf, type Ground } from "../../evidence/grounds";
import { disagreeing } from "../../evidence/header-fields";
import { authorOf, differing, fitOfHeader, isBorneOut } from "../../evidence/header/against-svd";
import type { FieldList } from "../../evidence/header/field-lists";
import { gapBeside, type Stretch } from "../../evidence/header/gaps";
import type { Header } from "../../evidence/header/header";
import { isAlias, placementOf } from "../../evidence/header/placement";
import { commentBeside } from "../../evidence/header/stated";
import type { WrittenField } from "../../evidence/header/written-fields";
import { moveField } from "../../fixes/definitions";
import { definedHere } from "../../related";
import type { Report } from "../../rule";

/** The part of field-overlap that finds two names on the same bits. Most of those are second names, so it takes more to tell. */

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

function isField(field: WrittenField, { candidates }: FieldList): boolean {
  if (disagreeing(field) || field.constants.some(({ definition }) => isAlias(definition))) return false;
  const placement = placementOf(field.definition);
  if (placement?.kind === "builder" || !field.isBare) return !field.widthUnknown;
  // Beside `(0 << n)` or `(2 << n)`, a `(1 << n)` is a value.
  const isOtherValue = ({ definition }: Candidate): boolean => {
    const other = placementOf(definition);
    return other?.kind === "shifted" && other.shift === field.lsb && unsignedOf(definition) !== field.bits;
  };
  return field.width === 1 && !candidates.some(isOtherValue);
}

function stretchOf({ lsb, width }: BitRange): Stretch {
  return { start: BigInt(lsb), length: BigInt(width) };
}

function gapAt(
  { fields }: FieldList,
  first: WrittenField,
  second: WrittenField,
): (BitRange & { wrong: WrittenField }) | undefined {
  const at = fields.indexOf(first);
  const [before, after] = [fields[at - 1], fields[at + 2]];
  const gap =
    before && after && fields[at + 1] === second
      ? gapBeside(stretchOf(before), stretchOf(first), stretchOf(after))
      : undefined;
  const range = gap && { lsb: Number(gap.start), width: first.width, wrong: gap.isFirst ? first : second };
  return range && !fields.some((each) => overlaps(each, range)) ? range : undefined;
}

function report(wrong: WrittenField, other: WrittenField, restsOn: readonly Ground[], gap?: BitRange): Report {
  const left = gap === undefined ? "" : `, and nothing has ${bitsText(gap)}`;
  return {
    at: wrong.definition.range,
    message: `${wrong.definition.name} and ${other.definition.name} are both ${bitsText(wrong)}${left}.`,
    restsOn,
    fixes: [gap === undefined ? undefined : moveField(wrong, gap)],
    related: [definedHere(other.definition)],
  };
}

function reportOn(first: WrittenField, second: WrittenField, list: FieldList, header: Header): Report | undefined {
  const pair = [first, second];
  const isSeries = withoutDigits(first.name) === withoutDigits(second.name) && first.name !== second.name;
  if (pair.some((each) => differing(each, list) || SECOND_NAME.test(commentBeside(each.definition)))) return undefined;
  const [unknown, ...more] = pair.filter((each) => !isBorneOut(each, list));
  if (!unknown || (!isSeries && areAlike(first.name, second.name))) return undefined;
  const gap = gapAt(list, first, second);
  if (gap && list.documented.every((each) => !overlaps(each, gap) || areAlike(each.name, unknown.name))) {
    const wrong = more.length === 0 ? unknown : gap.wrong;
    return report(wrong, wrong === first ? second : first, [], gap);
  }
  const other = unknown === first ? second : first;
  const known = more.length === 0 && first.width === 1 ? namesake(list.documented, other.name) : undefined;
  if (!known || retells(unknown, known) || namesake(list.documented, unknown.name)) return undefined;
  return report(unknown, other, [choiceOf(header.chip), authorOf(header.source), fitOfHeader(header)]);
}

export function* twins(list: FieldList, header: Header): Generator<Report> {
  const { fields, basis } = list;
  const shared = fields.filter((field, i) => fields.some((other, j) => i !== j && other.bits === field.bits));
  const bits = shared.filter(
    (field) =>
      isField(field, list) &&
      (basis !== "paragraph" || ["shifted", "builder"].includes(placementOf(field.definition)?.kind ?? "")),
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
