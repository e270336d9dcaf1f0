import { allOnes, maskOf } from "../../../svd/bits";
import type { Span } from "../../c/preprocess/origin";
import type { Effect } from "../chip/behaviour";
import type { Chip, ChipRegister } from "../chip/chip";
import type { Place } from "../code/model";
import type { Location } from "../families/family";
import { calculate } from "../families/formula";
import { operate } from "../values/arithmetic";
import { bits, joinBits, noted, type Bits } from "../values/value";
import type { Machine, Where } from "./machine";
import { blurred, MOST_WRITES, withBits, type Registers } from "./registers";
import { including, type Obstacle, type Write } from "./trace";

/** Reads and writes at fixed addresses. */

const WIDE = { size: 8, signed: false };

function shifted({ value, unknown }: Bits, by: number, mask = -1n): Bits {
  return bits((value << BigInt(by)) & mask, (unknown << BigInt(by)) & mask);
}

/** The registers that some bits lie in, each with where the first of the bits would be in it. */
function registersOf({ address, lsb, width }: Location, chip: Chip, site?: Place["site"]): [ChipRegister, number][] {
  const found: [ChipRegister, number][] = [];
  for (let byte = lsb >> 3; byte * 8 < lsb + width; byte++) {
    const register = chip.at(address + BigInt(byte), site);
    if (!register) continue;
    const start = Number(register.address - address);
    found.push([register, lsb - start * 8]);
    byte = start + Math.ceil(register.size / 8) - 1;
  }
  return found;
}

function locationOf(address: bigint, { scalar, bits: part }: Place, chip: Chip): [Location, Effect | undefined] {
  const alias = chip.aliasAt(address);
  const range = alias?.bit === undefined ? (part ?? { lsb: 0, width: scalar.size * 8 }) : { lsb: alias.bit, width: 1 };
  return [{ address: alias?.address ?? address, ...range }, alias?.effect];
}

function closedGate(register: ChipRegister, registers: Registers): Obstacle | undefined {
  const { gate } = register;
  return gate && registers.read(gate) === 0n ? { kind: "clock", gate } : undefined;
}

export function read(machine: Machine, where: Where, address: bigint, place: Place): Bits {
  const { state, frame } = where;
  const { registers } = state;
  const [location] = locationOf(address, place, machine.chip);
  const all = allOnes(location.width);
  let result = bits(0n, all);
  for (const [register, lsb] of registersOf(location, machine.chip, place.site)) {
    const obstacle = closedGate(register, registers);
    let value = machine.interrupts.seen(register, registers.peek(register));
    if (state.answer?.register === register) value = withBits(value, ~state.answer.value.unknown, state.answer.value);
    else if (register.described.onRead) state.answer = undefined;
    if (obstacle) value = joinBits(value, bits(0n, 0n));
    if (place.site) {
      const isDirect = place.address.op === "constant";
      machine.trace.read({ frame, span: place.site.expression, register, value, obstacle, isDirect });
    }
    const mask = (all << BigInt(lsb)) & register.all;
    const reading = { address: register.address, mask, inPlace: lsb === 0 };
    result = noted(
      withBits(result, mask >> BigInt(lsb), shifted(value, -lsb)),
      register.counts ? { ticks: true } : { reading },
    );
  }
  return result;
}

function withEffect(held: Bits, ones: Bits, effect: Effect, mask: bigint): Bits {
  if (effect === "copy") return withBits(held, mask, ones);
  if (effect === "blur") return blurred(held, mask);
  const operand = effect === "clear" ? operate("^", ones, bits(allOnes(64), 0n), WIDE) : ones;
  return operate(effect === "set" ? "|" : effect === "clear" ? "&" : "^", held, operand, WIDE);
}

/** Leaves new bits in a register. `given` are those that the program has a say in. */
function leave(
  machine: Machine,
  { state }: Where,
  register: ChipRegister,
  held: Bits,
  given: bigint,
  access: Write,
): void {
  const cell = state.registers.cell(register);
  const isKnown = cell.writes.at(-1) === access || access.frame.isUnwatched;
  const writes = isKnown
    ? cell.writes
    : [...cell.writes.filter((each) => each !== access).slice(1 - MOST_WRITES), access];
  const isSame =
    isKnown && held.value === cell.held.value && ((held.unknown | cell.held.unknown) & ~register.driven) === 0n;
  if (!isSame || (given & ~cell.written) !== 0n)
    state.registers.set({ ...cell, held: bits(held.value, held.unknown), written: cell.written | given, writes });
  machine.interrupts.wrote(state, register, cell.held, held, given);
}

/** A peripheral whose reset bit is set goes back to how it began. */
function resetPeripherals({ chip }: Machine, registers: Registers, controller: ChipRegister): void {
  for (const register of /RST/i.test(controller.path) ? chip.registers : []) {
    const control = chip.control(register, "reset");
    const bit = control?.address === controller.address ? registers.read(control) : 0n;
    if (bit === 0n) continue;
    const cell = registers.cell(register);
    registers.set({
      ...cell,
      held: bit ? register.reset : joinBits(cell.held, register.reset),
      written: bit ? 0n : cell.written,
    });
  }
}

/** A counter goes on from where it is when it is given a lower start. */
function keepCount({ chip }: Machine, { state: { registers } }: Where, start: ChipRegister): void {
  for (const name of Object.keys(start.unit?.data.reloads ?? {})) {
    const counter = chip.at(start.unit?.locate(name)?.address ?? 0n);
    if (counter?.reloads.some(({ other }) => other.address === start.address))
      registers.blur(counter, registers.peek(counter).unknown);
  }
}

function obstacleTo(register: ChipRegister, registers: Registers, value: Bits, given: bigint): Obstacle | undefined {
  const gate = closedGate(register, registers);
  if (gate || register.locks.length === 0) return gate;
  const { held } = registers.cell(register);
  const changed = ((held.value ^ value.value) | value.unknown) & given & ~register.driven;
  const after = registers.copy();
  after.set({ ...registers.cell(register), held: withBits(held, given, value) });
  // A write that lifts the lock along with its other changes is not held against the program.
  const holds = (formula: string): boolean =>
    [registers, after].every((each) => register.unit && calculate(formula, register.unit.names(each.read, undefined)));
  const lock = register.locks.find((each) => (each.mask & changed) !== 0n && holds(each.while));
  return lock && { kind: "lock", lock };
}

interface Writing {
  readonly register: ChipRegister;
  /** In place, as are the masks. */
  readonly value: Bits;
  /** The bits that the store reaches, and those of them that it does not just give back. */
  readonly mask: bigint;
  readonly given: bigint;
  readonly effect: Effect | undefined;
  /** It may be another register that is written. */
  readonly isDoubtful: boolean;
}

function apply(machine: Machine, where: Where, writing: Writing, obstacle: Obstacle | undefined, access: Write): void {
  const { register, value, mask, given, effect, isDoubtful } = writing;
  const { registers } = where.state;
  const { held } = registers.cell(register);
  keepCount(machine, where, register);
  const ignored = isDoubtful || obstacle?.kind === "clock" ? register.all : (obstacle?.lock.mask ?? 0n);
  const steering = register.steers.reduce((all, each) => (each.effect === "copy" ? all : all | maskOf(each)), 0n);
  const stored = withEffect(held, value, effect ?? "copy", mask & ~steering);
  const isDiverted = (value.value & register.diverted) !== 0n;
  const pending = register.selfClearing & (held.value | held.unknown);
  const doubtful =
    ignored | pending | register.reserved | ((value.unknown & register.diverted) !== 0n ? register.all : 0n);
  const kept = isDiverted ? held : withBits(stored, doubtful, joinBits(held, stored));
  leave(machine, where, register, kept, isDiverted ? 0n : given & ~steering, access);
  for (const link of register.steers) {
    const reached = (maskOf(link) & mask) >> BigInt(link.lsb);
    const ones = shifted(value, -link.lsb, reached);
    for (const [target, lsb] of reached === 0n ? [] : registersOf(link.other, machine.chip)) {
      const before = registers.cell(target).held;
      const acting =
        link.effect === "copy"
          ? reached
          : link.effect === "blur" && ones.value | ones.unknown
            ? -1n
            : ones.value | ones.unknown;
      const moved = (acting << BigInt(lsb)) & target.all;
      const after = withEffect(before, shifted(ones, lsb, target.all), link.effect, moved);
      if (link.effect !== "copy" || after.value !== before.value || after.unknown !== before.unknown)
        leave(machine, where, target, ignored === register.all ? joinBits(before, after) : after, moved, access);
    }
  }
  resetPeripherals(machine, registers, register);
}

export function write(
  machine: Machine,
  where: Where,
  address: bigint,
  place: Place,
  number: Bits,
  span: Span,
  isDoubtful = false,
): void {
  const { state, frame } = where;
  const { registers } = state;
  const [location, effect] = locationOf(address, place, machine.chip);
  for (const [register, lsb] of registersOf(location, machine.chip, place.site)) {
    const mask = (allOnes(location.width) << BigInt(lsb)) & register.all;
    const value = shifted(number, lsb, mask);
    const reading = number.notes?.reading;
    const isCopy = reading?.inPlace && reading.address === register.address && lsb === 0;
    const { held } = registers.cell(register);
    const differs = (held.value ^ value.value) & ~(held.unknown | value.unknown | register.driven);
    const given = effect ? value.value | value.unknown : mask & (isCopy ? ~reading.mask | differs : -1n);
    const obstacle = isDoubtful ? undefined : obstacleTo(register, registers, value, given);
    const writing = { register, value, mask, given, effect, isDoubtful };
    const isDirect = place.address.op === "constant";
    const { rate } = number.notes ?? {};

    const shown = isDoubtful ? bits(0n, register.all) : rate ? noted(value, { rate }) : value;
    const access = machine.trace.write(
      { frame, span, register, value: shown, obstacle, isDirect },
      given,
      registers,
      where.invocation,
    );
    apply(machine, where, writing, obstacle, access);
    if (!frame.isUnwatched) access.after = including(access.after, registers);
    machine.lastWrites.set(register.address, machine.writes++);
    machine.interrupts.enable(state, register, access);
    state.writes++;
    state.answer = undefined;
  }
}
