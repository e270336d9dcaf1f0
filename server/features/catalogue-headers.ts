import path from "node:path";
import type { PeripheralInfo, RegisterInfo } from "../../protocol/devices";
import { memoize, once } from "../../svd/memoize";
import type { Atlas } from "../registers/atlas";
import { isPadding } from "../registers/bit-fields";
import type { Block } from "../registers/block";
import { commentOn, placeOf } from "../registers/definitions";
import type { Instance } from "../registers/instances";
import { macroRegisters } from "../registers/inventory";
import type { Register } from "../registers/register";
import { elementsOf, lastStep } from "../registers/slots";
import { unique } from "../registers/words";
import { type Catalogue, covers, registerInfo } from "./catalogue";

/** Longer arrays are buffers, whose first elements show what they are. */
const MOST_ELEMENTS = 256;
/** A smaller number that no macro dereferences is an offset, or a register of a chip on a bus. */
const LEAST_ADDRESS = 0x10000n;

export interface HeaderPeripheral {
  readonly info: PeripheralInfo;
  mayHold(address: bigint): boolean;
  /** Working these out for all of a vendor's header takes seconds, so each waits to be asked. */
  registers(): readonly Register[];
}

/** Placed structs first, then the registers that are macros, by their prefix. */
export function* peripheralsIn(atlas: Atlas): Generator<HeaderPeripheral> {
  yield* structsIn(atlas);
  yield* macrosIn(atlas);
}

const structsIn = memoize((atlas: Atlas): HeaderPeripheral[] =>
  atlas
    .blocks()
    .filter(({ slots }) => slots.some(({ type }) => type.volatile))
    .flatMap((block) =>
      block.instances.filter(({ address }) => address !== undefined).map((site) => placed(block, site, atlas)),
    ),
);

function placed(block: Block, site: Instance, { definitions }: Atlas): HeaderPeripheral {
  const { name, address, range } = site;
  const definition = definitions.get(name);
  return {
    info: {
      name,
      address,
      description: definition ? commentOn(definition) : "",
      place: placeOf(range),
      group: block.name,
    },
    mayHold: (wanted) => covers(address, (block.record.layout.size ?? Infinity) * 8, wanted),
    registers: once(() =>
      block.slots
        .filter((slot) => !isPadding(lastStep(slot)) && block.wholeWord(slot) === slot)
        .flatMap((slot) => elementsOf(slot, [], MOST_ELEMENTS).map((indexes) => block.register(slot, indexes, site))),
    ),
  };
}

const macrosIn = memoize((atlas: Atlas): HeaderPeripheral[] => {
  // A setting such as `USE_REGISTER_CALLBACKS` has a register's name, but nothing else of one.
  const all = macroRegisters(atlas).filter(({ spelling, fields }) => spelling !== undefined || fields.length > 0);
  const inMemory = all.map((each) => ({ ...each, onBus: !each.spelling && (each.address ?? 0n) < LEAST_ADDRESS }));
  return unique(all.map(({ peripheral }) => peripheral)).map((name) => {
    const registers = inMemory.filter(({ peripheral }) => peripheral === name);
    return { info: { name: name || "Registers", description: "" }, mayHold: () => true, registers: () => registers };
  });
});

/** The device as a file's headers describe it, or nothing if they define no peripheral. */
export function headerCatalogue(atlas: Atlas, folder: string): Catalogue | undefined {
  const peripherals = [...peripheralsIn(atlas)];
  if (peripherals.length === 0) return undefined;
  const id = `headers:${folder}`;
  const infosOf = memoize(({ info, registers }: HeaderPeripheral) =>
    registers().map((register) => ({ ...infoOf(register, id), peripheral: info.name })),
  );
  const registersOf = (name: string): RegisterInfo[] =>
    peripherals.filter(({ info }) => info.name === name).flatMap(infosOf);
  const header = peripherals.findLast(({ info }) => info.place)?.info.place?.path;
  return {
    device: {
      id,
      name: atlas.devices[0]?.name ?? (header ? path.parse(header).name : "Headers"),
      description: "",
      folders: [folder],
      peripherals: [...new Map(peripherals.map(({ info }) => [info.name, info])).values()],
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

export function infoOf(register: Register, device: string): RegisterInfo {
  const { path, peripheral, svd } = register;
  return registerInfo(
    { ...register, place: register.place ?? register.declaration },
    {
      ...{ device, peripheral, path },
      clusters: path.split(".").slice(1, -1),
      // A number on I²C or SPI is no address in the processor's memory.
      address: register.onBus ? undefined : register.address,
      bigEndian: svd[0]?.peripheral.device.cpu?.endian === "big",
    },
  );
}
