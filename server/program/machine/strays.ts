import type { Span } from "../../c/preprocess/origin";
import { RAM } from "../../registers/names/spellings";
import type { Chip, ChipRegister } from "../chip/chip";
import type { Place } from "../code/model";
import { bits, type Bits } from "../values/value";
import { write } from "./bus";
import type { Machine, Where } from "./machine";

/** Volatile stores to addresses that are not known. */

/** How far an offset that is not known may lead from its base, in bytes. */
const REACH = 0x1000n;
/** Up to this many places are each written as if that might be the one. More are only made unknown. */
const MOST_PLACES = 32;

type Extent = readonly [start: bigint, end: bigint];

/** Nothing where it may be anywhere. */
function extentsOf(chip: Chip, address: Bits, { within, site }: Place): Extent[] | undefined {
  if (address.unknown >= 0n && address.unknown < REACH) return [[address.value, address.value + address.unknown + 1n]];
  const near = address.notes?.near;
  const bases = within && site ? chip.describe(site.unit).basesOf(within.record) : [];
  const [from, to] = [BigInt(within?.start ?? 0), BigInt(Math.min(within?.end ?? 0, Number(REACH)))];
  const extents = bases.map((base): Extent => [base + from, base + to]);
  if (near !== undefined && !extents.some(([start, end]) => start <= near + from && near < end))
    extents.push([near, near + REACH]);
  // A volatile member of a struct that is not placed anywhere is a variable.
  return extents.length > 0 || within ? extents : undefined;
}

/** An index into one peripheral's registers, or into its buffer, does not lead to the next peripheral. */
function registersIn(chip: Chip, [start, end]: Extent, isOfOne: boolean): readonly ChipRegister[] {
  if (start < RAM.end && !chip.at(start)) return [];
  const all = chip.between(start, end);
  return isOfOne ? all.filter(({ peripheral }) => peripheral === chip.at(start)?.peripheral) : all;
}

export function writeSomewhere(
  machine: Machine,
  where: Where,
  address: Bits,
  place: Place,
  number: Bits,
  span: Span,
): void {
  const { chip, trace, interrupts } = machine;
  const { state } = where;
  const reason = "the address that this writes to is not known";
  const extents = extentsOf(chip, address, place);
  if (!extents) {
    trace.unknown(span, reason);
    return interrupts.forgetRegisters(state);
  }
  const size = BigInt(place.scalar.size);
  const places = extents.flatMap((extent) =>
    registersIn(chip, extent, extent[0] === address.notes?.near && extent[0] >= RAM.end && !place.within).flatMap(
      (register) => {
        const starts = Array.from(
          { length: Math.ceil(register.size / 8 / Number(size)) },
          (_, i) => register.address + BigInt(i) * size,
        );
        return starts
          .filter((each) => extent[0] <= each && each < extent[1] && (each & ~address.unknown) === address.value)
          .map((at) => ({ at, register }));
      },
    ),
  );
  if (places.length > 0) trace.unknown(span, reason);
  machine.steps += places.length;
  const value = bits(number.value, number.unknown);
  for (const { at, register } of places) {
    if (places.length <= MOST_PLACES || register.steers.length > 0) {
      write(machine, where, at, { ...place, site: undefined }, value, span, true);
      continue;
    }
    const { held } = state.registers.cell(register);
    state.registers.blur(register, register.all);
    interrupts.wrote(state, register, held, bits(0n, register.all), register.all);
    machine.writes++;
  }
}
