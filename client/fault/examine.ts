import path from "node:path";
import type { DeviceInfo, RegisterInfo } from "../../protocol/devices";
import { formatAddress, formatHex } from "../../svd/bits";
import type { Target } from "../debug/target";
import { type Cause, causesOf, FAULT_NAMES, type FaultStatus } from "./cause";
import { faultSite, isMemory, type Site } from "./stacked-frame";

export interface Chip {
  readonly target: Target;
  /** Those that the session runs on. */
  readonly devices: readonly DeviceInfo[];
  registersAt(address: bigint): Promise<readonly RegisterInfo[]>;
}

export interface Fault {
  readonly sentence: string;
  readonly status: FaultStatus;
  readonly causes: readonly Cause[];
  readonly address?: Occupant;
  readonly site?: Site;
}

/** What lies at the address of a fault. */
interface Occupant {
  readonly value: bigint;
  readonly text?: string;
  readonly register?: RegisterInfo;
}

const SCB = { ICSR: 0xe000_ed04n, CFSR: 0xe000_ed28n, HFSR: 0xe000_ed2cn, MMFAR: 0xe000_ed34n, BFAR: 0xe000_ed38n };
const VECTACTIVE = 0x1ffn;
/** The least that vendors set aside for a peripheral. */
const PERIPHERAL_BYTES = 0x400n;
const NULL_PAGE_BYTES = 0x100n;

export function isCortexM({ peripherals }: DeviceInfo): boolean {
  return peripherals.some(({ address }) => address !== undefined && address >> 20n === SCB.ICSR >> 20n);
}

/** Nothing if the core is in no fault handler. That costs one read. */
export async function examine(chip: Chip): Promise<Fault | undefined> {
  const { target } = chip;
  const isListed = (await chip.registersAt(SCB.ICSR)).length > 0;
  const read = async (address: bigint): Promise<bigint | undefined> => {
    const listed = (await chip.registersAt(address)).find((each) => each.address === address && each.size === 32);
    // A description that has ICSR and lacks the others is of a core that has none.
    return listed || !isListed ? valueOf(target, listed ?? wordAt(address)) : undefined;
  };
  const exception = Number(((await read(SCB.ICSR)) ?? 0n) & VECTACTIVE);
  if (!(exception in FAULT_NAMES)) return undefined;

  const status = {
    exception,
    cfsr: await read(SCB.CFSR),
    hfsr: await read(SCB.HFSR),
    mmfar: await read(SCB.MMFAR),
    bfar: await read(SCB.BFAR),
  };
  const causes = causesOf(status);
  const cause = causes.find(({ address }) => address !== undefined) ?? causes[0];
  const address = cause.address === undefined ? undefined : await occupantOf(cause.address, chip);
  const site = causes.some(({ place }) => place === "lost") ? undefined : await siteOf(target);
  return { sentence: sentenceOf(cause, address, site), status, causes, address, site };
}

async function siteOf(target: Target): Promise<Site | undefined> {
  const frames = await target.frames.stack();
  return faultSite({
    frames,
    register: async (name) => frames[0] && target.processorRegister(name, frames[0].id),
    word: async (address) => (isMemory(address) ? valueOf(target, wordAt(address)) : undefined),
    lineAt: async (address) => (isMemory(address) ? target.lineAt(address) : undefined),
  });
}

async function occupantOf(value: bigint, { target, devices, registersAt }: Chip): Promise<Occupant> {
  const [register] = await registersAt(value);
  if (register) {
    const clock = await target.stoppedClock(register);
    return { value, register, text: [register.path, clock].filter(Boolean).join(", ") };
  }
  if (value < NULL_PAGE_BYTES) return { value, text: "as through a null pointer" };
  const [nearest] = devices
    .flatMap(({ peripherals }) => peripherals)
    .flatMap(({ name, address }) => (address === undefined ? [] : [{ name, offset: value - address }]))
    .filter(({ offset }) => offset >= 0n && offset < PERIPHERAL_BYTES)
    .sort((a, b) => Number(a.offset - b.offset));
  return { value, text: nearest && `${nearest.name} + ${formatHex(nearest.offset, 12)}, where it has no register` };
}

function sentenceOf({ fault, text, place }: Cause, address: Occupant | undefined, site: Site | undefined): string {
  const at = address ? ` at ${formatAddress(address.value)}${address.text ? ` (${address.text})` : ""}` : "";
  const relation = site?.isCaller ? "after the call at" : place === "later" ? "shortly before" : "in";
  const where = site?.source ? `, ${relation} ${path.basename(site.source.path)}:${site.source.line}` : "";
  return `${fault}: ${text}${at}${where}.`;
}

async function valueOf(target: Target, register: RegisterInfo): Promise<bigint | undefined> {
  const reading = await target.read(register);
  return reading.state === "value" ? reading.value : undefined;
}

function wordAt(address: bigint): RegisterInfo {
  const name = formatAddress(address);
  const unlisted = { device: "", peripheral: name, clusters: [], name, path: name, description: "", fields: [] };
  return { ...unlisted, address, size: 32, bigEndian: false, access: "read-only", writeProtected: false };
}
