import { memoize } from "../../../base/memoize";
import type { ClockGate, DeviceInfo, FieldInfo, RegisterInfo, WriteEffect } from "../../../protocol/devices";
import { sameBits } from "../../../svd/bits";
import type { Peripheral, Register as SvdRegister } from "../../../svd/model";
import { clockGateOf } from "../../program/chip/gates";
import type { ReadLists } from "../../registers/facts/hazards/choices";
import { hazardAmong, type Verdict } from "../../registers/facts/hazards/verdict";
import { writeEffectsOf } from "../../registers/facts/hazards/writes";
import type { Field, RegisterFacts } from "../../registers/model";

/** One device's registers as plain data, wherever they are known from. */
export interface Catalogue {
  readonly device: DeviceInfo;
  readonly reads: ReadLists;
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

export type Whereabouts = Pick<RegisterInfo, "device" | "peripheral" | "clusters" | "address" | "bigEndian">;

const WORD_BYTES = 4n;

/** `svd` is the element that the facts come from, if there is one. */
export function registerInfo(
  facts: RegisterFacts,
  whereabouts: Whereabouts,
  verdict: Verdict,
  svd?: SvdRegister,
): RegisterInfo {
  const { name, description, place, size, resetValue, fields } = facts;
  const effects = writeEffectsOf(facts);
  return {
    ...whereabouts,
    ...verdict,
    name,
    description,
    place,
    size,
    resetValue,
    clock: svd && gateOf(svd.peripheral),
    resetMask: svd?.resetMask,
    onWrite: effects.onWrite,
    key: effects.key,
    writeProtected: [facts, ...fields].some((each) => each.writeProtected),
    fields: fields.map((field, index) => fieldInfo(field, effects.fields[index], svd)),
  };
}

const gateOf = memoize((peripheral: Peripheral): ClockGate | undefined => {
  const gate = peripheral.device.hasAddresses ? clockGateOf(peripheral) : undefined;
  if (!gate) return peripheral.clock?.enable && { ...peripheral.clock.enable, size: 32 };
  const { register, field } = gate;
  return { path: `${register.path}.${field.name}`, address: register.address, size: register.size, bit: field.lsb };
});

function fieldInfo(field: Field, onWrite: WriteEffect | undefined, svd: SvdRegister | undefined): FieldInfo {
  const { name, description, place, lsb, width, access, enumeratedValues } = field;
  const constraint = svd?.fields.find((each) => sameBits(each, field))?.writeConstraint;
  const range = constraint?.kind === "range" ? constraint : undefined;
  return { name, description, place, lsb, width, access, onWrite, range, enumeratedValues };
}

/** With the hazards of the other names for its bytes, and of the rest of its word. A guarded clock gate is dropped. */
export function guarded(register: RegisterInfo, catalogues: readonly Catalogue[]): RegisterInfo {
  const { address, size } = register;
  if (address === undefined) return register;
  const end = address + BigInt(Math.ceil(size / 8));
  const aliases: RegisterInfo[] = [];
  const neighbours: RegisterInfo[] = [];
  for (let byte = address - (address % WORD_BYTES); byte < end || byte % WORD_BYTES !== 0n; byte++) {
    (address <= byte && byte < end ? aliases : neighbours).push(
      ...catalogues.flatMap((each) => each.registersAt(byte)),
    );
  }
  const neighbour = neighbours.find(({ hazard }) => hazard)?.path;
  const isGuarded = (at: bigint): boolean =>
    catalogues.some((each) => each.registersAt(at).some(({ hazard }) => hazard));
  const clock = register.clock && !isGuarded(register.clock.address) ? register.clock : undefined;
  return { ...register, hazard: hazardAmong(register, aliases), neighbour, clock };
}

export function covers(start: bigint | undefined, size: number, address: bigint): boolean {
  return start !== undefined && start <= address && (address - start) * 8n < size;
}
