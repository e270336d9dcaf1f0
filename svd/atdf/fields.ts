import { piecesOf } from "../assemble";
import { fits, runsOf, sameBits } from "../bits";
import type { Access, EnumeratedValue, Field } from "../model";
import type { AtdfElement } from "./element";

/** Where Microchip has no name for a value, it writes one that repeats the number. */
const NO_NAME = /^VAL_0x[\da-f]+$/i;

/** These have a bit for each of several pins, and are no number. */
const ROW_OF_BITS = /^(PCINT|PCIE|PCIF|INT|INTF)$/;

/** Those of all the register's modes together, so they may overlap. */
export function readFields(register: AtdfElement, module: AtdfElement, access: Access): Field[] {
  const bitfields = [...register.all("bitfield"), ...register.all("mode", "bitfield")];
  return distinctFields(bitfields.flatMap((bitfield) => readBitfield(bitfield, module, access)));
}

/** Of namesakes on the same bits, the one with the most named values. */
export function distinctFields(fields: readonly Field[]): Field[] {
  const distinct: Field[] = [];
  for (const field of fields) {
    const twin = distinct.find((other) => other.name === field.name && sameBits(other, field));
    if (!twin) distinct.push(field);
    else if (field.enumeratedValues.length > twin.enumeratedValues.length) distinct[distinct.indexOf(twin)] = field;
  }
  return distinct;
}

function readBitfield(bitfield: AtdfElement, module: AtdfElement, access: Access): Field[] {
  if (!bitfield.has("name", "mask")) return [];
  const { heading } = bitfield;
  const values = readValues(bitfield, module);
  const [runs, first] = [runsOf(bitfield.bigint("mask") ?? 0n), bitfield.number("lsb") ?? 0];
  const bits = runs.flatMap(({ lsb, width }) => Array.from({ length: width }, (_, bit) => lsb + bit));
  const pieces =
    ROW_OF_BITS.test(heading.name) && values.length === 0 && bits.length > 1
      ? bits.map((lsb, index) => ({ name: `${heading.name}${first + index}`, lsb, width: 1 }))
      : piecesOf(heading.name, runs, first);
  return pieces.map((piece) => {
    // What a part of a number means depends on the other parts.
    const isWhole = piece.name === heading.name && values.every(({ value = 0n }) => fits(value, piece.width));
    return { ...heading, ...piece, access: bitfield.access ?? access, enumeratedValues: isWhole ? values : [] };
  });
}

function readValues(bitfield: AtdfElement, module: AtdfElement): EnumeratedValue[] {
  const wanted = bitfield.text("values");
  const group = wanted ? module.all("value-group").find(({ name }) => name === wanted) : undefined;
  return (group?.all("value") ?? []).flatMap((entry) => {
    const value = entry.bigint("value");
    const { name, description } = entry.heading;
    return value === undefined ? [] : { name: NO_NAME.test(name) ? "" : name, description, value, usage: "read-write" };
  });
}
