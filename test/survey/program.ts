// How much of each program's set-up is known, whether that agrees with its .ioc file, and what the rules along the
// program say. See docs/program.md.
import fs from "node:fs";
import path from "node:path";
import { Command } from "commander";
import { countBits } from "../../svd/bits";
import { lineAround, locate, textOf } from "../../server/c/lines";
import { findingsIn } from "../../server/checking/findings";
import { addProjectOptions, displayPath } from "../../server/cli/options";
import { figuresOf } from "../../server/program/figures/figures";
import type { Run } from "../../server/program/program";
import { isVendors } from "../../server/program/vendors";
import { programsOf } from "../../server/programs";
import { mainsBelow } from "../../server/programs/sources";
import { ancestors } from "../../server/project/paths";
import { Project } from "../../server/project/project";
import { PROGRAM_RULES } from "../../server/rules/program/table";
import { Service } from "../../server/service";

const command = addProjectOptions(
  new Command()
    .argument("<folder...>")
    .option("--list")
    .option("--most <programs>", "of each folder", Number, Infinity),
).parse();
const { list, most } = command.opts<{ list?: boolean; most: number }>();

const RULES = [...PROGRAM_RULES.map(({ name }) => name), "field-not-cleared", "flag-clobber"];

const CLOCKS: Record<string, string> = {
  "RCC.SYSCLKFreq_VALUE": "system clock",
  "RCC.AHBFreq_Value": "AHB clock",
  "RCC.APBFreq_Value": "APB clock",
  "RCC.APB1Freq_Value": "APB1 clock",
  "RCC.APB2Freq_Value": "APB2 clock",
};

/** What CubeMX has worked out or been told, as `[peripheral, figure, value, tolerance]`. */
function expectations(ioc: string) {
  const keys = new Map([...ioc.matchAll(/^([^=\n]+)=(.*?)\s*$/gm)].map(([, key, value]) => [key!, value!]));
  const number = (key: string) =>
    /^[\d\s+-]+$/.test(keys.get(key) ?? "")
      ? keys
          .get(key)!
          .replace(/\s/g, "")
          .split(/(?=[+-])/)
          .reduce((sum, each) => sum + Number(each), 0)
      : NaN;
  return [...keys].flatMap(([key, text]): [string, string, number, number][] => {
    const [peripheral, name] = key.split(".") as [string, string];
    if (CLOCKS[key]) return [["RCC", CLOCKS[key], Number(text), 1e-6]];
    if (/U.?ART\d/.test(peripheral) && name === "BaudRate") return [[peripheral, "baud rate", Number(text), 0.02]];
    if (/^SPI/.test(peripheral) && name === "CalculateBaudRate" && keys.get(`${peripheral}.Mode`) === "SPI_MODE_MASTER")
      return [[peripheral, "SPI clock", parseFloat(text) * (text.includes("M") ? 1e6 : 1e3), 1e-3]];
    if (
      !/^TIM\d+$/.test(peripheral) ||
      !/^Period/.test(name) ||
      keys.has(`${peripheral}.CounterMode`) ||
      keys.has(`${peripheral}.EncoderMode`)
    )
      return [];
    const bus =
      /^TIM(1|8|9|1[015-7]|20)$/.test(peripheral) && keys.has("RCC.APB2TimFreq_Value")
        ? "APB2"
        : keys.has("RCC.APB1TimFreq_Value")
          ? "APB1"
          : "APB";
    const prescaler = keys.has(`${peripheral}.Prescaler`) ? number(`${peripheral}.Prescaler`) : 0;
    const frequency = number(`RCC.${bus}TimFreq_Value`) / (prescaler + 1) / (number(key) + 1);
    return Number.isNaN(frequency) ? [] : [[peripheral, "frequency", frequency, 1e-6]];
  });
}

function againstIoc(run: Run, start: string) {
  const iocIn = (each: string) => fs.readdirSync(each).find((name) => name.endsWith(".ioc"));
  const folder = ancestors(start).slice(0, 3).find(iocIn) ?? start;
  const ioc = iocIn(folder);
  const figures = run.chip.family.units.flatMap((unit) => figuresOf(unit, run.afterSetUp!.registers.read, run.crystal));
  const outcomes = expectations(ioc ? fs.readFileSync(path.join(folder, ioc), "utf8") : "").map(
    ([peripheral, name, value, tolerance]) => {
      const names = name === "APB1 clock" ? [name, "APB clock"] : [name];
      const found = figures.find(
        (each) => each.peripheral === peripheral && names.includes(each.name) && !each.per,
      )?.value;
      return found && Math.abs(found / value - 1) <= tolerance
        ? ""
        : `${peripheral} ${name} is ${found ?? "not known"}, not ${value}`;
    },
  );
  return ioc
    ? [`${outcomes.filter((each) => !each).length} of ${outcomes.length} figures agree`, ...outcomes.filter(Boolean)]
    : [];
}

function knownShares({ afterSetUp }: Run) {
  const { registers } = afterSetUp!;
  const share = (maskOf: (cell: ReturnType<typeof registers.written>[number]) => bigint) => {
    const counts = registers
      .written()
      .map((cell) => [maskOf(cell), maskOf(cell) & ~registers.peek(cell.register).unknown].map(countBits));
    const [all, known] = [0, 1].map((i) => counts.reduce((sum, each) => sum + each[i]!, 0));
    return `${((100 * known!) / (all || 1)).toFixed(1)}% of ${all}`;
  };
  const lacking = registers.written().filter(({ register, written }) => written & registers.peek(register).unknown);
  const names =
    list && lacking.length > 0
      ? ` (not all of ${lacking
          .slice(0, 14)
          .map(({ register }) => register.path)
          .join(" ")})`
      : "";
  return `${share(({ written }) => written)} written bits known, ${share(({ written, register }) => written & ~register.driven)} settings${names}`;
}

for (const folder of command.args.map((each) => path.resolve(each))) {
  const project = new Project([{ path: folder }], command.opts());
  const service = new Service(project);
  const programs = programsOf(service);
  const mains = mainsBelow(project, folder);
  const stride = Math.max(1, Math.ceil(mains.length / most));
  const checked = new Set<string>();
  for (const main of mains.filter((_, i) => i % stride === 0)) {
    const run = await programs.runFor(main);
    const facts = run?.afterSetUp
      ? [`${run.steps} steps`, knownShares(run), ...againstIoc(run, path.dirname(main.path))]
      : ["no state"];
    console.log(`${displayPath(main.path)}: ${facts.join("; ")}`);
    for (const { range, reason } of run?.trace.unknowns.slice(0, list ? 3 : 0) ?? [])
      console.log(`  unknown ${path.basename(range.source.path)}:${locate(range.source, range.start).line}: ${reason}`);
    for (const { path: file } of run?.firmware.own.filter((each) => !isVendors(each)) ?? []) {
      if (checked.has(file)) continue;
      checked.add(file);
      for (const { rule, severity, range, message } of (await findingsIn(service, await service.analyse(file))) ?? []) {
        if (severity === "info" || !RULES.includes(rule)) continue;
        console.log(`  ${rule} ${displayPath(file)}:${locate(range.source, range.start).line}: ${message}`);
        if (list) console.log(`    ${textOf(lineAround(range.source, range.start)).trim()}`);
      }
    }
  }
}
