import type { Command } from "commander";
import { check } from "../../rules/check";
import { certainEdits } from "../../rules/fixes/fix-all";
import type { Edit } from "../../rules/rule";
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
}

interface Outcome {
  readonly reported: readonly Reported[];
  readonly edits: readonly Edit[];
  readonly fixed: number;
}

async function checkFiles(
  service: Service,
  files: readonly string[],
  troubles: Troubles,
): Promise<Map<string, Outcome>> {
  const outcomes = new Map<string, Outcome>();
  const progress = new ProgressBar(files.length);
  for await (const analysis of service.analyseAll(files, troubles.fail, { skipExcluded: true })) {
    const { path } = analysis.source;
    progress.step(displayPath(path));
    const findings = check(analysis, service.project.setup(path).rules);
    outcomes.set(path, { reported: findings.map(reportedOf), ...certainEdits(findings) });
    troubles.note(analysis);
  }
  progress.clear();
  return outcomes;
}

/** Updates `outcomes` to what is left, and gives the number of fixes. */
async function applyFixes(service: Service, outcomes: Map<string, Outcome>, troubles: Troubles): Promise<number> {
  let total = 0;
  for (let latest = outcomes, round = 0; latest.size > 0 && round < MOST_ROUNDS; round++) {
    const changed: string[] = [];
    for (const [path, { edits, fixed }] of latest) {
      if (fixed === 0) continue;
      try {
        service.project.rewrite(path, edits);
        changed.push(path);
        total += fixed;
      } catch (error) {
        troubles.fail(error as Error);
      }
    }
    latest = await checkFiles(service, changed, troubles);
    for (const [path, outcome] of latest) outcomes.set(path, outcome);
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
  const files = service.project.sources(paths);
  const outcomes = await checkFiles(service, files, troubles);
  if (options.fix)
    console.error(`reglens: fixed ${countText(await applyFixes(service, outcomes, troubles), "finding")}`);

  const reported = files.flatMap((file) => outcomes.get(file)?.reported ?? []);
  if (options.format === "text") console.log(asText(reported, outcomes.size, isColoured()));
  else console.log(options.format === "json" ? asJson(reported) : asSarif(reported));
  if (reported.some(({ severity }) => severity !== "info")) process.exitCode = FOUND;
  troubles.report();
}

export function addCheck(program: Command): void {
  const command = program
    .command("check")
    .description("find mask, shift and access mistakes")
    .argument("<path...>", "sources, headers or folders")
    .option("--fix", "apply the fixes that are beyond doubt, and report the rest");
  addFormatOption(addProjectOptions(command), "sarif").action(run);
}
