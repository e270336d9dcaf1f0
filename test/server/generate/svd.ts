import { readDevice } from "../../../svd/read";

/** Small SVD files for tests. */

export const tag = (name: string, content: string | number) => `<${name}>${content}</${name}>`;

export const field = (name: string, lsb: number, width = 1, more = "") =>
  tag("field", tag("name", name) + tag("bitOffset", lsb) + tag("bitWidth", width) + more);

export const values = (named: Record<string, number>) =>
  tag(
    "enumeratedValues",
    Object.entries(named)
      .map(([name, value]) => tag("enumeratedValue", tag("name", name) + tag("value", value)))
      .join(""),
  );

export const dim = (count: number, increment: number) => tag("dim", count) + tag("dimIncrement", increment);

export const register = (name: string, offset: number, more = "", ...fields: string[]) =>
  tag(
    "register",
    tag("name", name) + tag("addressOffset", offset) + more + (fields.length ? tag("fields", fields.join("")) : ""),
  );

export const cluster = (name: string, offset: number, more: string, ...children: string[]) =>
  tag("cluster", tag("name", name) + tag("addressOffset", offset) + more + children.join(""));

export const peripheral = (name: string, base: number, ...children: string[]) =>
  tag("peripheral", tag("name", name) + tag("baseAddress", base) + tag("registers", children.join("")));

export const svd = (...peripherals: string[]) =>
  tag("device", tag("name", "CHIP") + tag("size", 32) + tag("peripherals", peripherals.join("")));

export const device = (...peripherals: string[]) => readDevice(svd(...peripherals), "/project/chip.svd");
