import { addTo } from "../../base/lists";
import { assembleDevice, type Layout, type PeripheralLayout, type RegisterLayout, registersIn } from "../assemble";
import type { Cpu, Device, Field, Interrupt, PinSignal } from "../model";
import { Source } from "../source";
import { excerptOf } from "../xml/excerpt";
import { findRoot } from "../xml/markup";
import { parseElement } from "../xml/parse";
import { AtdfElement } from "./element";
import { distinctFields } from "./fields";
import { createGroupReader } from "./registers";

export const ATDF_ROOT = "avr-tools-device-file";

/** Fuses and lock bits have address spaces of their own, whose addresses would be taken for registers'. */
const MEMORY_SPACES = ["data", "base"];

/** A SAM's file describes its Cortex-M core under other names than CMSIS has, and would hide the built-in description. */
const CORE_START = 0xe000_0000;

interface Instance {
  readonly element: AtdfElement;
  readonly module: AtdfElement;
  readonly name: string;
  readonly base: number;
  readonly layouts: readonly Layout[];
}

/** Microchip's description of an AVR or SAM part. Throws if it has no device. */
export function readAtdf(text: string, file: string): Device {
  const source = new Source(text, file);
  const xml = parseElement(source, excerptOf(text, { start: findRoot(text)?.start ?? 0, end: text.length }));
  const root = xml && new AtdfElement(source, xml);
  const [device] = root?.all("devices", "device") ?? [];
  if (!root || !device) {
    const [damage] = source.problems();
    const cause = damage ? `line ${damage.line}: ${damage.message}` : "it has no <device>";
    throw new Error(`${file} is not a usable ATDF file: ${cause}`);
  }

  const instances = readInstances(device, root.all("modules", "module"));
  const fieldsOf = sharedFields(instances);
  return assembleDevice(
    {
      ...device.heading,
      format: "atdf",
      file,
      vendor: "Microchip",
      cpu: cpuOf(device),
      hasAddresses: true,
      problems: () => source.problems(),
    },
    instances.map((instance) => peripheralOf(instance, device, fieldsOf)),
  );
}

function readInstances(device: AtdfElement, modules: readonly AtdfElement[]): Instance[] {
  const readGroup = createGroupReader();
  return device.all("peripherals", "module").flatMap((use) => {
    const module = modules.find(({ name }) => name === use.name);
    if (!module) device.source.report(use.span, "dangling-reference", `No <module> is named ${use.name}`);
    return use.all("instance").flatMap((element) => {
      const groups = element
        .all("register-group")
        .filter((group) => MEMORY_SPACES.includes(group.text("address-space") ?? "data"));
      return groups.flatMap((group) => {
        const base = group.number("offset");
        if (!module || !group.has("offset") || base === undefined || base >= CORE_START) return [];
        const name = groups.length === 1 ? element.name : group.name;
        return { element, module, name, base, layouts: readGroup(group, module) };
      });
    });
  });
}

/** On older parts several modules share a register, and each lists only its own bits. Code sees them all. */
function sharedFields(instances: readonly Instance[]): (base: number, register: RegisterLayout) => readonly Field[] {
  const keyOf = (base: number, { name, offset }: RegisterLayout): string => `${name} ${base + offset}`;
  const sharers = new Map<string, RegisterLayout[]>();
  for (const { base, layouts } of instances)
    for (const layout of layouts) if (layout.kind === "register") addTo(sharers, keyOf(base, layout), layout);
  return (base, register) => {
    const all = sharers.get(keyOf(base, register)) ?? [];
    return all.length > 1 ? distinctFields([register, ...all].flatMap(({ fields }) => fields)) : register.fields;
  };
}

function peripheralOf(
  { element, module, name, base, layouts }: Instance,
  device: AtdfElement,
  fieldsOf: ReturnType<typeof sharedFields>,
): PeripheralLayout {
  // Older parts put every group at 0, and give each register its whole address.
  const offsets = base === 0 ? registersIn<RegisterLayout>(layouts).map(({ offset }) => offset) : [];
  const isFlat = offsets.length > 0 && layouts.every(({ kind }) => kind === "register");
  const start = isFlat ? offsets.reduce((a, b) => Math.min(a, b)) : 0;
  return {
    heading: {
      ...element.heading,
      name,
      description: element.text("caption") ?? module.text("caption") ?? "",
      baseAddress: BigInt(base + start),
      groupName: module.name,
      addressBlocks: [],
      interrupts: interruptsOf(element.name, device),
      pins: pinsOf(element),
    },
    layouts: () =>
      layouts.map((layout) =>
        layout.kind === "cluster"
          ? layout
          : { ...layout, offset: layout.offset - start, fields: fieldsOf(base, layout) },
      ),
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
