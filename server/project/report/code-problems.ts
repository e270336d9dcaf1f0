import { locate } from "../../c/lines";
import { FileError } from "../disk";
import { isFound } from "../flags";
import { isLibraryHeader } from "../includes/library-headers";
import { guessedPorts, type Plan } from "../plan";
import type { Project } from "../project";
import { ARDUINO, isSketch } from "../toolchains/arduino";
import { adviceOnError, adviceOnInclude } from "./advice";
import type { Analyse, ReportProblem, ShowPath } from "./model";

const ADVICE = {
  unreadableSource: "The other files are not affected.",
  unreadableHeader: "What it declares is unknown; the rest still works.",
  limit: "Only what is past the limit is left out.",
  folder: 'If it is the wrong one, add the right folder under "include" in reglens.json, or pass -I.',
  port: 'Name the chip under "device" in reglens.json, or add the right folder under "include".',
} as const;

export async function codeProblems(
  project: Project,
  plan: Plan,
  file: string,
  analyse: Analyse,
  show: ShowPath,
): Promise<ReportProblem[]> {
  const source = project.files.load(file);
  if (source instanceof FileError) {
    const advice = ADVICE.unreadableSource;
    return [{ kind: "unreadable", severity: "warning", file: show(file), message: source.reason, advice }];
  }
  const missing = (name: string): Pick<ReportProblem, "kind" | "message" | "advice"> => {
    const { why, advice } = adviceOnInclude(project.files, plan, name);
    return { kind: "missing-include", message: `${name} was not found${why ? `; ${why}` : ""}`, advice };
  };
  const lacksCore = isSketch(file) && !isFound(project.files, plan, ARDUINO.header, file);
  const met = (await analyse(file)).unit.problems.flatMap(({ kind, name = "", message, range }): ReportProblem | [] => {
    const { line, column } = locate(range.source, range.start);
    const warning = { severity: "warning", file: show(range.source.path), line, column } as const;
    if (kind !== "missing-include")
      return { kind, ...warning, message, advice: kind === "limit" ? ADVICE.limit : adviceOnError(plan) };
    if (isLibraryHeader(name)) return [];
    const unreadable = project.whyUnreadable(file, name, range.source.path);
    if (!unreadable) return { ...missing(name), ...warning };
    return { kind: "unreadable", ...warning, message: sentenceOf(unreadable, show), advice: ADVICE.unreadableHeader };
  });
  // Until the chip is chosen, the rest only follows from that.
  if (plan.doubt && plan.doubt.guess === undefined) return met.slice(0, 1);
  return [
    ...(lacksCore ? [{ ...missing(ARDUINO.header), severity: "warning", file: show(file) } as const] : []),
    ...met,
    ...guessedIncludes(project, plan, show),
  ];
}

/** Copies of one header are no guess. */
function guessedIncludes({ files }: Project, plan: Plan, show: ShowPath): ReportProblem[] {
  return guessedPorts(plan)
    .filter(({ file = "", rivals }) => rivals.some((rival) => files.text(rival) !== files.text(file)))
    .map(({ name, file = "", rivals }) => ({
      kind: "guessed-include",
      severity: "warning",
      message: `${show(file)} is only a guess: ${rivals.length + 1} files could be ${name}`,
      advice: plan.context.device ? ADVICE.folder : ADVICE.port,
    }));
}

function sentenceOf({ file, reason }: FileError, show: ShowPath): string {
  return reason.startsWith("is ") ? `${show(file)} ${reason}` : `${show(file)} cannot be read: ${reason}`;
}
