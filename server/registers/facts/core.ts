import type { Access, Device, Field, Peripheral, Register } from "../../../svd/model";
import { CORE_TABLE } from "./core-table";

/** A line of the table, with the lines indented under it. */
interface Entry {
  readonly name: string;
  /** An address, an offset or a range of bits. */
  readonly where: string;
  readonly flags: readonly string[];
  readonly description: string;
  readonly children: Entry[];
}

interface Core {
  readonly features: readonly string[];
  /** The most that its NVIC can have. */
  readonly interrupts: number;
}

const V7: Core = { features: ["main", "vtor", "mpu"], interrupts: 240 };
const V8_BASELINE: Core = { features: ["v8", "vtor", "mpu"], interrupts: 240 };
const V8_MAINLINE: Core = { features: [...V7.features, "v8", "fpu"], interrupts: 480 };
const M4: Core = { ...V7, features: [...V7.features, "fpu"] };

/** By the `cpu` names of the CMSIS-SVD specification. */
const CORES: readonly (readonly [RegExp, Core])[] = [
  [/^CM[01]$/, { features: ["v6"], interrupts: 32 }],
  [/^(CM0(PLUS|P|\+)|SC000)$/, { features: ["v6", "vtor", "mpu"], interrupts: 32 }],
  [/^(CM3|SC300)$/, V7],
  [/^CM4F?$/, M4],
  [/^CM7F?$/, { ...M4, features: [...M4.features, "cache"] }],
  [/^(CM23|ARMV8MBL)$/, V8_BASELINE],
  [/^(CM33F?|CM35P|ARMV8MML)$/, V8_MAINLINE],
  [/^(CM5[25]|CM85|ARMV81MML)$/, { ...V8_MAINLINE, features: [...V8_MAINLINE.features, "cache"] }],
];

const NAME = "Cortex-M";
const position = { line: 1, column: 1 };
const devices = new Map<Core, Device>();

/** The core's own peripherals. With no name, those of a Cortex-M4, at whose addresses the other cores have theirs. */
export function coreDevice(cpuName: string | undefined): Device | undefined {
  const name = cpuName?.toUpperCase().replace(/^(ARM\W*)?CORTEX\W*/, "C");
  const core = name === undefined ? M4 : CORES.find(([pattern]) => pattern.test(name))?.[1];
  if (!core) return undefined;
  const device = devices.get(core) ?? buildDevice(core);
  devices.set(core, device);
  return device;
}

export function isCoreDevice(device: Device): boolean {
  return [...devices.values()].includes(device);
}

function entriesOf({ features }: Core): Entry[] {
  const top: Entry[] = [];
  const levels = [top];
  for (const line of CORE_TABLE.trim().split("\n")) {
    const [head = "", description = ""] = line.split(" | ");
    const [name = "", where = "", ...flags] = head.trim().split(" ");
    const entry = { name, where, flags, description, children: [] };
    const depth = head.search(/\S/) / 2;
    levels[depth + 1] = entry.children;
    const conditions = flags.filter((flag) => /^[+-]/.test(flag));
    if (conditions.every((flag) => features.includes(flag.slice(1)) === flag.startsWith("+")))
      levels[depth]?.push(entry);
  }
  return top;
}

function buildDevice(core: Core): Device {
  const peripherals: Peripheral[] = [];
  const description = "The peripherals of the processor core";
  const device = { name: NAME, description, position, file: "", hasAddresses: true, peripherals, problems: () => [] };
  for (const entry of entriesOf(core)) {
    const registers: Register[] = [];
    const addressBlocks: { offset: number; size: number }[] = [];
    const peripheral: Peripheral = {
      name: entry.name,
      description: entry.description,
      position,
      device,
      baseAddress: BigInt(`0x${entry.where}`),
      groupName: NAME,
      addressBlocks,
      interrupts: [],
      children: registers,
      registers,
    };
    registers.push(...entry.children.flatMap((child) => buildRegisters(child, peripheral, core)));
    addressBlocks.push({ offset: 0, size: Math.max(...registers.map(({ offset, size }) => offset + size / 8)) });
    peripherals.push(peripheral);
  }
  return device;
}

function accessOf({ flags }: Entry, inherited: Access): Access {
  if (flags.includes("ro")) return "read-only";
  return flags.includes("wo") ? "write-only" : inherited;
}

function effectsOf({ flags }: Entry): Pick<Field, "modifiedWriteValues" | "readAction"> {
  return {
    ...(flags.includes("w1c") && { modifiedWriteValues: "oneToClear" }),
    ...(flags.includes("w1s") && { modifiedWriteValues: "oneToSet" }),
    ...(flags.includes("rc") && { readAction: "clear" }),
  };
}

function buildRegisters(entry: Entry, peripheral: Peripheral, { interrupts }: Core): Register[] {
  const [name = "", count] = entry.name.split(/[[\]]/);
  const counts: Record<string, number> = {
    words: Math.ceil(interrupts / 32),
    quads: interrupts / 4,
    bytes: interrupts,
  };
  const size = entry.flags.includes("byte") ? 8 : 32;
  const access = accessOf(entry, "read-write");
  const fields = entry.children.map((child) => buildField(child, access));
  return Array.from({ length: count ? (counts[count] ?? Number(count)) : 1 }, (_, index) => {
    const offset = parseInt(entry.where, 16) + (index * size) / 8;
    const element = count ? `${name}[${index}]` : name;
    return {
      kind: "register",
      name: element,
      path: `${peripheral.name}.${element}`,
      description: entry.description,
      position,
      peripheral,
      clusters: [],
      ...(count && { array: { name, index } }),
      offset,
      address: peripheral.baseAddress + BigInt(offset),
      size,
      access,
      fields,
      ...effectsOf(entry),
    };
  });
}

function buildField(entry: Entry, inherited: Access): Field {
  const [msb = 0, lsb = msb] = entry.where.split(":").map(Number);
  const { name, description } = entry;
  const access = accessOf(entry, inherited);
  return { name, description, position, lsb, width: msb - lsb + 1, access, enumeratedValues: [], ...effectsOf(entry) };
}

/** The private peripheral bus starts here. */
export const CORE_START = 0xe000_0000n;
