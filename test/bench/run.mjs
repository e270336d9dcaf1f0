import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { InvalidArgumentError, Option, program } from "commander";
import { generateProject, VENDOR_SIZE } from "./generate.mjs";
import { busyHover, check, sourceScaling } from "./measures/checking.mjs";
import { clangdErrors, completion, edit, fillCache, firstLaunch, hover, launch, memory } from "./measures/editing.mjs";
import { manyEdits, manyFiles } from "./measures/levelling.mjs";
import { stateEdit, stateFirst, stateMemory, stateScaling } from "./measures/program.mjs";
import { svd, svdScaling } from "./measures/svd.mjs";
import { describeProject } from "./project.mjs";
import { holds, report } from "./report.mjs";

const MEASURES = {
  "first-launch": firstLaunch,
  launch,
  edit,
  completion,
  hover,
  memory,
  svd,
  check,
  "source-scaling": sourceScaling,
  "svd-scaling": svdScaling,
  "many-edits": manyEdits,
  "many-files": manyFiles,
  "busy-hover": busyHover,
  "state-first": stateFirst,
  "state-edit": stateEdit,
  "state-memory": stateMemory,
  "state-scaling": stateScaling,
};

// Node would read a bundle of certificates at every start, which no measure is about.
delete process.env.NODE_EXTRA_CA_CERTS;

function count(text) {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("It must be a whole number above 0.");
  return Number(text);
}

async function take({ run, ...measure }, context) {
  console.error(`${measure.title}…`);
  try {
    const [ours, theirs, note] = await run(context);
    return { ...measure, ours, theirs, ratio: ours / theirs, note };
  } catch (error) {
    return { ...measure, failure: error.message };
  }
}

async function describeClangd(project) {
  const [version] = execFileSync(project.clangd, ["--version"], { encoding: "utf8" }).split("\n");
  const [error] = await clangdErrors(project);
  if (error) throw new Error(`clangd cannot compile ${project.file}, so the race would be unfair: ${error}`);
  return version;
}

async function bench(folder, options, scratch) {
  const root = folder ?? generateProject(path.join(scratch, "generated"), VENDOR_SIZE);
  const project = describeProject(root, options, scratch);
  const measures = (options.only ?? Object.keys(MEASURES)).map((name) => MEASURES[name]);
  const machine = [`${os.availableParallelism()} × ${os.cpus()[0]?.model}`, `Node ${process.version}`];
  if (measures.some(({ beside }) => beside.startsWith("clangd"))) machine.push(await describeClangd(project));

  await fillCache(project);

  const { file, probe, sources } = project;
  console.log(machine.join(", "));
  console.log(`${sources.length} sources; ${probe.name} at ${path.relative(project.root, file)}:${probe.line + 1}\n`);
  const results = [];
  for (const measure of measures) results.push(await take(measure, { ...options, project, scratch }));
  console.log(report(results));
  return results.every(holds) ? 0 : 1;
}

program
  .name("npm run bench --")
  .description(
    "Times RegLens beside clangd and xml2js, on Linux. The status is 1 unless each measure is within its limit.",
  )
  .argument("[project]", "a folder with reglens.json or compile_commands.json; by default, a generated project")
  .option("--file <file>", "the source to open, relative to the project; by default, the first")
  .option("--at <text>", "part of the line whose register is hovered; by default, one in the middle of the file")
  .option("--svd <file>", "the device, relative to the project; by default, the one in reglens.json")
  .option("--firmware <file>", "the source with main of a whole program, for the state's measures")
  .option("--load-svd <file>", "another SVD to time beside xml2js")
  .addOption(new Option("--only <measure...>", "take only these measures").choices(Object.keys(MEASURES)))
  .option("--runs <count>", "new processes for each side of a measure", count, 5)
  .option("--long-runs <count>", "the same, where a whole tree is checked", count, 1)
  .option("--clangd <command>", "the clangd to run", "clangd")
  .option("--target <triple>", "clangd's target", "arm-none-eabi")
  .option("--cpu <name>", "clangd's processor", "cortex-m4")
  .action(async (folder, options) => {
    const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "reglens-bench-"));
    try {
      process.exitCode = await bench(folder, options, scratch);
    } catch (error) {
      console.error(error.message);
      process.exitCode = 2;
    } finally {
      fs.rmSync(scratch, { recursive: true, force: true });
    }
  });
await program.parseAsync();
