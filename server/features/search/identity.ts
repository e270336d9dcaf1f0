import { addTo, unique } from "../../../base/lists";
import { memoize } from "../../../base/memoize";
import { maskOf } from "../../../svd/bits";
import type { Peripheral, Register as SvdRegister } from "../../../svd/model";
import { recordOf } from "../../c/semantics/types";
import { elementsOf, offsetOf, pathOf } from "../../registers/headers/structs/slots";
import { MOST_ELEMENTS } from "../../registers/inventory";
import type { RegisterBlock } from "../../registers/join/register-block";
import { localPath, namesOfRegister } from "../../registers/join/svd-lookup";
import type { Field } from "../../registers/model";
import { squeezed, typeWords, withoutNumber } from "../../registers/names/words";
import type { Register } from "../../registers/register";
import type { RegisterMap } from "../../registers/register-map";

/**
 * Which hardware a register is, as plain data that can be compared across files and holds on to no analysis.
 * Where the instance or the index is not known, it lists all that the register may be.
 */
export interface Identity {
  readonly path: string;
  readonly family: string;
  /** The SVD's file. */
  readonly device: string | undefined;
  readonly svdPaths: readonly string[];
  readonly addresses: readonly bigint[];
  readonly bytes: number;
  readonly onBus: boolean;
  /** What a user may call it, squeezed: with each instance's name, and with the name of their kind. */
  readonly names: readonly string[];
  readonly fields: readonly { readonly name: string; readonly bits: bigint }[];
}

const typesByBlock = memoize((registerMap: RegisterMap) => {
  const types = new Map<string, string[]>();
  for (const type of registerMap.instances.typeNames().keys()) addTo(types, typeWords(type).join("_"), type);
  return types;
});

function blockNamed(name: string, registerMap: RegisterMap): RegisterBlock | undefined {
  const types = typesByBlock(registerMap).get(name) ?? [];
  const [record] = types.flatMap((type) => recordOf(registerMap.instances.typeNamed(type)) ?? []);
  return record && registerMap.blockOf(record);
}

/** The members of the header's instances that the register may be. */
function membersOf({ family, path, address }: Register, block: RegisterBlock): { path: string; address?: bigint }[] {
  const slot = block.slots.find(({ key }) => family === `${block.name}.${key}`);
  if (!slot) return [];
  const given = [...path.matchAll(/\[(\d*)\]/g)].map(([, index]) => (index ? Number(index) : undefined));
  const named = block.instances.filter(({ name }) => path.startsWith(`${name}.`));
  const members = (named.length > 0 && address === undefined ? named : block.instances).flatMap((instance) =>
    elementsOf(slot, given, MOST_ELEMENTS).map((indexes) => {
      const offset = offsetOf(slot, indexes);
      const isPlaced = instance.address !== undefined && offset !== undefined;
      return {
        path: `${instance.name}.${pathOf(slot, indexes)}`,
        address: isPlaced ? instance.address + BigInt(offset) : undefined,
      };
    }),
  );
  return address === undefined ? members : members.filter((member) => member.address === address);
}

/** `USART2` and `USART`. A kind that is called like one of its instances would pass for that instance. */
export const namesOfPeripheral = memoize(({ name, groupName, device }: Peripheral): string[] => {
  const kinds = [groupName ?? [], withoutNumber(name)].flat();
  return unique([name, ...kinds.filter((kind) => !device.peripherals.some((other) => other.name === kind))]);
});

function namesInSvd(register: SvdRegister): string[] {
  const own = [localPath(register), ...namesOfRegister(register)];
  return namesOfPeripheral(register.peripheral).flatMap((peripheral) => own.map((name) => peripheral + name));
}

function addressesIn(svd: readonly SvdRegister[]): bigint[] {
  return svd.filter(({ peripheral }) => peripheral.device.hasAddresses).map(({ address }) => address);
}

function fieldsOf(fields: readonly Pick<Field, "name" | "lsb" | "width">[]): Identity["fields"] {
  return fields.map((field) => ({ name: field.name, bits: maskOf(field) }));
}

export function identityOfSvd(register: SvdRegister): Identity {
  return {
    path: register.path,
    family: register.path,
    device: register.peripheral.device.file,
    svdPaths: [register.path],
    addresses: addressesIn([register]),
    bytes: Math.ceil(register.size / 8),
    onBus: false,
    names: unique(namesInSvd(register).map(squeezed)),
    fields: fieldsOf(register.fields),
  };
}

function describe(register: Register, registerMap: RegisterMap): Identity {
  const { path, family, svd, address, size, fields, headerFields } = register;
  const block = blockNamed(family.split(".", 1)[0] ?? "", registerMap);
  const members = block ? membersOf(register, block) : [];
  const isInstanceName = block?.instances.some(({ name }) => squeezed(name) === squeezed(block.name));
  const inKind = members.map((member) => member.path.replace(/^[^.]*/, () => block?.name ?? ""));
  const names = [
    path,
    ...members.map((member) => member.path),
    ...(isInstanceName ? [] : [family, ...inKind]),
    ...svd.flatMap(namesInSvd),
  ];
  const possible = [...members.flatMap((member) => member.address ?? []), ...addressesIn(svd)];
  return {
    path,
    family,
    device: svd[0]?.peripheral.device.file || undefined,
    svdPaths: svd.map((each) => each.path),
    addresses: address === undefined ? unique(possible) : [address],
    bytes: Math.ceil(size / 8),
    onBus: register.onBus ?? false,
    names: unique(names.map(squeezed)),
    fields: [...fieldsOf(fields), ...headerFields.map(({ name, bits }) => ({ name, bits }))],
  };
}

/** The identity of each register of a translation unit. */
export const identitiesIn = memoize((registerMap: RegisterMap) =>
  memoize((register: Register) => describe(register, registerMap)),
);

/** Whether the two may be one register. */
export function mayBeSame(a: Identity, b: Identity): boolean {
  if (a.device && b.device && a.device !== b.device) return false;
  const shareAddress = a.addresses.some((address) => b.addresses.includes(address));
  // Every chip behind a bus numbers its registers from 0.
  if (a.onBus || b.onBus) return a.family === b.family && (shareAddress || a.path === b.path);
  if (shareAddress || a.svdPaths.some((path) => b.svdPaths.includes(path))) return true;
  const isAdrift = ({ addresses, svdPaths }: Identity): boolean => addresses.length + svdPaths.length === 0;
  return a.family === b.family && (isAdrift(a) || isAdrift(b));
}
