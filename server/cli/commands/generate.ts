import path from "node:path";
import { type Command, Option } from "commander";
import { BYTE_ORDERS, generateHeader, type GenerateOptions, STYLES } from "../../generate/header";
import type { Device } from "../../../svd/model";
import { realPath } from "../../project/disk";
import { addProjectOptions, displayPath, openProject, type ProjectOptions } from "../options";

interface Options extends ProjectOptions, Pick<GenerateOptions, "style" | "byteOrder" | "dump"> {
  readonly output?: string;
  readonly peripheral?: string[];
}

export function addGenerate(program: Command): void {
  const command = program
    .command("generate")
    .description("write a header for C, C++ and assembly from the SVD")
    .option("-o, --output <file>", "the header to write (default: standard output)")
    .addOption(new Option("--style <style>", "how to spell fields").choices(STYLES).default("masks"))
    .option("--peripheral <name>", "only this peripheral; repeatable", (name, names: string[] = []) => [...names, name])
    .addOption(new Option("--byte-order <order>", "for bit-fields (default: the SVD's)").choices(BYTE_ORDERS))
    .option("--dump", "add functions that print the registers that are safe to read");
  addProjectOptions(command).action(generate);
}

function generate(options: Options): void {
  const project = openProject(options);
  const device = onlyOne(project.devices(process.cwd()));
  const { output, peripheral: peripherals } = options;
  if (output !== undefined && realPath(path.resolve(output)) === realPath(device.file)) {
    throw new Error(`${output} is the SVD itself; name another file with --output`);
  }

  const { hints, reads } = project.setup(path.resolve("generated.h"));
  const header = generateHeader(device, { ...options, peripherals, hints, reads });
  if (output === undefined) process.stdout.write(header);
  else project.write(output, header);

  const { length } = device.problems();
  const file = displayPath(device.file);
  if (length > 0)
    console.error(`reglens: the header may share the faults of ${file}; "reglens svd ${file}" lists them`);
}

function onlyOne(devices: readonly Device[]): Device {
  const [device] = devices;
  if (!device)
    throw new Error(
      'no SVD file found; name one with --svd, or with "svd" in reglens.json, or run "reglens device get"',
    );
  if (devices.length === 1) return device;
  throw new Error(`choose one SVD with --svd: ${devices.map(({ file }) => displayPath(file)).join(", ")}`);
}
