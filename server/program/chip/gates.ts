import { findPeripheral } from "../../../svd/lookup";
import type { Device, Field, Peripheral, Register } from "../../../svd/model";
import gates from "./gates.json";

/** The bits that turn a peripheral's clock on, and that reset it. They are found by their names. */

export type Control = "enable" | "reset";

export interface ControlNames {
  readonly peripheral: string;
  /** The source of a pattern. */
  readonly registers: string;
  /** The most exact first. */
  readonly fields: readonly string[];
}

export function controlNamesOf(peripheral: string, control: Control): ControlNames[] {
  if (new RegExp(gates.ungated, "i").test(peripheral)) return [];
  const others = gates.alsoCalled.flatMap(([pattern, ...names]) => {
    const matcher = new RegExp(`^${pattern}$`, "i");
    return matcher.test(peripheral) ? names.map((name) => peripheral.replace(matcher, name)) : [];
  });
  return gates.controllers.flatMap(({ peripheral: controller, [control]: data }) => {
    if (!data) return [];
    const fields = [peripheral, ...others].map((name) => data.field.replace("#", name.toUpperCase()));
    return { peripheral: controller, registers: data.registers, fields };
  });
}

export function controlIn(
  device: Device,
  name: string,
  control: Control,
): { register: Register; field: Field } | undefined {
  for (const { peripheral, registers, fields } of controlNamesOf(name, control)) {
    const pattern = new RegExp(`^(${peripheral}_)?(${registers})$`, "i");
    const all = (findPeripheral(device, peripheral)?.registers ?? [])
      .filter((register) => pattern.test(register.name))
      .flatMap((register) => register.fields.map((field) => ({ register, field })));
    for (const wanted of fields) {
      const found = all.filter(({ field }) => field.width === 1 && field.name.toUpperCase() === wanted);
      if (found.length > 0) return found.length === 1 ? found[0] : undefined;
    }
  }
  return undefined;
}

/** The peripheral is clocked while this field is 1. */
export function clockGateOf({ device, name }: Peripheral): { register: Register; field: Field } | undefined {
  return controlIn(device, name, "enable");
}
