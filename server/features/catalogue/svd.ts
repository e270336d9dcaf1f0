import { memoize } from "../../../base/memoize";
import type { PeripheralInfo, Place, RegisterInfo } from "../../../protocol/devices";
import { registersAt } from "../../../svd/lookup";
import type { Device, Element, Peripheral, Register } from "../../../svd/model";
import { coreDevice } from "../../registers/facts/core";
import { withFamilyValues } from "../../registers/facts/families/place";
import { choiceFor, NO_CHOICES, type ReadLists } from "../../registers/facts/hazards/choices";
import { surroundingsOf, verdictOn } from "../../registers/facts/hazards/verdict";
import { factsOf } from "../../registers/join/from-svd";
import type { Hints } from "../../registers/model";
import { registerInfo, type Catalogue } from "./catalogue";

export interface SvdUse {
  readonly device: Device;
  readonly hints: Hints;
  readonly reads?: ReadLists;
  readonly folders: readonly string[];
}

/** Where a Cortex-M keeps its own peripherals. */
const PRIVATE_BUS = 0xe00n;

export function svdCatalogue({
  device,
  hints,
  reads = NO_CHOICES,
  folders,
}: SvdUse): Catalogue & { infoOf(register: Register): RegisterInfo } {
  const core = coreDevice(device.cpu?.name);
  const peripherals = new Map([...device.peripherals, ...missingCore(device, core)].map((each) => [each.name, each]));
  const registersOf = (name: string): readonly Register[] => peripherals.get(name)?.registers ?? [];

  const addressOf = ({ peripheral, address }: Register): bigint | undefined =>
    peripheral.device.hasAddresses ? address : undefined;
  const info = memoize((register: Register): RegisterInfo => {
    const facts = factsOf(register, hints);
    const whereabouts = {
      device: device.file,
      peripheral: register.peripheral.name,
      clusters: register.clusters.map(({ name }) => name),
      address: addressOf(register),
      bigEndian: register.peripheral.device.cpu?.endian === "big",
    };
    return registerInfo(
      withFamilyValues(facts, register),
      whereabouts,
      verdictOn(facts, register.path, surroundingsOf(register), reads),
      register,
    );
  });
  const peripheralInfo = (peripheral: Peripheral): PeripheralInfo => ({
    name: peripheral.name,
    description: peripheral.description,
    place: placeIn(peripheral.device, peripheral),
    group: peripheral.groupName,
    address: peripheral.device.hasAddresses ? peripheral.baseAddress : undefined,
    choice: choiceFor(reads, peripheral.name),
  });

  return {
    device: {
      id: device.file,
      file: device.file,
      name: device.name,
      description: device.description,
      place: placeIn(device, device),
      folders,
      peripherals: [...peripherals.values()].map(peripheralInfo),
    },
    reads,
    infoOf: info,
    registersOf: (name) => registersOf(name).map(info),
    registersAt: (address) => [device, ...(core ? [core] : [])].flatMap((each) => registersAt(each, address)).map(info),
    outlineOf: (name) =>
      registersOf(name).map((register) => {
        const { path, size, description, fields } = register;
        return { path, size, description, fields, address: addressOf(register) };
      }),
  };
}

/** A file that names no processor is taken for a Cortex-M only if it has some of the core's peripherals. */
function missingCore(device: Device, core: Device | undefined): Peripheral[] {
  if (!core || (!device.cpu && !device.peripherals.some(({ baseAddress }) => baseAddress >> 20n === PRIVATE_BUS))) {
    return [];
  }
  return core.peripherals.filter(
    ({ name, baseAddress }) => !device.peripherals.some((own) => own.name === name || own.baseAddress === baseAddress),
  );
}

function placeIn({ file }: Device, { position }: Element): Place | undefined {
  return file ? { path: file, ...position } : undefined;
}
