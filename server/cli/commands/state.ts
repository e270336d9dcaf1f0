import { InvalidArgumentError, type Command } from "commander";
import type { Question } from "../../programs/state";
import { Analysis } from "../../registers/analysis";
import { Service } from "../../service";
import {
  addFormatOption,
  addProjectOptions,
  displayPath,
  openProject,
  type FormatOptions,
  type ProjectOptions,
} from "../options";
import { Troubles } from "../troubles";

interface Options extends ProjectOptions, FormatOptions, Omit<Question, "path"> {}

function parseLine(written: string): Question["at"] {
  const [, path, line] = /^(.+?):([1-9]\d*)(?::\d+)?$/.exec(written) ?? [];
  if (!path) throw new InvalidArgumentError("Write it as FILE:LINE.");
  return { path, line: Number(line) };
}

/** A toolchain's files lie too far off for a relative path. */
function show(file: string): string {
  const relative = displayPath(file);
  return file.startsWith("<") || relative.startsWith("../../../") ? file : relative;
}

async function run(path: string, options: Options): Promise<void> {
  const [{ stateOf }, { stateJson, stateText }] = await Promise.all([
    import("../../programs/state"),
    import("../../features/state/report"),
  ]);
  const service = new Service(openProject(options, [path]));
  const { run: followed, point } = await stateOf(service, { path, entry: options.entry, at: options.at }, displayPath);
  console.log(
    options.format === "json"
      ? JSON.stringify(stateJson(followed, point, show), undefined, 2)
      : stateText(followed, point, show),
  );
  const troubles = new Troubles();
  for (const unit of followed.linker.units) troubles.note(new Analysis(unit.file, followed.chip.describe(unit).map));
  troubles.report();
}

export function addState(program: Command): void {
  const command = program
    .command("state")
    .description("follow the firmware from reset, and report its clocks, pins, rates and registers")
    .argument("[path]", "a source of the program, or the folder that holds it", ".")
    .option("--entry <function>", "start at this function")
    .option("--at <file:line>", "give the state before this line, rather than after set-up", parseLine);
  addFormatOption(addProjectOptions(command)).action(run);
}
