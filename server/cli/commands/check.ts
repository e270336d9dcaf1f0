import { type Command, InvalidArgumentError } from "commander";
import { BASELINE_NAME, Baselines } from "../../baseline/baselines";
import { markOf, type Mark } from "../../baseline/marks";
import { checkAll, filesToCheck } from "../../checking/all";
import type { Outcome } from "../../checking/checker";
import { canonical } from "../../project/paths";
import { Service } from "../../service";
import { countText } from "../../wording/text";
import { baselineRemarks } from "../check/baseline";
import { mend, mendingOf, type Mending } from "../check/fix";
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
  readonly baseline?: string | false;
  readonly updateBaseline?: boolean;
}

/** What is kept of a checked file. */
interface Result {
  readonly reported: readonly Reported[];
  readonly mending?: Mending;
  readonly marks: readonly Mark[];
  readonly known: number;
  readonly gone: number;
}

class Check {
  readonly troubles = new Troubles();
  /** The latest for each file. */
  readonly results = new Map<string, Result>();

  constructor(
    private readonly service: Service,
    private readonly options: Options,
    /** The baselines whose findings are left out. */
    private readonly honoured?: Baselines,
  ) {}

  async run(files: readonly string[]): Promise<void> {
    const progress = new ProgressBar(files.length);
    await checkAll(this.service, files, {
      threads: this.options.jobs,
      onFailure: this.troubles.fail,
      onOutcome: (outcome) => {
        this.results.set(outcome.path, this.resultOf(outcome));
        this.troubles.note(outcome);
        progress.step(displayPath(outcome.path));
      },
    }).finally(() => progress.clear());
  }

  /** Leaves `results` with what remains, and gives the number of fixes. */
  async fix(): Promise<number> {
    let total = 0;
    for (let files = [...this.results.keys()], round = 0; files.length > 0 && round < MOST_ROUNDS; round++) {
      files = files.filter((file) => {
        const mending = this.results.get(file)?.mending;
        if (!mending) return false;
        try {
          mend(this.service.project, file, mending);
        } catch (error) {
          this.troubles.fail(error as Error);
          return false;
        }
        total += mending.fixed;
        return true;
      });
      await this.run(files);
    }
    return total;
  }

  private resultOf({ path, findings }: Outcome): Result {
    const { fresh, known, gone } = this.honoured?.sift(path, findings) ?? { fresh: findings, known: 0, gone: 0 };
    const marks = this.options.updateBaseline ? findings.map(markOf) : [];
    return { reported: fresh.map(reportedOf), mending: mendingOf(fresh), marks, known, gone };
  }
}

function isColoured(): boolean {
  const { FORCE_COLOR, NO_COLOR } = process.env;
  return FORCE_COLOR ? FORCE_COLOR !== "0" : !!process.stdout.isTTY && !NO_COLOR;
}

async function run(paths: readonly string[], options: Options): Promise<void> {
  const { baseline, updateBaseline, format } = options;
  if (updateBaseline && baseline === false) throw new Error("--update-baseline cannot go with --no-baseline");
  tuneForBatch();
  const project = openProject(options, paths);
  const baselines = new Baselines(project, baseline ? canonical(baseline) : undefined);
  const check = new Check(new Service(project), options, updateBaseline || baseline === false ? undefined : baselines);
  const { results, troubles } = check;
  const files = filesToCheck(project, paths);
  await check.run(files);
  if (options.fix) console.error(`reglens: fixed ${countText(await check.fix(), "finding")}`);

  const reported = files.flatMap((file) => results.get(file)?.reported ?? []);
  if (format === "text") console.log(asText(reported, results.size, isColoured()));
  else console.log(format === "json" ? asJson(reported) : asSarif(reported));
  if (updateBaseline) {
    const recorded = baselines.record(new Map([...results].map(([file, { marks }]) => [file, marks])));
    for (const [file, count] of recorded)
      console.error(`reglens: ${displayPath(file)} has ${countText(count, "finding")}`);
  } else if (reported.some(({ severity }) => severity !== "info")) process.exitCode = FOUND;
  for (const remark of baselineRemarks([...results.values()])) console.error(`reglens: ${remark}`);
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
    .option("--update-baseline", "record today's findings, so that later checks report only new ones")
    .option("--baseline <file>", `use this in place of the nearest ${BASELINE_NAME}`)
    .option("--no-baseline", "report the baseline's findings too")
    .option("-j, --jobs <count>", "use this many threads; by default, one for each core", parseCount);
  addFormatOption(addProjectOptions(command), "sarif").action(run);
}
