import type { DeviceInfo, FieldInfo, ReadHazard, RegisterInfo } from "../../../protocol/devices";
import type { Access } from "../../../svd/model";
import type { Field, RegisterFacts } from "../../registers/model";

/** One device's registers as plain data, wherever they are known from. */
export interface Catalogue {
  readonly device: DeviceInfo;
  /** Each with its own hazard only; `guarded` adds those of its other names. */
  registersOf(peripheral: string): readonly RegisterInfo[];
  /** Those whose bytes cover the address. */
  registersAt(address: bigint): readonly RegisterInfo[];
  /** Cheaper than `registersOf`, as it reads no prose. */
  outlineOf(peripheral: string): readonly Outline[];
}

export interface Outline extends Pick<RegisterInfo, "path" | "address" | "size" | "description"> {
  readonly fields: readonly Pick<FieldInfo, "name" | "description">[];
}

export type Whereabouts = Pick<RegisterInfo, "device" | "peripheral" | "clusters" | "path" | "address" | "bigEndian">;

export function registerInfo(facts: RegisterFacts, whereabouts: Whereabouts): RegisterInfo {
  const { name, description, place, size, access, resetValue, fields } = facts;
  return {
    ...whereabouts,
    name,
    description,
    place,
    size,
    access,
    resetValue,
    onWrite: facts.onWrite?.value,
    writeProtected: [facts, ...fields].some((each) => each.writeProtected),
    hazard: hazardOf(facts),
    fields: fields.map(fieldInfo),
  };
}

function fieldInfo({ name, description, place, lsb, width, access, onWrite, enumeratedValues }: Field): FieldInfo {
  return { name, description, place, lsb, width, access, onWrite: onWrite?.value, enumeratedValues };
}

function hazardOf(facts: RegisterFacts): ReadHazard | undefined {
  const isWriteOnly = ({ access }: { access: Access }): boolean => access === "write-only" || access === "writeOnce";
  if (facts.onRead) return { kind: "side-effect" };
  if (isWriteOnly(facts) || (facts.fields.length > 0 && facts.fields.every(isWriteOnly))) return { kind: "write-only" };
  return undefined;
}

/** The hardware sees only an address: a read is as harmful as under the worst of the names for any of its bytes. */
export function guarded(register: RegisterInfo, catalogues: readonly Catalogue[]): RegisterInfo {
  const { address, hazard, size } = register;
  if (hazard || address === undefined) return register;
  for (let byte = 0; byte * 8 < size; byte++) {
    const alias = catalogues.flatMap((each) => each.registersAt(address + BigInt(byte))).find((each) => each.hazard);
    if (alias?.hazard) {
      return { ...register, hazard: { ...alias.hazard, alias: alias.path === register.path ? undefined : alias.path } };
    }
  }
  return register;
}

export function covers(start: bigint | undefined, size: number, address: bigint): boolean {
  return start !== undefined && start <= address && (address - start) * 8n < size;
}
