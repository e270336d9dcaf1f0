import { dirname, resolve } from "node:path";
import type { Command } from "commander";
import type { RegisterInfo } from "../../../protocol/devices";
import { formatAddress, formatHex, formatRange } from "../../../svd/bits";
import type { Device, Problem, Register } from "../../../svd/model";
import { readDevice } from "../../../svd/read";
import { guarded } from "../../features/catalogue/catalogue";
import { svdCatalogue, type SvdUse } from "../../features/catalogue/svd";
import { nearestConfiguration } from "../../project/configuration";
import type { Files } from "../../project/files";
import { canonical } from "../../project/paths";
import { Project } from "../../project/project";
import {
  addFormatOption,
  addProjectOptions,
  displayPath,
  openProject,
  type FormatOptions,
  type ProjectOptions,
} from "../options";
import { FOUND } from "../status";

const BATCH_LENGTH = 65_536;

export function addSvd(program: Command): void {
  const command = program
    .command("svd")
    .description("list an SVD file's registers and fields, and report its problems")
    .argument("[file]", "the SVD file; by default, the project's");
  addFormatOption(addProjectOptions(command)).action(
    (file: string | undefined, options: ProjectOptions & FormatOptions) => {
      const { files } = new Project([]);
      const { path, text } = files.read(canonical(file ?? projectSvd(options)));
      const device = readDevice(text, displayPath(path), (other) => files.tryRead(resolve(dirname(path), other))?.text);
      if (device.problems().length > 0) process.exitCode = FOUND;
      print(options.format === "json" ? asJson(device, adviceIn(files)) : asText(device));
    },
  );
}

/** In batches: a large device's listing can outgrow a string, and a write for each register is slow. */
function print(pieces: Iterable<string>): void {
  let batch = "";
  for (const piece of pieces) {
    batch += piece;
    if (batch.length < BATCH_LENGTH) continue;
    process.stdout.write(batch);
    batch = "";
  }
  process.stdout.write(batch);
}

function projectSvd(options: ProjectOptions): string {
  const files = openProject(options)
    .devices(process.cwd())
    .map(({ file }) => file);
  const [file, ...others] = files;
  if (!file) throw new Error("no SVD file found here; name one: reglens svd FILE");
  if (others.length > 0) throw new Error(`name one of the project's SVD files: ${files.map(displayPath).join(", ")}`);
  return file;
}

/** The working folder's reglens.json has a say in what is safe to read and to write back. */
function adviceIn(files: Files): Pick<SvdUse, "hints" | "reads"> {
  const { hints = {}, reads } = nearestConfiguration(files, canonical(process.cwd())) ?? {};
  return { hints, reads };
}

function* asJson(device: Device, advice: Pick<SvdUse, "hints" | "reads">): Generator<string> {
  const catalogue = svdCatalogue({ device, folders: [], ...advice });
  yield `{"device":${JSON.stringify(device.name)},"registers":[`;
  let separator = "\n";
  for (const register of device.peripherals.flatMap(({ registers }) => registers)) {
    yield separator + JSON.stringify(registerJson(register, guarded(catalogue.infoOf(register), [catalogue])));
    separator = ",\n";
  }
  yield `\n],"problems":${JSON.stringify(device.problems().map(problemJson))}}\n`;
}

function registerJson({ path, address, size, access, resetValue, fields }: Register, judged: RegisterInfo): object {
  return {
    path,
    address: formatAddress(address),
    size,
    access,
    resetValue: resetValue === undefined ? undefined : formatHex(resetValue, size),
    readUnasked: !judged.hazard,
    onWrite: fields.length === 0 ? judged.onWrite : undefined,
    fields: fields.map(({ name, lsb, width, access }) => {
      const { onWrite } = judged.fields.find((each) => each.name === name && each.lsb === lsb) ?? {};
      return { name, lsb, width, access, onWrite };
    }),
  };
}

function problemJson({ line, column, endLine, endColumn, code, severity, message }: Problem): object {
  return { line, column, endLine, endColumn, code, severity, message };
}

function* asText(device: Device): Generator<string> {
  let registerCount = 0;
  for (const { name, baseAddress, description, registers } of device.peripherals) {
    yield `${`${name} at ${formatAddress(baseAddress)}  ${description.split("\n", 1)[0]}`.trimEnd()}\n`;
    for (const register of registers.toSorted((a, b) => a.offset - b.offset)) yield registerText(register);
    yield "\n";
    registerCount += registers.length;
  }
  const problems = device.problems();
  for (const { line, column, severity, message, code } of problems) {
    yield `${device.file}:${line}:${column}: ${severity}: ${message} [${code}]\n`;
  }
  const counts = [
    count(device.peripherals.length, "peripheral"),
    count(registerCount, "register"),
    count(problems.length, "problem"),
  ];
  yield `${device.name || device.file}: ${counts.join(", ")}\n`;
}

function registerText({ path, address, size, access, resetValue, fields }: Register): string {
  const reset = resetValue === undefined ? "" : `, reset ${formatHex(resetValue, size)}`;
  const rows = fields
    .toSorted((a, b) => b.lsb - a.lsb)
    .map(
      (field) =>
        `${formatRange(field).padStart(12)}    ${field.name}${field.access === access ? "" : ` (${field.access})`}\n`,
    );
  return `  ${formatAddress(address)}  ${path}  ${size} bits, ${access}${reset}\n${rows.join("")}`;
}

function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}
