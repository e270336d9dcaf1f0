import { maskOf } from "../../../svd/bits";
import { namesake } from "../../registers/headers/constants/families";
import { VIEW } from "../../registers/names/spellings";
import type { Constant, HeaderField } from "../../registers/register";
import { maskText } from "../../wording/registers";
import { disagreeing, hasPosition } from "../evidence/header-fields";
import type { FieldList } from "../evidence/header/field-lists";
import { definedHere } from "../related";
import type { Report, Rule } from "../rule";
import { outOfLine } from "./parts/strays";
import { twins } from "./parts/twins";

function maskOfField({ constants }: HeaderField): Constant | undefined {
  return constants.find(({ role, guessed }) => (role === "mask" || role === "unshifted-mask") && !guessed);
}

function partlyOverlap(a: HeaderField, b: HeaderField): boolean {
  const shared = a.bits & b.bits;
  return shared !== 0n && shared !== a.bits && shared !== b.bits;
}

/** One field may be read at other bits than it is written. */
function areViews(a: HeaderField, b: HeaderField): boolean {
  const [x, y] = [a, b].map(({ name }) => name.replace(VIEW, ""));
  return x === y;
}

function* partOverlaps(list: FieldList): Generator<Report> {
  // Some headers give each of a field's values a position and a mask too.
  const isValue = ({ name, bits }: HeaderField): boolean =>
    list.fields.some((whole) => name.startsWith(`${whole.name}_`) && (bits & ~whole.bits) === 0n);
  const fields = list.fields.filter(
    (field) =>
      maskOfField(field) &&
      !isValue(field) &&
      !disagreeing(field) &&
      field.bits === maskOf(field) &&
      hasPosition(field),
  );
  const agrees = (field: HeaderField): boolean => list.documented.some((each) => maskOf(each) === field.bits);
  const isUnion = (field: HeaderField): boolean =>
    fields.filter((other) => other !== field && (other.bits & ~field.bits) === 0n).length > 1;
  const pairs = fields.flatMap((later, i) =>
    fields
      .slice(0, i)
      .filter((earlier) => partlyOverlap(earlier, later) && !isUnion(earlier) && !isUnion(later))
      .map((earlier) => [earlier, later] as const),
  );
  if (pairs.length === 0) return;
  const covered = fields.filter(
    (field) =>
      !isUnion(field) &&
      fields.some(
        (other) => other !== field && !isUnion(other) && (other.bits & field.bits) !== 0n && other.bits !== field.bits,
      ),
  );
  // One slip makes a field run into a neighbour or two. More than that is the layout of another mode.
  if (covered.length > 3) return;
  for (const [earlier, later] of pairs) {
    const [wrong, other] = agrees(later) && !agrees(earlier) ? [earlier, later] : [later, earlier];
    const [at, beside] = [maskOfField(wrong), maskOfField(other)];
    const isAnotherMode = agrees(wrong) || (list.documented.length > 0 && !namesake(list.documented, wrong.name));
    if (!at || !beside || isAnotherMode || areViews(wrong, other)) continue;
    yield {
      at: at.definition.range,
      message: `${wrong.name} (${maskText(wrong.bits)}) and ${other.name} (${maskText(other.bits)}) of ${list.name} share ${maskText(wrong.bits & other.bits)}.`,
      related: [definedHere(beside)],
    };
  }
}

export const fieldOverlap: Rule = {
  name: "field-overlap",
  severity: "warning",
  summary: "Two fields of a register partly overlap, or are given the same bits.",
  *fields(list, header) {
    if (list.basis !== "paragraph") yield* partOverlaps(list);
    yield* twins(list, header);
    if (list.basis !== "paragraph") yield* outOfLine(list);
  },
};
