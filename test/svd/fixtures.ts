import type { Device } from "../../svd/model";
import { readDevice } from "../../svd/read";

type Values = Record<string, string | number>;
type Part = string | Values;

/** An element with one child for each value; `derivedFrom` becomes its attribute. */
export function element(tag: string, ...parts: Part[]): string {
  const values = parts.filter((part) => typeof part !== "string");
  const { derivedFrom, ...children } = Object.assign({}, ...values) as Values;
  const lines = [
    ...Object.entries(children).map(([child, value]) => `<${child}>${value}</${child}>`),
    ...parts.filter((part) => typeof part === "string"),
  ];
  return [`<${tag}${derivedFrom ? ` derivedFrom="${derivedFrom}"` : ""}>`, ...lines, `</${tag}>`].join("\n");
}

/** Values go in the element itself, and elements in its list. */
function withList(tag: string, list: string, parts: Part[]) {
  const items = parts.filter((part) => typeof part === "string");
  return element(
    tag,
    ...parts.filter((part) => typeof part !== "string"),
    ...(items.length > 0 ? [element(list, ...items)] : []),
  );
}

export const device = (...parts: Part[]) => withList("device", "peripherals", [{ name: "CHIP" }, ...parts]);
export const peripheral = (name: string, baseAddress: string | number, ...parts: Part[]) =>
  withList("peripheral", "registers", [{ name, baseAddress }, ...parts]);
export const cluster = (name: string, addressOffset: string | number, ...parts: Part[]) =>
  element("cluster", { name, addressOffset }, ...parts);
export const register = (name: string, addressOffset: string | number, ...parts: Part[]) =>
  withList("register", "fields", [{ name, addressOffset }, ...parts]);
export const field = (name: string, bitOffset: number, bitWidth: number, ...parts: Part[]) =>
  element("field", { name, bitOffset, bitWidth }, ...parts);
export const values = (named: Values, ...parts: Part[]) =>
  element(
    "enumeratedValues",
    ...parts,
    ...Object.entries(named).map(([name, value]) => element("enumeratedValue", { name, value })),
  );

export const read = (text: string) => readDevice(text, "chip.svd");

/** A device whose one peripheral, P at 0x1000, has these parts. */
export const readPeripheral = (...parts: Part[]) => read(device(peripheral("P", 0x1000, ...parts)));

export const registersOf = ({ peripherals }: Device) => peripherals.flatMap(({ registers }) => registers);
export const pathsOf = (chip: Device) => registersOf(chip).map(({ path }) => path);
export const addressesOf = (chip: Device) =>
  Object.fromEntries(registersOf(chip).map(({ path, address }) => [path, Number(address)]));
export const codesOf = (chip: Device) => chip.problems().map(({ code }) => code);

/** Each problem's code, and the text that it marks. */
export function marked(text: string) {
  return read(text)
    .problems()
    .map(({ code, span }) => [code, text.slice(span.start, span.end)]);
}

/** All that a device says about its registers, apart from where the file says it. */
export function meaning(chip: Device) {
  return registersOf(chip).map(({ path, description, address, size, access, resetValue, fields }) => ({
    path,
    description,
    address,
    size,
    access,
    resetValue,
    fields: fields.map(({ name, description, lsb, width, enumeratedValues }) => ({
      name,
      description,
      lsb,
      width,
      values: enumeratedValues.map(({ name, value }) => [name, value]),
    })),
  }));
}

export const SAMPLE = `<?xml version="1.0" encoding="utf-8"?>\n${device(
  { size: 32, resetValue: "0x0" },
  peripheral(
    "UART0",
    "0x40001000",
    { description: "Serial port" },
    register(
      "CTRL",
      "0x0",
      { description: "Transmit &amp; receive control", resetValue: "0x10" },
      field("EN", 0, 1, { description: "Enable" }),
      field("PARITY", 4, 2, values({ None: 0, Even: "0x1", Odd: "#1x" }, { name: "Parity" })),
    ),
    register("DATA", "0x4", { size: 8, access: "read-only" }),
    cluster("CH[%s]", "0x20", { dim: 2, dimIncrement: "0x10" }, register("COUNT", "0x8", field("N", 0, 16))),
  ),
  peripheral("UART1", "0x40002000", { derivedFrom: "UART0" }),
  peripheral("TIMER", "0x40003000", register("LOAD", "0x0"), register("MODE", "0x4", { derivedFrom: "UART0.CTRL" })),
)}\n`;
