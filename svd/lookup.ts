import { memoize } from "../base/memoize";
import type { Device, Peripheral, Register } from "./model";

const BUCKET_BYTES = 16;

/** An exact match, or failing that one in another letter case. */
export function findPeripheral(device: Device, name: string): Peripheral | undefined {
  return peripheralFinder(device)(name);
}

/** By its path, such as `USART1.CR1` or `UARTE0.PSEL.TXD`, or failing that as a header names it. Parses only that peripheral. */
export function findRegister(device: Device, path: string): Register | undefined {
  const peripheral = findPeripheral(device, path.split(".", 1)[0] ?? "");
  return peripheral && (registerFinder(peripheral)(path) ?? headerNameFinder(peripheral)(path));
}

/** Every register, alternates too, whose bytes cover the address, in the file's order. */
export function registersAt(device: Device, address: bigint): Register[] {
  if (!device.hasAddresses) return [];
  return windowsOf(device).flatMap(({ peripheral, base }) => {
    if (address < base) return [];
    const offset = Number(address - base);
    if (offset >= (peripheral.reach ?? Infinity)) return [];
    const nearby = bucketsOf(peripheral).get(Math.floor(offset / BUCKET_BYTES)) ?? [];
    return nearby.filter((register) => register.offset <= offset && offset < endOf(register));
  });
}

/** The offset of the first byte after the register. */
export function endOf(register: Register): number {
  return register.offset + Math.ceil(register.size / 8);
}

const peripheralFinder = memoize((device: Device) => finderOf(device.peripherals, ({ name }) => name));
const registerFinder = memoize((peripheral: Peripheral) => finderOf(peripheral.registers, ({ path }) => path));
const headerNameFinder = memoize((peripheral: Peripheral) => finderOf(peripheral.registers, pathInHeader));
const windowsOf = memoize((device: Device) =>
  device.peripherals.map((peripheral) => ({ peripheral, base: peripheral.baseAddress })),
);

const bucketsOf = memoize((peripheral: Peripheral) => {
  const buckets = new Map<number, Register[]>();
  for (const register of peripheral.registers) {
    const first = Math.floor(register.offset / BUCKET_BYTES);
    const count = Math.ceil(endOf(register) / BUCKET_BYTES) - first;
    for (let i = 0; i < count; i++) {
      const bucket = buckets.get(first + i);
      if (bucket) bucket.push(register);
      else buckets.set(first + i, [register]);
    }
  }
  return buckets;
});

/** With its alternate group, and what its peripheral puts around the name of every register. */
function pathInHeader({ path, name, alternateGroup, sharedName, peripheral }: Register): string {
  const { prependToName = "", appendToName = "" } = peripheral;
  const group = alternateGroup && !sharedName ? `_${alternateGroup}` : "";
  const [, stem = name, index = ""] = /^(.*)(\[\w*\])$/.exec(name) ?? [];
  return path.slice(0, -name.length) + prependToName + stem + group + appendToName + index;
}

function finderOf<T>(items: readonly T[], keyOf: (item: T) => string): (key: string) => T | undefined {
  // Reversed, so that the first of several namesakes is the one kept.
  const exact = new Map(items.toReversed().map((item) => [keyOf(item), item]));
  const folded = new Map(items.toReversed().map((item) => [keyOf(item).toUpperCase(), item]));
  return (key) => exact.get(key) ?? folded.get(key.toUpperCase());
}
