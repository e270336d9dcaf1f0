import { addTo } from "../../base/lists";
import { once } from "../../base/memoize";
import { assembleDevice, type Layout, type PeripheralLayout, type RegisterLayout } from "../assemble";
import type { Cpu, Device, Field, Interrupt, PinSignal } from "../model";
import { Source } from "../source";
import type { AtdfElement } from "./element";
import { distinctFields } from "./fields";
import { type AtdfFile, openAtdf } from "./modules";
import { createGroupReader } from "./registers";

export const ATDF_ROOT = "avr-tools-device-file";

/** Fuses and lock bits have address spaces of their own, whose addresses would be taken for registers'. */
const MEMORY_SPACES = ["data", "base"];

/** A SAM's file describes its Cortex-M core under other names than CMSIS has, and would hide the built-in description. */
const CORE_START = 0xe000_0000;

/** More than any module spans, so that a look-up by address parses few of them. */
const REACH = 0x1_0000;

interface Instance {
  readonly element: AtdfElement;
  readonly groupName: string;
  readonly module: () => AtdfElement | undefined;
  readonly name: string;
  readonly base: number;
  readonly layouts: () => readonly Layout[];
}

/** Microchip's description of an AVR or SAM part. Throws if it has no device. */
export function readAtdf(text: string, file: string): Device {
  const source = new Source(text, file);
  const { root, modules } = openAtdf(source);
  const [device] = root?.all("devices", "device") ?? [];
  if (!device) {
    const [damage] = source.problems();
    const cause = damage ? `line ${damage.line}: ${damage.message}` : "it has no <device>";
    throw new Error(`${file} is not a usable ATDF file: ${cause}`);
  }

  const instances = readInstances(device, modules);
  const fieldsOf = sharedFields(instances);
  return assembleDevice(
    {
      ...device.heading,
      format: "atdf",
      file,
      vendor: "Microchip",
      cpu: cpuOf(device),
      hasAddresses: true,
      problems() {
        for (const { layouts } of instances) layouts();
        return source.problems();
      },
    },
    instances.map((instance) => peripheralOf(instance, device, fieldsOf)),
  );
}

function readInstances(device: AtdfElement, modules: AtdfFile["modules"]): Instance[] {
  const readGroup = createGroupReader();
  return device.all("peripherals", "module").flatMap((use) => {
    const module = modules.get(use.name);
    if (!module) device.source.report(use.span, "dangling-reference", `No <module> is named ${use.name}`);
    return use.all("instance").flatMap((element) => {
      const groups = element
        .all("register-group")
        .filter((group) => MEMORY_SPACES.includes(group.text("address-space") ?? "data"));
      return groups.flatMap((group) => {
        const base = group.number("offset");
        if (!module || !group.has("offset") || base === undefined || base >= CORE_START) return [];
        const name = groups.length === 1 ? element.name : group.name;
        const layouts = once(() => {
          const parsed = module();
          return parsed ? readGroup(group, parsed) : [];
        });
        return { element, groupName: use.name, module, name, base, layouts };
      });
    });
  });
}

/** On older parts several modules share a register, and each lists only its own bits. Code sees them all. */
function sharedFields(instances: readonly Instance[]): (register: RegisterLayout) => readonly Field[] {
  const keyOf = ({ name, offset }: RegisterLayout): string => `${name} ${offset}`;
  const sharers = new Map<string, RegisterLayout[]>();
  for (const register of instances.flatMap(absoluteRegisters)) addTo(sharers, keyOf(register), register);
  return (register) =>
    distinctFields([register, ...(sharers.get(keyOf(register)) ?? [])].flatMap(({ fields }) => fields));
}

/** Older parts put every group at 0, and give each register its whole address. Empty for any other group. */
function absoluteRegisters({ base, layouts }: Instance): readonly RegisterLayout[] {
  const all = base === 0 ? layouts() : [];
  return all.every((layout) => layout.kind === "register") ? all : [];
}

function peripheralOf(
  instance: Instance,
  device: AtdfElement,
  fieldsOf: ReturnType<typeof sharedFields>,
): PeripheralLayout {
  const { element, groupName, module, name, base, layouts } = instance;
  const absolute = absoluteRegisters(instance);
  const start = absolute.reduce((lowest, { offset }) => Math.min(lowest, offset), absolute[0]?.offset ?? base);
  return {
    heading: {
      name,
      position: element.heading.position,
      baseAddress: BigInt(start),
      groupName,
      addressBlocks: [],
      interrupts: interruptsOf(element.name, device),
      pins: pinsOf(element),
      reach: absolute.length > 0 ? undefined : REACH,
      get description() {
        return element.text("caption") ?? module()?.text("caption") ?? "";
      },
    },
    layouts: () =>
      absolute.length > 0
        ? absolute.map((register) => ({ ...register, offset: register.offset - start, fields: fieldsOf(register) }))
        : layouts(),
  };
}

function interruptsOf(instance: string, device: AtdfElement): Interrupt[] {
  return device.all("interrupts", "interrupt").flatMap((interrupt) => {
    if (!interrupt.text("module-instance")?.split(" ").includes(instance)) return [];
    const value = interrupt.number("index");
    const { heading } = interrupt;
    // An AVR's are named within their peripheral, as OVF is; a SAM's have their whole name.
    const isWhole = cpuOf(device).name.startsWith("CM");
    return value === undefined
      ? []
      : { ...heading, name: isWhole ? heading.name : `${instance}_${heading.name}`, value };
  });
}

function pinsOf(instance: AtdfElement): PinSignal[] {
  return instance.all("signals", "signal").flatMap((signal) => {
    const [pin, group] = [signal.text("pad"), signal.text("group")];
    return pin && group ? { pin, signal: group + (signal.text("index") ?? "") } : [];
  });
}

function cpuOf(device: AtdfElement): Cpu {
  return { name: device.text("architecture")?.replace(/^CORTEX-/i, "C") ?? "other", endian: "little" };
}
