import { addTo, unique } from "../../base/lists";
import { memoize } from "../../base/memoize";
import { lowestBit, maskOf } from "../../svd/bits";
import type { Source } from "../c/source";
import { fieldOfConstant } from "../registers/fields";
import { unsignedOf } from "../registers/headers/constants/families";
import type { Definition } from "../registers/headers/definitions";
import type { Field } from "../registers/model";
import { withoutNumber } from "../registers/names/words";
import type { Constant, Register } from "../registers/register";

/** Names that a driver's headers give to a field or its values, though they do not start with the register's name. */

export interface LearnedName {
  readonly definition: Definition;
  readonly field: Field;
  readonly value: bigint;
  /** It has to be shifted into place: it was defined for the first of a row of like fields, or as a bare number. */
  readonly isUnshifted: boolean;
  /** What tells it from the other values. Absent for a mere second name of the field. */
  readonly label?: string;
}

interface Define {
  readonly name: string;
  readonly body: string;
}

const DEFINE = /^[ \t]*#[ \t]*define[ \t]+(\w+)[ \t]+(.*)/;
const NAMES_A_MASK = /_(MASK|MSK|ALL)$/i;

/** The run of `#define` lines around an offset. */
function runAround(text: string, offset: number): { defines: Define[]; end: number } {
  const lineFrom = (start: number): string => text.slice(start, (text.indexOf("\n", start) + 1 || text.length + 1) - 1);
  let start = text.lastIndexOf("\n", offset) + 1;
  for (let above; start > 1 && DEFINE.test(lineFrom((above = text.lastIndexOf("\n", start - 2) + 1)));) start = above;
  const defines: Define[] = [];
  for (let found; start < text.length && (found = DEFINE.exec(lineFrom(start))); start += lineFrom(start).length + 1)
    defines.push({ name: found[1] ?? "", body: (found[2] ?? "").replace(/\/[*/].*/, "") });
  return { defines, end: start };
}

const searched = memoize<Source, Map<string, Define[][]>>(() => new Map());

/** A search of the text costs far less than reading every macro's body. */
function runsMentioning(source: Source, stem: string): Define[][] {
  const known = searched(source).get(stem);
  if (known) return known;
  const runs: Define[][] = [];
  for (let at = source.text.indexOf(stem); at >= 0;) {
    const { defines, end } = runAround(source.text, at);
    runs.push(defines);
    at = source.text.indexOf(stem, Math.max(end, at + 1));
  }
  searched(source).set(stem, runs);
  return runs;
}

/** Each name without the words that all start with. One word alone, the peripheral's, makes no list. */
function labelsOf(names: readonly string[]): string[] {
  const words = names.map((name) => name.split("_"));
  const shared = words[0]?.findIndex((word, i) => words.some((each) => each[i] !== word || each.length === i + 1)) ?? 0;
  return words.map((each) => (shared > 1 ? each.slice(shared).join("_") : ""));
}

/** A run lists one field's values if all its names are made of that field's constants, or are 0. */
function namesIn(run: readonly Define[], register: Register, own: ReadonlyMap<string, Constant>): LearnedName[] {
  const members = run.flatMap(({ name, body }) => {
    const constants = (body.match(/\w+/g) ?? []).flatMap((word) => own.get(word) ?? []);
    const definition = own.has(name) ? undefined : register.chip.definitions.get(name);
    const number = definition && unsignedOf(definition);
    const [field, ...others] = unique(constants.map((each) => fieldOfConstant(register, each)));
    const fits = field && others.length === 0 && !!number && (number & ~maskOf(field)) === 0n;
    return definition && number !== undefined ? [{ definition, number, field: fits ? field : undefined }] : [];
  });
  const [sole, ...others] = unique(members.filter(({ number }) => number !== 0n).map(({ field }) => field));
  const isList = !!sole && others.length === 0 && new Set(members.map(({ number }) => number)).size > 1;
  const labels = isList ? labelsOf(members.map(({ definition }) => definition.name)) : [];
  return members.flatMap(({ definition, number, field = labels.some(Boolean) ? sole : undefined }, i) => {
    if (!field || NAMES_A_MASK.test(definition.name)) return [];
    const value = number >> BigInt(lowestBit(maskOf(field)));
    return [{ definition, field, value, isUnshifted: false, label: labels[i] || undefined }];
  });
}

/** Values that were defined for `MODER0` serve `MODER5` too, once shifted. */
function forLikeFields(name: LearnedName, { fields }: Register): LearnedName[] {
  const { field, label } = name;
  const isLike = (other: Field): boolean =>
    other !== field && other.width === field.width && withoutNumber(other.name) === withoutNumber(field.name);
  return field.lsb === 0 && label
    ? fields.filter(isLike).map((each) => ({ ...name, field: each, isUnshifted: true }))
    : [];
}

/** `GPIO_AF7_USART2`: the peripheral's kind, a value's own name, and then what that value serves. */
function byValueName(field: Field, { family, chip: { definitions } }: Register): LearnedName[] {
  const [kind] = family.toUpperCase().split(".");
  return field.enumeratedValues.flatMap(({ name, value }) => {
    const prefix = `${kind}_${name}_`;
    return (value === undefined || !/^[A-Z]+\d+$/.test(name) ? [] : definitions.startingWith(prefix))
      .flatMap((each) => definitions.get(each) ?? [])
      .filter(({ constant }) => constant === value)
      .map((definition) => ({
        definition,
        field,
        value: value ?? 0n,
        isUnshifted: true,
        label: definition.name.slice(prefix.length),
      }));
  });
}

const learnedFor = memoize((register: Register): Map<Field, LearnedName[]> => {
  const own = new Map(register.constants.map((constant) => [constant.name, constant]));
  const stems = unique(
    register.constants.map(({ name, fieldName }) => name.slice(0, name.lastIndexOf(`_${fieldName}`) + 1)),
  );
  const { unit } = register.chip.definitions;
  const runs = [...unit.included, unit.file].flatMap((source) =>
    stems.filter((stem) => /_.+_/.test(stem)).flatMap((stem) => runsMentioning(source, stem)),
  );
  const tied = runs.flatMap((run) => namesIn(run, register, own));
  const all = [
    ...tied,
    ...tied.flatMap((name) => forLikeFields(name, register)),
    ...register.fields.flatMap((field) => byValueName(field, register)),
  ];
  const byField = new Map<Field, LearnedName[]>();
  for (const name of all)
    if (!byField.get(name.field)?.some(({ definition }) => definition === name.definition))
      addTo(byField, name.field, name);
  return byField;
});

export function learnedNames(register: Register, field: Field): readonly LearnedName[] {
  return learnedFor(register).get(field) ?? [];
}
