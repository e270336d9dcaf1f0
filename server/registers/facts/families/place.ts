import { allOnes, maskOf, maskOfAll, overlaps, rangeOf, sameBits, spanOfMask } from "../../../../svd/bits";
import type { EnumeratedValue, Register as SvdRegister } from "../../../../svd/model";
import type { NamedRange } from "../../headers/constants/families";
import type { Field, RegisterFacts } from "../../model";
import type { HeaderField, Register } from "../../register";
import { partsIn, type Chip } from "./chip";
import { entriesFor, entryWith, type Entry } from "./entries";
import { familyOf } from "./family";
import { match, phrasingOf, plainName, type Piece } from "./notation";

/** Lays a family's entries over what the SVD and the headers say of a register. Those two always have the last word. */

export interface PlacedEntry extends Entry {
  readonly place: readonly Piece[];
}

export type Described = Pick<
  Register,
  "path" | "peripheral" | "family" | "onBus" | "size" | "access" | "fields" | "headerFields" | "documented"
> & { readonly chip: Pick<Chip, "part"> };

/** Wider fields hold a number, and are not listed value by value. */
const WIDEST_LISTED = 4;

/** The bits that lie in the entry's own register. */
export function ownMask(pieces: readonly Piece[]): bigint {
  return maskOfAll(pieces.filter(({ register }) => !register));
}

/** Its name without its peripheral's: as the device has it, and as the header has. */
function localNamesOf({ path, peripheral, family }: Pick<Described, "path" | "peripheral" | "family">): string[] {
  const own = peripheral && path.startsWith(peripheral) ? path.slice(peripheral.length + 1) : path;
  return [own || path, ...(family.includes(".") ? [family.slice(family.indexOf(".") + 1)] : [])];
}

/** A field may be one bit of the setting, or several, as `PLLN3`, `CS12` and `WGM1[3:2]` are. */
export function isSpelledAs({ names }: Entry, name: string): boolean {
  const own = plainName(name).replace(/\[[\d:]+\]$/, "");
  return names
    .flatMap((each) => plainName(each).split(":"))
    .some((each) => own.startsWith(each) && /^\d*$/.test(own.slice(each.length)));
}

function byName(entry: Entry, fields: readonly NamedRange[]): PlacedEntry[] {
  const found = fields.flatMap((field) => {
    const captures = match(entry.names.join(), field.name);
    return captures ? [{ ...entryWith(entry, captures), names: [field.name], place: [spanOfMask(maskOf(field))] }] : [];
  });
  if (found.length > 0) return found;
  const bits = fields.filter(({ name }) => isSpelledAs(entry, name));
  const isSplit = entry.phrasings.length > 0 && bits.some(({ name }) => name.endsWith("0"));
  const whole = isSplit ? rangeOf(maskOfAll(bits)) : undefined;
  return whole ? [{ ...entry, place: [whole] }] : [];
}

function placesOf(entry: Entry, register: Described, fillsGaps: boolean): PlacedEntry[] {
  const { place, inRow } = entry;
  const fields = [...register.fields, ...register.headerFields];
  if (place === "named") return byName(entry, fields);
  if (place === "all") {
    const described = fillsGaps ? 0n : maskOfAll(register.fields);
    return [{ ...entry, place: [rangeOf(described & 1n ? described : 0n) ?? { lsb: 0, width: register.size }] }];
  }
  const mask = ownMask(place);
  const here = fields.filter((field) => (maskOf(field) & mask) !== 0n);
  if (mask > allOnes(register.size)) return [];
  if (here.length === 0)
    return fillsGaps && !fields.some(({ name }) => match(entry.names.join(), name)) ? [{ ...entry, place }] : [];
  return inRow || maskOfAll(here.filter(({ name }) => isSpelledAs(entry, name))) === mask ? [{ ...entry, place }] : [];
}

/** A setting in several pieces may share its bits with those of each piece, and one layout's with another's. */
function competes(a: PlacedEntry, b: PlacedEntry): boolean {
  const isRival = a.place.length > 1 === b.place.length > 1 && a.layout?.isZero === b.layout?.isZero;
  return isRival && (ownMask(a.place) & ownMask(b.place)) !== 0n;
}

/**
 * Where the vendor lists the fields, one that is missing is missing from this part or instance. A project's own header
 * names only the few bits that it uses, each with one constant; bit-fields, or masks with positions, are a full list.
 */
function listsItsFields({ documented, fields, headerFields }: Described, entries: readonly Entry[]): boolean {
  const named = fields.filter(({ source }) => source !== "family");
  const isCasual = (field: Field): boolean =>
    headerFields.some((each) => sameBits(each, field) && !hasMaskAndPosition(each));
  const placed = entries.filter(({ place }) => typeof place !== "string");
  return documented.length > 0 || named.length * 4 >= placed.length || (named.length > 0 && !named.some(isCasual));
}

function hasMaskAndPosition({ constants }: HeaderField): boolean {
  return constants.some(({ role }) => role === "mask") && constants.some(({ role }) => role === "position");
}

export function placedEntriesOf(register: Described): PlacedEntry[] {
  const family = register.onBus ? undefined : familyOf(register.chip.part());
  const entries = family && localNamesOf(register).map((name) => entriesFor(family, register.peripheral, name));
  const all = entries?.find(({ length }) => length > 0) ?? [];
  const fillsGaps = !listsItsFields(register, all);
  const placed: PlacedEntry[] = [];
  for (const each of all.flatMap((entry) => placesOf(entry, register, fillsGaps)))
    if (!placed.some((other) => competes(other, each))) placed.push(each);
  return placed;
}

/** The list is open, since a part may have more values than its family's table. */
function valuesOf({ phrasings }: Entry, width: number): EnumeratedValue[] {
  const values = Array.from({ length: width > WIDEST_LISTED ? 0 : 2 ** width }, (_, i) => BigInt(i)).flatMap(
    (value) => {
      const name = phrasingOf(phrasings, value)?.short;
      return name ? [{ name, description: "", value, usage: "read-write" as const }] : [];
    },
  );
  return values.length === 0 ? [] : [...values, { name: "", description: "", usage: "read-write" }];
}

function fieldOf(entry: PlacedEntry, { lsb, width }: Piece, { access }: Described): Field {
  const { names, topic, subject } = entry;
  const about = topic.replace("%", subject).replace(/^the /, "");
  const description = about.charAt(0).toUpperCase() + about.slice(1);
  return { name: names[0] ?? "", lsb, width, access, description, enumeratedValues: [], source: "family" };
}

/** Names the values that the SVD and the headers leave bare, and gives fields to a register that has few or none. */
export function withFamilyFields<T extends Described>(register: T): T {
  const fields = [...register.fields];
  for (const entry of placedEntriesOf(register)) {
    const [piece, ...others] = entry.place;
    if (!piece || others.length > 0) continue;
    const isNew = piece.width < register.size && !register.fields.some((field) => overlaps(field, piece));
    if (isNew) fields.push(fieldOf(entry, piece, register));
    const at = fields.findIndex((each) => sameBits(each, piece) && (!entry.layout || isSpelledAs(entry, each.name)));
    const field = fields[at];
    if (field?.enumeratedValues.length === 0) fields[at] = { ...field, enumeratedValues: valuesOf(entry, piece.width) };
  }
  return { ...register, fields: fields.sort((a, b) => a.lsb - b.lsb) };
}

/** The same for a device's own register, apart from any code. */
export function withFamilyValues(facts: RegisterFacts, { path, peripheral }: SvdRegister): RegisterFacts {
  const chip = { part: () => partsIn([peripheral.device.name])[0] };
  const identity = { chip, path, peripheral: peripheral.name, family: "", headerFields: [], documented: facts.fields };
  return { ...facts, fields: withFamilyFields({ ...facts, ...identity }).fields };
}
