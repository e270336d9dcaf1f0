import { best } from "../base/lists";
import { memoize } from "../base/memoize";
import { assembleDevice, extended, type Layout } from "./assemble";
import { fits, overlaps, sameBits } from "./bits";
import { registersAt } from "./lookup";
import type { Cluster, Device, Field, Peripheral, Register } from "./model";

/** With SVDs beside it, a chip's file of stm32-data is no device of its own, and lends them what they lack. */
export function joinDescriptions(devices: readonly Device[]): readonly Device[] {
  const chip = devices.find(({ format }) => format === "stm32-data");
  const others = devices.filter((device) => device !== chip);
  if (!chip || !others.some((device) => isSameChip(device, chip))) return devices;
  return others.map((device) => (isSameChip(device, chip) ? joined(device)(chip) : device));
}

/** Families of one maker put unlike registers at one address, so most namesakes have to lie in the same place. */
function isSameChip(svd: Device, chip: Device): boolean {
  const bases = new Map(chip.peripherals.map(({ name, baseAddress }) => [name, baseAddress]));
  const namesakes = svd.format ? [] : svd.peripherals.filter(({ name }) => bases.has(name));
  const agreeing = namesakes.filter(({ name, baseAddress }) => bases.get(name) === baseAddress);
  return agreeing.length > namesakes.length * 0.8;
}

/** The SVD's names, texts and positions all stay. */
const joined = memoize((svd: Device) =>
  memoize((chip: Device) =>
    assembleDevice(
      extended(svd, { manual: chip.manual }),
      svd.peripherals.map((peripheral) => ({
        heading: extended(peripheral, {
          get clock() {
            return twinOf(peripheral, chip)?.clock;
          },
          get pins() {
            return twinOf(peripheral, chip)?.pins;
          },
        }),
        layouts: () => peripheral.children.map((child) => withFacts(child, chip)),
      })),
    ),
  ),
);

function twinOf({ name, baseAddress }: Peripheral, chip: Device): Peripheral | undefined {
  const there = chip.peripherals.filter((each) => each.baseAddress === baseAddress);
  return there.find((each) => each.name === name) ?? there[0];
}

function withFacts(child: Cluster | Register, chip: Device): Layout {
  if (child.kind === "cluster") return { ...child, children: child.children.map((each) => withFacts(each, chip)) };
  const there = registersAt(chip, child.address).filter(({ address }) => address === child.address);
  // Of alternate layouts, such as a timer's for input and for output, the one that is most like this.
  const [twin] = best(there, ({ fields }) => fields.filter((a) => child.fields.some((b) => sameBits(a, b))).length);
  if (!twin) return child;
  const implementedBits = there.find((each) => each.implementedBits)?.implementedBits;
  const fields = child.fields.flatMap((field) => narrowed(field, there, implementedBits) ?? []);
  return { ...child, implementedBits, fields: fields.map((field) => withValues(field, twin)) };
}

/** What is left of a field in a register that has fewer bits than the SVD says. */
function narrowed(field: Field, twins: readonly Register[], bits = Infinity): Field | undefined {
  if (field.lsb < bits) return field.lsb + field.width > bits ? { ...field, width: bits - field.lsb } : field;
  return twins.some(({ fields }) => fields.some((other) => sameBits(other, field))) ? field : undefined;
}

function withValues(field: Field, twin: Register): Field {
  const [other, ...rivals] = twin.fields.filter((each) => overlaps(each, field));
  if (!other || rivals.length > 0) return field;
  const { selects, enumeratedValues } = other;
  // One layout serves chips with few requests and with many, so it may give a selector more bits than this one has.
  if (!sameBits(other, field) && !(selects && other.lsb === field.lsb && holdsAll(field, other))) return field;
  // Where an SVD names a selector's values, it only numbers them: AF0, AF1 and so on.
  return selects || field.enumeratedValues.length === 0 ? { ...field, selects, enumeratedValues } : field;
}

function holdsAll({ width }: Field, { enumeratedValues }: Field): boolean {
  return enumeratedValues.every(({ value = 0n }) => fits(value, width));
}
