import { addTo, unique } from "../../../base/lists";
import { memoize } from "../../../base/memoize";
import { registersAt } from "../../../svd/lookup";
import type { Device, Peripheral, Register } from "../../../svd/model";
import { CORE_START, coreDevice } from "../facts/core";
import { squeezed, withoutNumber, wordsOf } from "../names/words";
import { isReserved } from "./from-svd";

/** Look-ups in a project's SVD files, with the Cortex-M core behind them. */

export function withCore(devices: readonly Device[]): Device[] {
  const core = coreDevice(devices.find(({ cpu }) => cpu)?.cpu?.name);
  return core ? [...devices, core] : [...devices];
}

/** From the first device that has any there. */
export function registersCovering(devices: readonly Device[], address: bigint): Register[] {
  for (const device of address >= CORE_START ? withCore(devices) : devices) {
    const found = registersAt(device, address).filter((register) => !isReserved(register));
    if (found.length > 0) return found;
  }
  return [];
}

/** What a peripheral's type may be called in a header. */
export const kindNamesOf = memoize(({ name, groupName, headerStructName, derivedFrom }: Peripheral): string[] =>
  unique(
    [name, headerStructName, derivedFrom, groupName, withoutNumber(name)].flatMap((each) =>
      each ? wordsOf(each).join("_") : [],
    ),
  ),
);

function indexBy(device: Device, namesOf: (peripheral: Peripheral) => readonly string[]): Map<string, Peripheral[]> {
  const index = new Map<string, Peripheral[]>();
  for (const peripheral of device.peripherals) {
    for (const name of unique(namesOf(peripheral).map(squeezed))) addTo(index, name, peripheral);
  }
  return index;
}

const byOwnName = memoize((device: Device) => indexBy(device, ({ name }) => [name]));
const byKindName = memoize((device: Device) => indexBy(device, kindNamesOf));

export function peripheralsCalled(devices: readonly Device[], names: readonly string[], exact: boolean): Peripheral[] {
  const wanted = names.map(squeezed);
  return unique(
    devices.map(exact ? byOwnName : byKindName).flatMap((index) => wanted.flatMap((name) => index.get(name) ?? [])),
  );
}

export function localPath({ path, peripheral }: Register): string {
  return path.slice(peripheral.name.length + 1);
}

/** The names that a header may give a register: as the SVD has it, and without the peripheral's name in front. */
export const namesOfRegister = memoize((register: Register): string[] => {
  const { name, sharedName = name } = register;
  const own = (localPath(register).slice(0, -name.length) + sharedName)
    .toUpperCase()
    .replace(/[.[]/g, "_")
    .replace(/]/g, "");
  const prefixes = kindNamesOf(register.peripheral).filter(
    (prefix) => own.startsWith(prefix) && own.length > prefix.length,
  );
  return unique([own, ...prefixes.map((prefix) => own.slice(prefix.length).replace(/^_/, ""))]);
});

const squeezedNames = memoize((register: Register) => namesOfRegister(register).map(squeezed));
let lastPath = { path: "", wanted: "", ending: "_" };

/** 3 for the same name, 2 with a prefix before it, 1 for one that starts or ends alike, 0 for no likeness. */
export function nameLikeness(register: Register, path: string): number {
  // One path is held against all of a peripheral's registers in a row.
  if (path !== lastPath.path) lastPath = { path, wanted: squeezed(path), ending: `_${path.toUpperCase()}` };
  const { wanted, ending } = lastPath;
  const names = squeezedNames(register);
  const own = names[0] ?? "";
  if (own === wanted) return 3;
  if (names.includes(wanted) || namesOfRegister(register)[0]?.endsWith(ending)) return 2;
  return own.startsWith(wanted) || own.endsWith(wanted) || wanted.endsWith(own) ? 1 : 0;
}

/** Whether a description's names are the ones in the vendor's headers and manuals. */
export function hasVendorsNames({ peripheral }: Register): boolean {
  return peripheral.device.format !== "stm32-data";
}
