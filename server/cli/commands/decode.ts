import type { Command } from "commander";
import { fits, formatAddress, formatHex, formatRange, maskOf } from "../../../svd/bits";
import { decode, type DecodedField } from "../../../svd/decode";
import { findPeripheral, findRegister, registersAt } from "../../../svd/lookup";
import type { Device, Register } from "../../../svd/model";
import { coreDevice } from "../../registers/facts/core";
import { factsOf } from "../../registers/join/from-svd";
import type { Field } from "../../registers/model";
import { addFormatOption, addProjectOptions, openProject, type FormatOptions, type ProjectOptions } from "../options";

interface Decoded {
  readonly register: Register;
  readonly value: bigint;
  readonly fields: readonly DecodedField<Field>[];
}

const NO_SVD = 'no SVD file was found; give one with --svd, or as "svd" in reglens.json, or run "reglens device get"';
const SUGGESTIONS = 12;

export function addDecode(program: Command): void {
  const command = program
    .command("decode")
    .description("split a register's value into its fields")
    .argument("<register>", "a path such as USART1.CR1, or an address")
    .argument("<value>", "in decimal, or after 0x or 0b")
    .option("--write", "take it as a value to write, where the names differ from those of a value that was read");
  addFormatOption(addProjectOptions(command)).action(
    (target: string, written: string, options: ProjectOptions & FormatOptions & { write?: true }) => {
      const value = parseInteger(written);
      if (value === undefined) throw new Error(`"${written}" is not a value; write it as 8204, 0x200C or 0b1100`);
      const [register, ...alternates] = locate(openProject(options).devices(process.cwd()), target);
      if (!fits(value, register.size))
        throw new Error(`${written} does not fit in the ${register.size} bits of ${register.path}`);

      const fields = decode(factsOf(register, {}).fields, value, options.write && "write");
      const decoded = { register, value, fields };
      console.log(options.format === "json" ? asJson(decoded) : asText(decoded, alternates));
    },
  );
}

/** Also as it is copied from C or a debugger: with digit separators, or a `U` or `L` suffix. */
function parseInteger(written: string): bigint | undefined {
  const digits = /^(0x[\da-f]+|0b[01]+|\d+)u?l{0,2}$/i.exec(
    written.trim().replace(/(?<=[\da-f])[_'](?=[\da-f])/gi, ""),
  )?.[1];
  return digits === undefined ? undefined : BigInt(digits);
}

/** The register that is meant, then any others at the address that was given. */
function locate(chips: readonly Device[], target: string): [Register, ...Register[]] {
  const core = coreDevice(chips[0]?.cpu?.name);
  const devices = core ? [...chips, core] : chips;
  const address = parseInteger(target);
  const path = target.replaceAll("->", ".");
  for (const device of devices) {
    const [first, ...others] =
      address === undefined
        ? [findRegister(device, path)]
        : registersAt(device, address).filter((found) => found.address === address);
    if (first) return [first, ...others.filter((other) => other !== undefined)];
  }
  if (chips.length === 0) throw new Error(NO_SVD);
  throw new Error(address === undefined ? unknownPath(devices, path) : unknownAddress(devices, address));
}

function unknownPath(devices: readonly Device[], path: string): string {
  const [name = "", ...rest] = path.split(".");
  const peripheral = devices.map((device) => findPeripheral(device, name)).find(Boolean);
  if (!peripheral) {
    const names = devices.flatMap(({ peripherals }) => peripherals.map((each) => each.name));
    return `there is no peripheral ${name}; try ${likeliest(names, name)}`;
  }
  const paths = peripheral.registers.map((register) => register.path);
  return `there is no register ${[peripheral.name, ...rest].join(".")}${paths.length > 0 ? `; try ${likeliest(paths, path)}` : ""}`;
}

/** Those that start most like `written`. */
function likeliest(names: readonly string[], written: string): string {
  let alike: readonly string[] = [];
  for (let length = written.length; length >= 0 && alike.length === 0; length--) {
    alike = names.filter((name) => name.toUpperCase().startsWith(written.slice(0, length).toUpperCase()));
  }
  return [...alike.slice(0, SUGGESTIONS), ...(alike.length > SUGGESTIONS ? ["…"] : [])].join(", ");
}

function unknownAddress(devices: readonly Device[], address: bigint): string {
  const [around] = devices.flatMap((device) => registersAt(device, address));
  if (around)
    return `${formatAddress(address)} is inside ${around.path}, which starts at ${formatAddress(around.address)}`;
  const unplaced = devices.find(({ hasAddresses }) => !hasAddresses);
  const hint = unplaced
    ? `; the SVD of ${unplaced.name} gives no base addresses, so name the register by its path`
    : "";
  return `there is no register at ${formatAddress(address)}${hint}`;
}

function asJson({ register, value, fields }: Decoded): string {
  const json = {
    register: register.path,
    value: formatHex(value, register.size),
    fields: fields.map(({ field: { name, lsb, width }, value, meaning }) => ({
      name,
      lsb,
      width,
      value: formatHex(value, width),
      meaning: meaning?.name || meaning?.description || undefined,
    })),
  };
  return JSON.stringify(json, null, 2);
}

function asText({ register, value, fields }: Decoded, alternates: readonly Register[]): string {
  const { path, address, size, peripheral } = register;
  const lines = [
    `${path}${peripheral.device.hasAddresses ? ` at ${formatAddress(address)}` : ""} = ${formatHex(value, size)}`,
  ];
  lines.push(...aligned(fields.toReversed().map(cellsOf)));
  const stray = fields.reduce((rest, { field }) => rest & ~maskOf(field), value);
  if (fields.length === 0) lines.push(`No fields are described. In decimal: ${value}`);
  else if (stray !== 0n) lines.push(`Set outside every field: ${formatHex(stray, size)}`);
  if (alternates.length > 0) lines.push(`Also at this address: ${alternates.map((other) => other.path).join(", ")}`);
  return lines.join("\n");
}

function cellsOf({ field, value, meaning }: DecodedField<Field>): string[] {
  const [summary = ""] = (meaning ?? field).description.split("\n", 1);
  const words = meaning ? [...new Set([meaning.name, summary])].filter(Boolean).join(": ") : summary && `(${summary})`;
  return [
    formatRange(field),
    field.name,
    value > 9n ? `${value} (${formatHex(value, field.width)})` : `${value}`,
    words,
  ];
}

function aligned(rows: readonly (readonly string[])[]): string[] {
  const [bitsWidth = 0, nameWidth = 0, valueWidth = 0] = [0, 1, 2].map((column) =>
    rows.reduce((widest, row) => Math.max(widest, row[column]?.length ?? 0), 0),
  );
  return rows.map(([bits = "", name = "", value = "", words = ""]) =>
    `  ${bits.padStart(bitsWidth)}  ${name.padEnd(nameWidth)} = ${value.padEnd(valueWidth)}  ${words}`.trimEnd(),
  );
}
