import path from "node:path";
import type { FieldSpelling, RegisterInfo, Spelling } from "../../protocol/devices";
import { extract, rangeOf } from "../../svd/bits";
import { once } from "../../svd/memoize";
import type { Atlas } from "../registers/atlas";
import { headerPeripherals, macroRegisters } from "../registers/inventory";
import type { Constant, Register, Role } from "../registers/register";
import { withoutNumber } from "../registers/words";
import { type Catalogue, covers, registerInfo } from "./catalogue";

/** The device as a file's headers describe it, or nothing if they define no peripheral. */
export function headerCatalogue(atlas: Atlas, folder: string): Catalogue | undefined {
  const peripherals = headerPeripherals(atlas);
  if (peripherals.length === 0) return undefined;
  const id = `headers:${folder}`;
  const registers = once(() =>
    peripherals.flatMap((peripheral) =>
      peripheral.registers().map((each) => ({ ...infoOf(each, id), peripheral: peripheral.name })),
    ),
  );
  const registersOf = (name: string): RegisterInfo[] => registers().filter(({ peripheral }) => peripheral === name);
  const declaration = peripherals.findLast((each) => each.declaration)?.declaration;
  return {
    device: {
      id,
      name: atlas.devices[0]?.name ?? (declaration ? path.parse(declaration.path).name : "Headers"),
      description: "",
      folders: [folder],
      peripherals: peripherals.map(({ name, description, address, place, declaration }) => ({
        ...{ name, description, address },
        place: declaration ?? place,
        group: withoutNumber(name),
      })),
    },
    registersOf,
    registersAt: (address) => registers().filter((each) => covers(each.address, each.size, address)),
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

export function spellingOf(atlas: Atlas, wanted: RegisterInfo): Spelling | undefined {
  const register = findRegister(atlas, wanted);
  if (!register) return undefined;
  const masks = new Set(register.constants.map(({ bits }) => bits));
  const fields = [...masks].flatMap(
    (mask) =>
      spellField(
        mask,
        register.constants.filter(({ bits }) => bits === mask),
      ) ?? [],
  );
  return { lvalue: register.spelling, fields };
}

function findRegister(atlas: Atlas, { address, path, size }: RegisterInfo): Register | undefined {
  const inStructs = atlas.blocks().flatMap((block) => {
    if (address === undefined) return path.startsWith(`${block.name}.`) ? block.allRegisters(undefined) : [];
    const around = block.instances.filter((site) => covers(site.address, (site.record.layout.size ?? 0) * 8, address));
    return around.flatMap((site) => block.allRegisters(site));
  });
  const among = (registers: readonly Register[]): Register | undefined => {
    const there = registers.filter((each) => each.address === address);
    return (
      there.find((each) => each.path === path) ?? there.find((each) => address !== undefined && each.size === size)
    );
  };
  return among(inStructs) ?? among(macroRegisters(atlas));
}

function spellField(mask: bigint, constants: readonly Constant[]): FieldSpelling | undefined {
  const range = rangeOf(mask);
  if (!range) return undefined;
  // Of `X_Msk` and `X`, people write the shorter.
  const nameFor = (wanted: Role): string | undefined =>
    constants
      .filter(({ role }) => role === wanted)
      .map(({ name }) => name)
      .sort((a, b) => a.length - b.length)[0];
  const position = nameFor("position");
  const values = constants.flatMap(({ name, role, definition: { constant } }) => {
    if (constant === undefined) return [];
    if (role === "value") return [{ value: extract(constant, range), text: name }];
    return role === "unshifted-value" ? [{ value: constant, text: `(${name} << ${position ?? range.lsb})` }] : [];
  });
  return { ...range, mask: nameFor("mask"), position, builder: nameFor("builder"), values };
}
