import { allOnes, maskOf } from "../../../svd/bits";
import type { Span } from "../../c/preprocess/origin";
import type { Type } from "../../c/semantics/types";
import type { Place, Variable } from "../code/model";
import type { Routine } from "../link/linker";
import { convert } from "../values/operators";
import {
  ANY,
  bits,
  bitsOf,
  integerOf,
  join,
  soleTarget,
  ZERO,
  type Bits,
  type Target,
  type Value,
} from "../values/value";
import { read, write } from "./bus";
import type { Machine, Where } from "./machine";
import { withBits } from "./registers";
import { Forgotten, type State } from "./state";
import { writeSomewhere } from "./strays";

/** Loads and stores through pointers, which lead to variables or to fixed addresses. */

/** Below it, on a core whose registers lie high, an address is a null pointer with an offset. */
const NULL_PAGE = 0x1000n;
/** A longer copy of bytes that are not plainly 0 keeps only what has been stored as such. */
const LONGEST_COPY = 256;

/** Thrown where a path follows a null pointer in an interrupt, which therefore cannot have come yet. */
export class Fault extends Error {}

export function variableOf({ thing }: Target): Variable | undefined {
  return (thing as Variable | Routine).storage === "function" ? undefined : (thing as Variable);
}

function targetsOf(value: Value): readonly Target[] {
  return value.kind === "pointer" ? value.targets : [];
}

/** The number that a pointer is, or may be, unless that is only the null beside its targets. */
function numberIn(address: Value): Bits | undefined {
  if (address.kind !== "pointer") return bitsOf(address);
  return address.otherwise && integerOf(address.otherwise) !== 0n ? address.otherwise : undefined;
}

/** From now on, a pointer that is not known may lead to what these do. */
export function expose(machine: Machine, value: Value): void {
  for (const { thing } of targetsOf(value)) machine.exposed.add(thing as Variable | Routine);
}

/** Makes a stretch of a variable unknown. */
export function blur(machine: Machine, state: State, variable: Variable, start = 0, end = Infinity): void {
  if (variable.constant) return;
  for (const { value } of state.contents(variable).within(start, end)) expose(machine, value);
  state.writable(variable).fill(start, end, false);
  machine.interrupts.stored(state, variable, { start, end, value: ANY });
}

/** Bytes may be a pool that holds anything. */
function mayHoldReals(type: Type): boolean {
  if (type.kind === "array") return (type.of.kind === "integer" && type.of.size === 1) || mayHoldReals(type.of);
  if (type.kind === "record") return type.record.layout.members.some((each) => mayHoldReals(each.type));
  return type.kind === "float" || type.kind === "unknown";
}

/** What a store through a pointer that is not known, or code that is not seen, may change. */
export function blurExposed(machine: Machine, state: State, level: number, isReal = false): void {
  for (const variable of level === Forgotten.none ? [] : state.forget(level)) blur(machine, state, variable);
  for (const thing of machine.exposed)
    if (
      thing.storage !== "function" &&
      (thing.storage !== "automatic" || state.has(thing)) &&
      (!isReal || mayHoldReals(thing.type))
    )
      blur(machine, state, thing);
  machine.steps += machine.exposed.size;
}

function checkNull(machine: Machine, { frame }: Where, address: bigint, site?: Place["site"]): boolean {
  const isNull = address < NULL_PAGE && frame.code.unit.dialect.target.pointer >= 4 && !machine.chip.at(address, site);
  if (isNull && frame.inInterrupt) throw new Fault();
  return isNull;
}

function loadFrom(machine: Machine, state: State, target: Target, size: number, isPointer?: boolean): Value {
  const variable = variableOf(target);
  if (!variable) return ANY;
  const { offset, start, end } = target;
  const contents = state.contents(variable);
  if (offset !== undefined)
    return machine.interrupts.loaded(variable, offset, offset + size, contents.load(offset, offset + size), isPointer);
  machine.interrupts.loaded(variable, start, end, ANY);
  const cells = contents.within(start, end);
  machine.steps += cells.length >> 3;
  // Any of the pointers there may be the one that is read.
  return cells.reduce<Value>((all, { value }) => (value.kind === "pointer" ? join(all, value) : all), ANY);
}

function fieldOf(word: Value, { bits: part }: Place): Value {
  if (!part) return word;
  const { value, unknown } = bitsOf(word);
  return bits((value >> BigInt(part.lsb)) & allOnes(part.width), (unknown >> BigInt(part.lsb)) & allOnes(part.width));
}

/** Reads bytes as the type that the code says they have. */
function interpreted(value: Value, { scalar, bits: part }: Place): Value {
  if (scalar.kind === "float")
    return value.kind === "real" ? value : integerOf(value) === 0n ? convert(ZERO, scalar) : ANY;
  if (value.kind === "real") return convert(ANY, scalar);
  if (!part || !scalar.signed || value.kind !== "bits") return convert(value, scalar);
  return bits(BigInt.asIntN(part.width, value.value), BigInt.asIntN(part.width, value.unknown));
}

export function load(machine: Machine, where: Where, address: Value, place: Place): Value {
  const number = numberIn(address);
  const fixed = number && integerOf(number);
  let value: Value | undefined;
  if (number) machine.reads++;
  if (number)
    value =
      fixed === undefined || checkNull(machine, where, fixed, place.site) ? ANY : read(machine, where, fixed, place);
  for (const target of targetsOf(address)) {
    const each = fieldOf(loadFrom(machine, where.state, target, place.scalar.size, place.isPointer), place);
    value = value ? join(value, each) : each;
    if (place.volatile) machine.lastVolatile = { target, size: place.scalar.size };
  }
  // A register that is reached through a pointer which is not known is polled like any other.
  if (number && fixed === undefined && place.volatile)
    value = bits(0n, -1n, { reading: { address: -1n, mask: 0n, inPlace: false } });
  return interpreted(value ?? ANY, place);
}

function storeAt(machine: Machine, where: Where, target: Target, place: Place, stored: Value, isSure: boolean): void {
  const { state } = where;
  const variable = variableOf(target);
  if (!variable) return;
  if (!where.automatics.includes(variable)) state.stores++;
  if (target.offset === undefined) {
    expose(machine, stored);
    return blur(machine, state, variable, target.start, target.end);
  }
  const [start, end] = [target.offset, target.offset + place.scalar.size];
  const before = state.contents(variable).load(start, end);
  const { value: ones, unknown } = bitsOf(stored);
  const lsb = BigInt(place.bits?.lsb ?? 0);
  const word = place.bits ? withBits(bitsOf(before), maskOf(place.bits), bits(ones << lsb, unknown << lsb)) : stored;
  const value = isSure ? word : join(before, word);
  state.writable(variable).store(start, end, value);
  machine.interrupts.stored(state, variable, { start, end, value }, before);
}

/** A pointer that is given to the hardware is one for DMA, which may write there at any time. */
function handOver(state: State, value: Value): void {
  for (const target of targetsOf(value)) {
    const variable = variableOf(target);
    if (variable && !variable.constant)
      state.writable(variable).share({ start: target.start, end: target.end, value: ANY });
  }
}

export function store(machine: Machine, where: Where, address: Value, place: Place, value: Value, span: Span): void {
  const isSure = !!soleTarget(address);
  for (const target of targetsOf(address)) storeAt(machine, where, target, place, value, isSure);
  const number = numberIn(address);
  if (!number) return;
  const fixed = integerOf(number);
  expose(machine, value);
  if (fixed !== undefined) {
    if (checkNull(machine, where, fixed, place.site)) return;
    handOver(where.state, value);
    return write(machine, where, fixed, place, bitsOf(value), span, address.kind === "pointer");
  }
  if (place.volatile) writeSomewhere(machine, where, number, place, bitsOf(value), span);
  const isPeripheral =
    place.within && place.site && machine.chip.describe(place.site.unit).basesOf(place.within.record).length > 0;
  if (!isPeripheral && !(place.volatile && number.value > 0n))
    blurExposed(machine, where.state, where.state.forgotten, place.scalar.kind === "float");
}

/** Bytes at a fixed address are written word by word, since they may be registers. */
function fillFixed(
  machine: Machine,
  where: Where,
  number: Bits,
  size: number | undefined,
  value: Value,
  span: Span | undefined,
): void {
  const fixed = integerOf(number);
  if (fixed === undefined) return blurExposed(machine, where.state, where.state.forgotten);
  if (!span || checkNull(machine, where, fixed) || !machine.chip.at(fixed)) return;
  const place: Place = {
    address: { op: "constant", value: number },
    scalar: { kind: "integer", size: 1, signed: false },
    volatile: true,
  };
  for (let i = 0; i < Math.min(size ?? 4, LONGEST_COPY); i++)
    write(machine, where, fixed + BigInt(i), place, bitsOf(value), span);
}

/** Without a size, it reaches to the end of the array or the variable. */
export function fill(
  machine: Machine,
  where: Where,
  address: Value,
  size: number | undefined,
  zero: boolean,
  span?: Span,
): void {
  const { state } = where;
  const number = numberIn(address);
  if (number) fillFixed(machine, where, number, size, zero ? ZERO : ANY, span);
  for (const target of targetsOf(address)) {
    const variable = variableOf(target);
    const { offset } = target;
    if (!variable) continue;
    const [start, end] = [
      offset ?? target.start,
      offset === undefined || size === undefined ? target.end : offset + size,
    ];
    const isSure = offset !== undefined && soleTarget(address) === target;
    if (!isSure || (!zero && !variable.constant && !where.automatics.includes(variable)))
      blur(machine, state, variable, start, end);
    else {
      state.writable(variable).fill(start, end, zero);
      machine.interrupts.stored(state, variable, { start, end, value: ANY });
    }
  }
}

export function copy(
  machine: Machine,
  where: Where,
  to: Value,
  from: Value,
  size: number | undefined,
  span: Span,
): void {
  const { state } = where;
  const [target, source] = [soleTarget(to), soleTarget(from)];
  const [written, original] = [target && variableOf(target), source && variableOf(source)];
  const isRestless = original && machine.interrupts.loaded(original, 0, Infinity, ZERO) !== ZERO;
  if (
    size === undefined ||
    target?.offset === undefined ||
    source?.offset === undefined ||
    !written ||
    !original ||
    isRestless
  ) {
    for (const each of targetsOf(from)) expose(machine, loadFrom(machine, state, { ...each, offset: undefined }, 1));
    return fill(machine, where, to, size, false, span);
  }
  const [start, end, shift] = [source.offset, source.offset + size, target.offset - source.offset];
  const contents = state.contents(original);
  const isZero = contents.isZeroBetween(start, end);
  const cells = contents
    .within(start, end)
    .map((cell) => ({ start: Math.max(cell.start, start), end: Math.min(cell.end, end) }));
  const values = cells.map((cell) => ({ ...cell, value: contents.load(cell.start, cell.end) }));
  const bytes = isZero || size > LONGEST_COPY ? [] : Array.from({ length: size }, (_, i) => start + i);
  const zeros = bytes.filter((at) => contents.isZeroBetween(at, at + 1));
  const own = state.writable(written);
  own.fill(start + shift, end + shift, isZero);
  for (const at of zeros) own.fill(at + shift, at + shift + 1, true);
  for (const cell of values) own.store(cell.start + shift, cell.end + shift, cell.value);
  machine.steps += values.length;
  state.stores++;
  machine.interrupts.stored(state, written, { start: start + shift, end: end + shift, value: ANY });
  if (where.frame.inInterrupt) for (const { value } of values) expose(machine, value);
}
