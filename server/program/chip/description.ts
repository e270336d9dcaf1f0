import { memoize, once } from "../../../base/memoize";
import { findPeripheral } from "../../../svd/lookup";
import type { Device } from "../../../svd/model";
import type { Segment } from "../../c/segment";
import { evaluate } from "../../c/semantics/evaluate";
import type { RecordType } from "../../c/semantics/types";
import { chipOf } from "../../registers/facts/families/chip";
import { headerPeripherals } from "../../registers/inventory";
import type { Hints } from "../../registers/model";
import type { Register } from "../../registers/register";
import { RegisterMap } from "../../registers/register-map";
import { resolve } from "../../registers/resolve/resolve";
import type { Site } from "../code/model";
import { Family, type Location, type Part } from "../families/family";
import { controlIn, controlNamesOf, type Control } from "./gates";

/** One bit of a register. */
export interface NamedBit extends Location {
  readonly name: string;
  /** The header's name for its mask. */
  readonly macro?: string;
}

/** What the SVD and one unit's headers say of the chip. It lasts as long as they do, so from edit to edit. */
export class Description implements Part {
  readonly map: RegisterMap;
  readonly family = once(() => new Family(this));
  private readonly controls = new Map<string, NamedBit | undefined>();
  private readonly found = new Map<bigint, Register | undefined>();

  constructor(
    readonly unit: Segment,
    readonly devices: readonly Device[],
    hints: Hints,
  ) {
    this.map = new RegisterMap(unit, devices, hints);
  }

  get names(): string[] {
    const part = chipOf(this.map).part() ?? this.unit.preprocessor.flags.part?.();
    return [...(part ? [part] : []), ...this.devices.map(({ name }) => name)];
  }

  baseOf(peripheral: string): bigint | undefined {
    const placed = this.devices.find((device) => device.hasAddresses && findPeripheral(device, peripheral));
    if (placed) return findPeripheral(placed, peripheral)?.baseAddress;
    return this.unit.macros.get(peripheral) && this.map.instances.named(peripheral)?.address;
  }

  locate(macro: string): Location | undefined {
    const value = this.map.definitions.get(macro)?.value;
    const { address, type } = value ?? {};
    return address !== undefined && type?.kind === "integer" ? { address, lsb: 0, width: type.size * 8 } : undefined;
  }

  constant(name: string): bigint | undefined {
    return this.map.definitions.get(name)?.constant;
  }

  /** The register that the SVD has there. */
  described(address: bigint): Register | undefined {
    return this.map.standalone.find({ address, names: [] });
  }

  /** The register that the headers have there. */
  declared(address: bigint): Register | undefined {
    if (!this.found.has(address)) this.found.set(address, this.map.registerAt(address));
    return this.found.get(address);
  }

  /** The registers that are macros, the narrowest first. To list them is quick only for a small chip. */
  readonly macroRegisters = once((): Register[] =>
    [...headerPeripherals(this.map)]
      .flatMap((each) => (each.address === undefined ? each.registers() : []))
      .filter(({ spelling }) => spelling)
      .sort((a, b) => a.size - b.size),
  );

  readonly behind = memoize(({ expression, scope }: Site): Register | undefined => {
    const target = resolve(evaluate(expression, { scope }), this.map);
    return target && !target.copy && !target.guessed && !target.register.onBus ? target.register : undefined;
  });

  /** Where the headers place structs of this type. */
  basesOf(record: RecordType): bigint[] {
    return this.map.instances.of(record).flatMap(({ address }) => address ?? []);
  }

  /** A bit that a header gives by its number, under any of these names. */
  bitCalled(names: readonly string[]): NamedBit | undefined {
    for (const name of names) {
      const { register, constant } = this.map.ownerOf(name) ?? {};
      if (register?.address !== undefined && constant?.role === "position")
        return { address: register.address, lsb: Number(constant.definition.constant), width: 1, name };
    }
    return undefined;
  }

  /** The header's word goes before the SVD's, since the code was built with it. */
  control(peripheral: string, control: Control): NamedBit | undefined {
    const key = `${control} ${peripheral}`;
    if (!this.controls.has(key))
      this.controls.set(key, this.controlInHeaders(peripheral, control) ?? this.controlInSvd(peripheral, control));
    return this.controls.get(key);
  }

  private readonly controlRegisters = new Map<string, [string, bigint][]>();

  private registersOf(controller: string, pattern: string): [string, bigint][] {
    const instance = this.unit.macros.get(controller) && this.map.instances.named(controller);
    const wanted = new RegExp(`^(${pattern})$`);
    const found =
      this.controlRegisters.get(controller + pattern) ??
      (instance?.record.layout.members ?? []).flatMap(({ name, offset }): [string, bigint][] =>
        name && offset !== undefined && instance?.address && wanted.test(name.text)
          ? [[name.text, instance.address + BigInt(offset)]]
          : [],
      );
    this.controlRegisters.set(controller + pattern, found);
    return found;
  }

  private controlInHeaders(name: string, control: Control): NamedBit | undefined {
    for (const { peripheral, registers, fields } of controlNamesOf(name, control)) {
      for (const field of fields) {
        for (const [register, address] of this.registersOf(peripheral, registers)) {
          const stem = `${peripheral}_${register}_${field}`;
          const macro = [stem, `${stem}_MASK`].find((each) => this.unit.macros.get(each));
          const lsb = Math.log2(Number(macro && this.constant(macro)));
          if (Number.isInteger(lsb))
            return { address, lsb, width: 1, name: `${peripheral}.${register}.${field}`, macro };
        }
      }
    }
    return undefined;
  }

  private controlInSvd(name: string, control: Control): NamedBit | undefined {
    const [found] = this.devices.flatMap((device) => (device.hasAddresses && controlIn(device, name, control)) || []);
    if (!found) return undefined;
    const { register, field } = found;
    return { address: register.address, lsb: field.lsb, width: 1, name: `${register.path}.${field.name}` };
  }
}

const known = new WeakMap<Segment, { readonly description: Description; readonly hints: Hints }>();

export function descriptionOf(unit: Segment, devices: readonly Device[], hints: Hints): Description {
  const last = known.get(unit);
  if (last?.description.devices === devices && last.hints === hints) return last.description;
  const description = new Description(unit, devices, hints);
  known.set(unit, { description, hints });
  return description;
}
