import { formatAddress, formatHex } from "../bits";
import { endOf } from "../lookup";
import type { Access, Cluster, Device, Field, Peripheral, Register } from "../model";
import type { Source } from "../source";
import { checkFields, checkRange } from "./fields";
import { checkNames, isReserved } from "./names";
import { overlaps, type Occupant } from "./overlap";

/** Reads every peripheral, which reports what cannot be read, and then reports what can but looks wrong. */
export function checkDevice(source: Source, device: Device): void {
  checkNames(source, device.peripherals);
  const checkedSizes = new Map<readonly Field[], number>();
  for (const peripheral of device.peripherals) {
    void peripheral.addressBlocks;
    void peripheral.interrupts;
    checkMemberNames(source, peripheral);
    checkRegisterOverlaps(source, peripheral);
    for (const register of peripheral.registers) {
      checkRange(source, register, register.size, "register");
      if (checkedSizes.get(register.fields) !== register.size) checkFields(source, register);
      checkedSizes.set(register.fields, register.size);
    }
  }
  checkPeripheralOverlaps(source, device);
}

function checkMemberNames(source: Source, { children }: Peripheral | Cluster): void {
  checkNames(source, children, (child) => (child.kind === "register" ? child.alternateGroup : undefined));
  for (const child of children) if (child.kind === "cluster") checkMemberNames(source, child);
}

function checkRegisterOverlaps(source: Source, peripheral: Peripheral): void {
  for (const [later, earlier] of overlaps(occupantsOf(peripheral, 0))) {
    const message = `${later.path} overlaps ${earlier.path} at offset ${formatHex(BigInt(later.offset), 8)}`;
    source.reportAt(later, "register-overlap", `${message}, and neither is declared an alternate`);
  }
}

/** By their registers: address blocks are often generous, and some peripherals are interleaved. */
function checkPeripheralOverlaps(source: Source, device: Device): void {
  const occupants = device.peripherals
    .filter((peripheral) => !peripheral.alternatePeripheral && isPlaced(peripheral))
    .flatMap((peripheral) => occupantsOf(peripheral, Number(peripheral.baseAddress)));
  for (const [later, earlier] of overlaps(occupants)) {
    if (later.peripheral === earlier.peripheral) continue;
    const message = `${later.path} overlaps ${earlier.path} at ${formatAddress(later.address)}`;
    source.reportAt(
      later.peripheral,
      "peripheral-overlap",
      `${message}, and neither peripheral is declared an alternate`,
    );
  }
}

/** A peripheral at 0 is only a pattern for others, or has lost its address. */
function isPlaced({ baseAddress }: Peripheral): boolean {
  return baseAddress > 0n && baseAddress <= Number.MAX_SAFE_INTEGER;
}

function occupantsOf(peripheral: Peripheral, base: number): Occupant<Register>[] {
  return peripheral.registers
    .filter((register) => !isAlternate(register) && !isReserved(register))
    .map((item) => ({ item, start: base + item.offset, end: base + endOf(item), accesses: accessesOf(item) }));
}

function isAlternate({ alternateGroup, alternateRegister, clusters }: Register): boolean {
  return Boolean(alternateGroup ?? alternateRegister) || clusters.some(({ alternateCluster }) => alternateCluster);
}

/** Many files leave a register's access at the default, and give it on each field. */
function accessesOf({ access, fields }: Register): Access[] {
  const named = access === "read-write" ? fields.filter((field) => !isReserved(field)) : [];
  return named.length > 0 ? [...new Set(named.map((field) => field.access))] : [access];
}
