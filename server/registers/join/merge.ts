import { countBits, maskOf, maskOfAll, overlaps, sameBits } from "../../../svd/bits";
import type { Access, BitRange, EnumeratedValue } from "../../../svd/model";
import { isHex, namesake, unsignedOf } from "../headers/constants/families";
import { commentOn, placeOf } from "../headers/definitions";
import type { Behaviour, Field, RegisterFacts } from "../model";
import { squeezed } from "../names/words";
import type { HeaderField } from "../register";

/** Makes one picture of a register out of several. */

/** Only what holds for all of them. */
function common(all: readonly (Behaviour & { readonly access: Access })[]): Behaviour & { access: Access } {
  const [first] = all;
  return {
    access: first && all.every(({ access }) => access === first.access) ? first.access : "read-write",
    onWrite: all.every(({ onWrite }) => onWrite?.value === first?.onWrite?.value) ? first?.onWrite : undefined,
    onRead: all.find(({ onRead }) => onRead)?.onRead,
    allowed: all.every(
      ({ allowed }) => allowed?.minimum === first?.allowed?.minimum && allowed?.maximum === first?.allowed?.maximum,
    )
      ? first?.allowed
      : undefined,
    writeProtected: first?.writeProtected,
    plain: all.every(({ plain }) => plain) ? first?.plain : undefined,
  };
}

/** Each instance's pins and channels have signals of their own. */
function forAnyInstance(field: Field): Field {
  return field.selects ? { ...field, selects: undefined, enumeratedValues: [] } : field;
}

/**
 * `alternates` are layouts of one address, and all their fields are kept. Otherwise the registers are instances, or
 * elements of an array, of which the code may mean any: the fullest lends its names and the others fill its gaps.
 */
export function combine(all: readonly RegisterFacts[], alternates: boolean): RegisterFacts | undefined {
  const richness = ({ fields }: RegisterFacts): number => countBits(maskOfAll(fields));
  const [first, ...others] = alternates ? all : all.toSorted((a, b) => richness(b) - richness(a));
  if (!first || others.length === 0) return first;
  const fields = [...first.fields];
  for (const field of others.flatMap((each) => each.fields)) {
    const twin = fields.findIndex((each) => sameBits(each, field) && (!alternates || each.name === field.name));
    const known = fields[twin];
    if (known) fields[twin] = { ...known, ...common([known, field]) };
    else if (alternates || !fields.some((each) => overlaps(each, field))) fields.push(field);
  }
  const resetValue = all.every((each) => each.resetValue === first.resetValue) ? first.resetValue : undefined;
  return {
    ...first,
    ...common(all),
    size: Math.max(...all.map(({ size }) => size)),
    resetValue,
    implementedBits: all.every((each) => each.implementedBits === first.implementedBits)
      ? first.implementedBits
      : undefined,
    fields: (alternates ? fields : fields.map(forAnyInstance)).sort((a, b) => a.lsb - b.lsb),
  };
}

function namedValues(field: HeaderField): EnumeratedValue[] {
  const values = new Map<bigint, EnumeratedValue>();
  for (const { role, label, definition, guessed } of field.constants) {
    if (!label || (guessed && !field.widthUnknown && unsignedOf(definition) !== 0n)) continue;
    const value = (unsignedOf(definition) ?? 0n) >> BigInt(role === "value" ? field.lsb : 0);
    // `_0` and `_1` are the field's bits, unless each is the value that it spells; then its comment is the meaning.
    const isNumber = /^\d+$/.test(label);
    if (isNumber && (BigInt(label) !== value || !commentOn(definition))) continue;
    if (!values.get(value)?.name)
      values.set(value, {
        name: isNumber ? "" : label,
        description: commentOn(definition),
        value,
        usage: "read-write",
      });
  }
  return [...values.values()].sort((a, b) => Number((a.value ?? 0n) - (b.value ?? 0n)));
}

function describe({ constants }: HeaderField): string {
  const own = constants.filter(({ label }) => label === undefined).map(({ definition }) => commentOn(definition));
  // Generated comments only spell the constant's name out again.
  return (
    own.find((text) => text !== "" && !/\b(position|mask|offset)\b( of| for|$|\s*\()|^(bit)?mask\b/i.test(text)) ?? ""
  );
}

function fieldOf(field: HeaderField, access: Access): Field {
  const { name, lsb, width, constants } = field;
  const place = constants[0] && placeOf(constants[0].definition.range);
  return {
    name,
    lsb,
    width,
    access,
    description: describe(field),
    enumeratedValues: namedValues(field),
    source: "header",
    place,
  };
}

/** The single bits, named `X0`, `X1` and so on, that make up a field which the header keeps whole. */
function piecesOf(whole: HeaderField, fields: readonly Field[]): Field[] | undefined {
  const pieces = fields.filter((field) => overlaps(field, whole));
  const stems = new Set(pieces.map(({ name }) => squeezed(name).replace(/\d+$/, "")));
  const [stem = ""] = stems;
  const related = stems.size === 1 && (squeezed(whole.name).startsWith(stem) || stem.startsWith(squeezed(whole.name)));
  return pieces.length > 1 && related && (maskOfAll(pieces) & ~maskOf(whole)) === 0n ? pieces : undefined;
}

/**
 * A header may give one bit a name for each mode, or one for reading and one for writing, and then the code's own name
 * picks the field. A second name for the same thing has no description of its own.
 */
function isAnotherUse({ constants, name }: HeaderField, own: Field, twins: readonly Field[]): boolean {
  if (twins.length === 0 || namesake(twins, name) || twins.some(({ source }) => source !== "header")) return false;
  const isDescribedApart =
    !!own.description && twins.every(({ description }) => !!description && description !== own.description);
  const isNumber = constants.length === 1 && !!constants[0] && isHex(constants[0].definition.value);
  return constants.every(({ tie }) => tie === "nearness") || (isDescribedApart && isNumber);
}

/**
 * Adds what the header's constants say to the documented fields. `isElsewhere` tells fields that only other instances have.
 * With `lendsNames`, the documented names are not the vendor's, and give way.
 */
export function withHeaderFields(
  facts: RegisterFacts,
  header: readonly HeaderField[],
  isElsewhere: (field: BitRange) => boolean,
  lendsNames: boolean,
): Field[] {
  let fields = [...facts.fields];
  const narrowestFirst = header.toSorted(
    (a, b) => Number(!!a.widthUnknown) - Number(!!b.widthUnknown) || a.width - b.width,
  );
  for (const each of narrowestFirst) {
    const own = fieldOf(each, facts.access);
    const twins = fields.filter((field) => sameBits(field, each));
    if (isAnotherUse(each, own, twins)) {
      fields.push(own);
      continue;
    }
    const twin = namesake(twins, each.name) ?? twins[0];
    const isSplit =
      !twin &&
      !header.some(
        (other) =>
          other !== each && overlaps(other, each) && other.constants.length > 1 && namesake(facts.fields, other.name),
      );
    const pieces = isSplit ? piecesOf(each, fields) : undefined;
    if (twin) {
      const enumeratedValues = twin.enumeratedValues.length > 0 ? twin.enumeratedValues : own.enumeratedValues;
      fields[fields.indexOf(twin)] = {
        ...twin,
        name:
          lendsNames && !each.widthUnknown && header.filter((other) => sameBits(other, each)).length === 1
            ? each.name
            : twin.name,
        description: twin.description || own.description,
        enumeratedValues,
      };
    } else if (pieces?.[0]) {
      const { name, lsb, width, enumeratedValues } = own;
      fields = [
        ...fields.filter((field) => !pieces.includes(field)),
        { ...pieces[0], ...common(pieces), name, lsb, width, enumeratedValues },
      ];
    } else if (
      each.lsb + each.width <= facts.size &&
      !namesake(fields, each.name) &&
      fitsBeside(each, fields) &&
      !isElsewhere(each)
    )
      fields.push(own);
  }
  return fields.sort((a, b) => a.lsb - b.lsb);
}

/** A mask that takes in whole fields is their union, not a field. Two of the header's that partly overlap both stay. */
function fitsBeside(field: HeaderField, fields: readonly Field[]): boolean {
  return fields.every(
    (other) => !overlaps(other, field) || (other.source === "header" && (maskOf(other) & ~field.bits) !== 0n),
  );
}
