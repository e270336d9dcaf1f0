import { best } from "../../../base/lists";
import { memoize } from "../../../base/memoize";
import type { Device, Peripheral, Register } from "../../../svd/model";
import type { RecordType } from "../../c/semantics/types";
import { isCoreDevice } from "../facts/core";
import { isPadding } from "../headers/structs/bit-fields";
import { declaredFacts, lastStep, offsetOf, pathOf, slotsOf, type Slot } from "../headers/structs/slots";
import { leadingRuns, squeezed, typeWords, withoutDigits, withoutNumber, wordsOf } from "../names/words";
import { kindNamesOf, nameLikeness, namesOfRegister, peripheralsCalled, registersCovering } from "./svd-lookup";

/** Finds the SVD's registers for the members of a struct. */

/** One place where a peripheral's struct lies. The code may give only its name, or only its address. */
export interface Instance {
  readonly name: string | undefined;
  readonly address: bigint | undefined;
}

export interface Match {
  /** Alternate layouts of one register; empty if the SVD has none. */
  readonly registers: readonly Register[];
  readonly guessed: boolean;
}

/** The share of a struct's members, or of a peripheral's registers, that have to agree in name and offset. */
const AGREEMENT = 0.5;

interface Fit {
  readonly peripheral: Peripheral;
  /** Where the struct starts in the peripheral. */
  readonly start: number;
  readonly share: number;
}

const firstElement = (slot: Slot): number[] => slot.dimensions.map(() => 0);

function fitOf(record: RecordType, peripheral: Peripheral): Fit {
  const slots = slotsOf(record).filter((slot) => !isPadding(lastStep(slot)));
  const votes = new Map<number, number>();
  for (const slot of slots) {
    const alike = peripheral.registers.filter(
      (each) => nameLikeness(each, pathOf(slot, firstElement(slot))) > (each.offset === slot.offset ? 0 : 1),
    );
    for (const start of new Set(alike.map(({ offset }) => offset - (slot.offset ?? NaN))))
      if (start >= 0) votes.set(start, (votes.get(start) ?? 0) + 1);
  }
  const [start = 0, count = 0] = [...votes].sort(([a, x], [b, y]) => y - x || a - b)[0] ?? [];
  const enough = count >= Math.min(2, slots.length);
  return {
    peripheral,
    start,
    share: enough ? count / Math.max(1, Math.min(slots.length, peripheral.registers.length)) : 0,
  };
}

/** Kept with the record, which outlives an edit when it comes from a header. */
const fitsOf = memoize((record: RecordType) => memoize((peripheral: Peripheral) => fitOf(record, peripheral)));

/** With no address to go by: the peripheral that has the instance's or the type's name, or failing that its layout. */
function fitByName(devices: readonly Device[], record: RecordType, instance: Instance): Fit | undefined {
  const words = typeWords(record.names[0] ?? "");
  const own = instance.name ? leadingRuns(typeWords(instance.name)).slice(0, 3) : [];
  const searches = [
    (): Peripheral[] => peripheralsCalled(devices, own, true),
    (): Peripheral[] => peripheralsCalled(devices, [...own.map(withoutNumber), ...leadingRuns(words)], false),
    (): Peripheral[] =>
      devices.flatMap(({ peripherals, hasAddresses }) =>
        peripherals.filter(
          (each) =>
            (!hasAddresses && instance.address !== undefined) ||
            wordsOf(each.name).some((word) => words.includes(word)),
        ),
      ),
  ];
  let named: Fit | undefined;
  for (const [i, search] of searches.entries()) {
    const fits = search().map(fitsOf(record));
    const [fit] = best(fits, ({ share }) => share);
    if (fit && fit.share > AGREEMENT) return fit;
    if (i < 2) named ??= fit;
  }
  return named && { ...named, start: 0 };
}

function choose(candidates: readonly Register[], slot: Slot, path: string, instance: Instance): Register[] {
  const own = squeezed(instance.name ?? "");
  const runs = leadingRuns(wordsOf(instance.name ?? "")).map(squeezed);
  const { access } = declaredFacts(slot);
  const chosen = best(candidates, (each) => {
    const isInstance = own.endsWith(squeezed(each.peripheral.name)) || own.startsWith(squeezed(each.peripheral.name));
    const isKind = kindNamesOf(each.peripheral).some(
      (name) => squeezed(slot.steps[0]?.name?.text ?? "") === squeezed(name),
    );
    const cluster =
      each.clusters.length > 0 &&
      path
        .toUpperCase()
        .split(".")
        .includes(each.clusters[0]?.name.toUpperCase() ?? "");
    const likeness = Math.max(
      nameLikeness(each, path),
      Math.min(2, nameLikeness(each, path.slice(path.lastIndexOf(".") + 1))),
    );
    const sameWay = access !== "read-write" && each.access === access;
    return (
      Number(cluster) * 128 +
      Number(runs.includes(squeezed(each.peripheral.name))) * 64 +
      Number(isInstance || isKind) * 32 +
      likeness * 4 +
      Number(each.size === slot.bytes * 8) * 2 +
      Number(sameWay)
    );
  });
  return chosen.filter((each) => each.peripheral === chosen[0]?.peripheral);
}

/** Whether the header and the SVD number a series of registers from different starts, as `CH0` and `CH1`. */
function countsDifferently(record: RecordType, { registers }: Peripheral, path: string): boolean {
  const firstNumber = (names: readonly string[]): number =>
    Math.min(
      ...names
        .filter((name) => withoutDigits(name) === withoutDigits(path))
        .map((name) => Number(/\d+(?=\D*$)/.exec(name)?.[0] ?? 0)),
    );
  return firstNumber(slotsOf(record).map(({ key }) => key)) !== firstNumber(registers.flatMap(namesOfRegister));
}

/**
 * Where the header and the SVD plainly mean one register and disagree about its offset, the name wins. An index is no
 * such sign, since one side may count from 0 and the other from 1, or in bytes where the other has words.
 */
function renamed(
  record: RecordType,
  peripheral: Peripheral | undefined,
  path: string,
  atOffset: readonly Register[],
): Register[] | undefined {
  if (!peripheral || path.includes("[") || atOffset.some((each) => nameLikeness(each, path) > 0)) return undefined;
  const isInSeries = atOffset.flatMap(namesOfRegister).some((name) => withoutDigits(name) === withoutDigits(path));
  if (isInSeries && countsDifferently(record, peripheral, path)) return undefined;
  const named = best(
    peripheral.registers.filter((each) => nameLikeness(each, path) >= 2),
    (each) => nameLikeness(each, path),
  );
  return named.length === 1 ? named : undefined;
}

/** Without an SVD the core is taken for a Cortex-M, but others use its addresses too, under names of their own. */
function isOtherCore(register: Register, path: string, { name }: Instance): boolean {
  const { device, name: peripheral } = register.peripheral;
  const isOtherInstance = name !== undefined && !squeezed(name).includes(squeezed(peripheral));
  return isCoreDevice(device) && isOtherInstance && nameLikeness(register, path) === 0;
}

/**
 * Whether an SVD has laid a peripheral out wrongly, so that only chance puts `register` at a member's address: it has
 * another name, and shares no field with most of what lies at that member in the other instances.
 */
export function isStray(register: Register, path: string, inAll: () => readonly Match[]): boolean {
  if (register.fields.length === 0 || nameLikeness(register, path) > 0) return false;
  const namesIn = ({ fields }: Register): string[] => fields.map(({ name }) => name.replace(/\d+/g, ""));
  const own = new Set(namesIn(register));
  const others = inAll()
    .map(({ registers }) => registers)
    .filter((alternates) => !alternates.includes(register) && alternates.some(({ fields }) => fields.length > 0));
  const agreeing = others.filter((alternates) => alternates.flatMap(namesIn).some((name) => own.has(name)));
  return agreeing.length * 2 < others.length;
}

export function matchSlot(
  devices: readonly Device[],
  record: RecordType,
  instance: Instance,
  slot: Slot,
  indexes: readonly number[],
): Match {
  const [offset, path] = [offsetOf(slot, indexes), pathOf(slot, indexes)];
  if (instance.address !== undefined) {
    const address = offset === undefined ? undefined : instance.address + BigInt(offset);
    const covering = address === undefined ? [] : registersCovering(devices, address);
    const atOffset = choose(
      covering.filter((each) => !isOtherCore(each, path, instance)),
      slot,
      path,
      instance,
    );
    const atBase = devices.flatMap(({ peripherals, hasAddresses }) =>
      hasAddresses ? peripherals.filter(({ baseAddress }) => baseAddress === instance.address) : [],
    );
    const home = atBase.includes(atOffset[0]?.peripheral as Peripheral) ? atOffset[0]?.peripheral : atBase[0];
    if (home || atOffset.length > 0)
      return { registers: renamed(record, home, path, atOffset) ?? atOffset, guessed: offset === undefined };
  }
  const fit = fitByName(devices, record, instance);
  if (!fit) return { registers: [], guessed: false };
  const atOffset = choose(
    fit.peripheral.registers.filter((each) => each.offset === fit.start + (offset ?? NaN)),
    slot,
    path,
    instance,
  );
  const guessed = fit.share <= AGREEMENT || (instance.address !== undefined && fit.peripheral.device.hasAddresses);
  const credible = guessed ? atOffset.filter((each) => nameLikeness(each, path) > 0) : atOffset;
  const registers = renamed(record, fit.start === 0 ? fit.peripheral : undefined, path, credible) ?? credible;
  return { registers, guessed: guessed && registers.length > 0 };
}
