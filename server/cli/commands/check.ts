import { type Command, InvalidArgumentError } from "commander";
import { checkAll, filesToCheck } from "../../checking/all";
import { FileError } from "../../project/disk";
import type { Project } from "../../project/project";
import { certainEdits } from "../../rules/fixes/fix-all";
import type { Edit, Finding } from "../../rules/rule";
import { Service } from "../../service";
import { countText } from "../../wording/text";
import { asJson, reportedOf, type Reported } from "../check/report";
import { asSarif } from "../check/sarif";
import { asText } from "../check/text";
import { tuneForBatch } from "../engine";
import {
  addFormatOption,
  addProjectOptions,
  displayPath,
  openProject,
  type FormatOptions,
  type ProjectOptions,
} from "../options";
import { ProgressBar } from "../progress";
import { FOUND } from "../status";
import { Troubles } from "../troubles";

/** One fix may uncover the next. */
const MOST_ROUNDS = 4;

interface Options extends ProjectOptions, FormatOptions<"sarif"> {
  readonly fix?: boolean;
  readonly jobs?: number;
}

/** What is kept of a checked file. */
interface Result {
  readonly reported: readonly Reported[];
  /** With the text that the edits were made for. */
  readonly mending?: { readonly text: string; readonly edits: readonly Edit[]; readonly fixed: number };
}

type Results = Map<string, Result>;

function resultOf(findings: readonly Finding[]): Result {
  const { edits, fixed } = certainEdits(findings);
  const text = fixed > 0 ? findings[0]?.range.source.text : undefined;
  return { reported: findings.map(reportedOf), mending: text === undefined ? undefined : { text, edits, fixed } };
}

/** Updates `results` to what is left, and gives the number of fixes. */
async function applyFixes(
  project: Project,
  results: Results,
  checkFiles: (files: readonly string[]) => Promise<Results>,
  troubles: Troubles,
): Promise<number> {
  let total = 0;
  for (let latest = results, round = 0; latest.size > 0 && round < MOST_ROUNDS; round++) {
    const changed: string[] = [];
    for (const [path, { mending }] of latest) {
      if (!mending) continue;
      try {
        if (project.read(path).text !== mending.text)
          throw new FileError(path, "has changed since it was checked, so it is left as it is");
        project.rewrite(path, mending.edits);
        changed.push(path);
        total += mending.fixed;
      } catch (error) {
        troubles.fail(error as Error);
      }
    }
    latest = await checkFiles(changed);
    for (const [path, result] of latest) results.set(path, result);
  }
  return total;
}

function isColoured(): boolean {
  const { FORCE_COLOR, NO_COLOR } = process.env;
  return FORCE_COLOR ? FORCE_COLOR !== "0" : !!process.stdout.isTTY && !NO_COLOR;
}

async function run(paths: readonly string[], options: Options): Promise<void> {
  tuneForBatch();
  const service = new Service(openProject(options, paths));
  const troubles = new Troubles();

  async function checkFiles(files: readonly string[]): Promise<Results> {
    const results: Results = new Map();
    const progress = new ProgressBar(files.length);
    await checkAll(service, files, {
      threads: options.jobs,
      onFailure: troubles.fail,
      onOutcome(outcome) {
        results.set(outcome.path, resultOf(outcome.findings));
        troubles.note(outcome);
        progress.step(displayPath(outcome.path));
      },
    }).finally(() => progress.clear());
    return results;
  }

  const files = filesToCheck(service.project, paths);
  const results = await checkFiles(files);
  if (options.fix) {
    const fixed = await applyFixes(service.project, results, checkFiles, troubles);
    console.error(`reglens: fixed ${countText(fixed, "finding")}`);
  }

  const reported = files.flatMap((file) => results.get(file)?.reported ?? []);
  if (options.format === "text") console.log(asText(reported, results.size, isColoured()));
  else console.log(options.format === "json" ? asJson(reported) : asSarif(reported));
  if (reported.some(({ severity }) => severity !== "info")) process.exitCode = FOUND;
  troubles.report();
}

function parseCount(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("It must be a whole number above 0.");
  return Number(text);
}

export function addCheck(program: Command): void {
  const command = program
    .command("check")
    .description("find mask, shift and access mistakes")
    .argument("<path...>", "sources, headers or folders")
    .option("--fix", "apply the fixes that are beyond doubt, and report the rest")
    .option("-j, --jobs <count>", "use this many threads; by default, one for each core", parseCount);
  addFormatOption(addProjectOptions(command), "sarif").action(run);
}
