import type { Command } from "commander";
import { explain, type Explanation } from "../../features/explain";
import {
  find,
  grouped,
  identitiesAmong,
  occurrencesIn,
  summaryOfFinding,
  type Finding,
} from "../../features/search/occurrences";
import { soughtByQuery } from "../../features/search/query";
import type { Project } from "../../project/project";
import type { Analysis } from "../../registers/analysis";
import { Service } from "../../service";
import { tuneForBatch } from "../engine";
import {
  addFormatOption,
  addProjectOptions,
  displayPath,
  openProject,
  type FormatOptions,
  type ProjectOptions,
} from "../options";
import { Troubles } from "../troubles";

interface Options extends ProjectOptions, FormatOptions {
  readonly register?: string;
  readonly outsideBuild?: boolean;
}

const SEE_DOCTOR = "`reglens doctor` shows what is missing.";

const displayed = (explanation: Explanation): Explanation => ({ ...explanation, file: displayPath(explanation.file) });

function table(explanations: readonly Explanation[]): string[] {
  const places = explanations.map(({ file, line, column }) => `${file}:${line}:${column}`);
  const widest = (texts: readonly string[]): number => texts.reduce((most, { length }) => Math.max(most, length), 0);
  const [placeWidth, registerWidth] = [widest(places), widest(explanations.map(({ register }) => register))];
  return explanations.map(({ register, address = "", summary }, i) => {
    return `${places[i]?.padEnd(placeWidth)}  ${register.padEnd(registerWidth)}  ${address.padEnd(10)}  ${summary}`;
  });
}

/** What `read` gives for each file, in the files' order. */
async function collect<T>(
  project: Project,
  files: readonly string[],
  troubles: Troubles,
  read: (analysis: Analysis) => T[],
): Promise<T[]> {
  const service = new Service(project);
  const byFile = new Map<string, T[]>();
  for await (const analysis of service.analyseAll(files, troubles.fail)) {
    byFile.set(analysis.source.path, read(analysis));
    troubles.note(analysis);
  }
  return files.flatMap((file) => byFile.get(file) ?? []);
}

function showAll(explanations: readonly Explanation[], { format }: Options): string {
  if (format === "json") return JSON.stringify(explanations, null, 2);
  const marked = explanations.map((explanation) => ({
    ...explanation,
    summary: summaryOfFinding({ explanation, isCopy: false }),
  }));
  return table(marked).join("\n") || `No register accesses were found. ${SEE_DOCTOR}`;
}

function showFound(findings: readonly Finding[], { format, register }: Options): string {
  const shown = (finding: Finding): Explanation =>
    displayed({ ...finding.explanation, summary: summaryOfFinding(finding) });
  if (format === "json") {
    const entries = findings.map((each) => ({ ...shown(each), certainty: each.certainty, copy: each.isCopy }));
    return JSON.stringify(entries, null, 2);
  }
  const sections = grouped(findings).map(({ title, findings: members }) =>
    [`${title} (${members.length})`, ...table(members.map(shown))].join("\n  "),
  );
  return sections.join("\n\n") || `No accesses of ${register} were found. If there should be some, ${SEE_DOCTOR}`;
}

async function run(paths: readonly string[], options: Options): Promise<void> {
  tuneForBatch();
  const project = openProject(options, paths);
  const files = project.sources(paths);
  const troubles = new Troubles();
  if (options.register === undefined) {
    const explanations = await collect(project, files, troubles, (analysis) => explain(analysis, options));
    console.log(showAll(explanations.map(displayed), options));
  } else {
    const occurrences = await collect(project, files, troubles, occurrencesIn);
    const devices = new Set(files.flatMap((file) => project.setup(file).devices));
    const sought = soughtByQuery(options.register, [...devices], identitiesAmong(occurrences));
    console.log(showFound(find(sought, occurrences), options));
  }
  troubles.report();
}

export function addExplain(program: Command): void {
  const command = program
    .command("explain")
    .description("list every register access, and what it does")
    .argument("<path...>", "sources, headers or folders")
    .option("--register <register>", "only those of a register or field: USART1.CR1, USART.CR1.UE or an address")
    .option("--outside-build", "also those that a false #if leaves out");
  addFormatOption(addProjectOptions(command)).action(run);
}
