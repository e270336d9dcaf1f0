import path from "node:path";
import { memoize } from "../../../base/memoize";
import type { PeripheralInfo, RegisterInfo } from "../../../protocol/devices";
import { headerPeripherals, type HeaderPeripheral } from "../../registers/inventory";
import type { Register } from "../../registers/register";
import type { RegisterMap } from "../../registers/register-map";
import { covers, registerInfo, type Catalogue } from "./catalogue";

/** The device as a file's headers describe it, or nothing if they define no peripheral. */
export function headerCatalogue(registerMap: RegisterMap, folder: string): Catalogue | undefined {
  const peripherals = [...headerPeripherals(registerMap)];
  if (peripherals.length === 0) return undefined;
  const id = `headers:${folder}`;
  const infosOf = memoize(({ name, registers }: HeaderPeripheral) =>
    registers().map((register) => ({ ...infoOf(register, id), peripheral: name })),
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
      peripherals: [...new Map(peripherals.map((each) => [each.name, peripheralInfo(each)])).values()],
    },
    registersOf,
    registersAt: (address) =>
      peripherals
        .filter((peripheral) => peripheral.mayHold(address))
        .flatMap(infosOf)
        .filter((register) => covers(register.address, register.size, address)),
    outlineOf: registersOf,
  };
}

function peripheralInfo({ name, description, address, place, group }: HeaderPeripheral): PeripheralInfo {
  return { name, description, address, place, group };
}

export function infoOf(register: Register, device: string): RegisterInfo {
  const { path, peripheral, svd } = register;
  return registerInfo(
    { ...register, place: register.place ?? register.declaration },
    {
      device,
      peripheral,
      path,
      clusters: path.split(".").slice(1, -1),
      // A number on I²C or SPI is no address in the processor's memory.
      address: register.onBus ? undefined : register.address,
      bigEndian: svd[0]?.peripheral.device.cpu?.endian === "big",
    },
  );
}
