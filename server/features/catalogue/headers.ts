import path from "node:path";
import { memoize } from "../../../base/memoize";
import type { PeripheralInfo, RegisterInfo } from "../../../protocol/devices";
import { choiceFor, NO_CHOICES, type ReadLists } from "../../registers/facts/hazards/choices";
import { verdictOn } from "../../registers/facts/hazards/verdict";
import { headerPeripherals, type HeaderPeripheral } from "../../registers/inventory";
import type { Register } from "../../registers/register";
import type { RegisterMap } from "../../registers/register-map";
import { covers, registerInfo, type Catalogue } from "./catalogue";

/** The device as a file's headers describe it, or nothing if they define no peripheral. */
export function headerCatalogue(registerMap: RegisterMap, folder: string, reads = NO_CHOICES): Catalogue | undefined {
  const peripherals = [...headerPeripherals(registerMap)];
  if (peripherals.length === 0) return undefined;
  const id = `headers:${folder}`;
  const infosOf = memoize(({ name, registers }: HeaderPeripheral) =>
    registers().map((register) => infoOf({ ...register, peripheral: name }, id, reads)),
  );
  const registersOf = (name: string): RegisterInfo[] =>
    peripherals.filter((each) => each.name === name).flatMap(infosOf);
  const header = peripherals.findLast(({ place }) => place)?.place?.path;
  return {
    device: {
      id,
      name: registerMap.devices[0]?.name ?? (header ? path.parse(header).name : "Headers"),
      description: "",
      folders: [folder],
      peripherals: [...new Map(peripherals.map((each) => [each.name, peripheralInfo(each, reads)])).values()],
    },
    reads,
    registersOf,
    registersAt: (address) =>
      peripherals
        .filter((peripheral) => peripheral.mayHold(address))
        .flatMap(infosOf)
        .filter((register) => covers(register.address, register.size, address)),
    outlineOf: registersOf,
  };
}

function peripheralInfo(
  { name, description, address, place, group }: HeaderPeripheral,
  reads: ReadLists,
): PeripheralInfo {
  return { name, description, address, place, group, choice: choiceFor(reads, name) };
}

export function infoOf(register: Register, device: string, reads: ReadLists): RegisterInfo {
  const { path, peripheral, svd } = register;
  const siblings = (): string[] => register.siblings().map(({ name }) => name);
  return registerInfo(
    { ...register, place: register.place ?? register.declaration },
    {
      device,
      peripheral,
      clusters: path.split(".").slice(1, -1),
      // A number on I²C or SPI is no address in the processor's memory.
      address: register.onBus ? undefined : register.address,
      bigEndian: svd[0]?.peripheral.device.cpu?.endian === "big",
    },
    verdictOn(register, path, { peripheral, siblings }, reads),
    svd[0],
  );
}
