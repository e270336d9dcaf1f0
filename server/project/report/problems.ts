import { locate } from "../../c/lines";
import type { Source } from "../../c/source";
import type { Problem } from "../../c/preprocess/token";
import { unreadableBuildFiles } from "../builds/find";

import { FileError } from "../disk";
import { isToolchainHeader } from "../includes/toolchain-headers";
import { LIMITS } from "../limits";
import type { Plan } from "../plan";
import type { Project } from "../project";
import { isTooWide } from "../paths";
import { walk } from "../walk";
import type { ReportProblem, ShowPath } from "./model";

/** What stood in the way when a source was preprocessed. */
export type SourceProblems = (file: string) => Promise<readonly Problem[]>;

const STATE_FLAGS = 'Its flags may be missing. State them under "include" and "define" in reglens.json.';
const PICK = 'Name the SVD under "svd" in reglens.json, pass --svd, or run "RegLens: Select Device".';

/** What is wrong with the configuration and the SVD. It takes no preprocessing to tell. */
export function setupProblems(project: Project, plan: Plan, show: ShowPath): ReportProblem[] {
  return [
    ...configurationProblems(project, plan, show),
    ...svdProblems(project, plan, show),
    ...searchProblems(project, plan, show),
  ];
}

export async function codeProblems(
  project: Project,
  file: string,
  problemsIn: SourceProblems,
  show: ShowPath,
): Promise<ReportProblem[]> {
  const source = project.files.load(file);
  if (source instanceof FileError) {
    return [
      {
        kind: "unreadable",
        severity: "warning",
        file: show(file),
        message: source.reason,
        advice: "The other files are not affected.",
      },
    ];
  }
  return (await problemsIn(file)).flatMap(({ kind, name = "", message, range }): ReportProblem | [] => {
    const place = {
      severity: "warning",
      ...placeOf(range.source, range.start, show),
    } as const;
    if (kind === "limit") return { kind, ...place, message, advice: "Only what is past the limit is left out." };
    if (kind === "error-directive") {
      return {
        kind,
        ...place,
        message,
        advice: 'A macro is probably missing. Add it under "define" in reglens.json, or pass -D.',
      };
    }
    if (isToolchainHeader(name)) return [];
    const unreadable = project.whyUnreadable(file, name, range.source.path);
    if (unreadable) {
      return {
        kind: "unreadable",
        ...place,
        message: `${show(unreadable.file)} ${unreadable.reason.replace(/^(?!is )/, "cannot be read: ")}`,
        advice: "What it declares is unknown; the rest still works.",
      };
    }
    const advice = 'Add its folder under "include" in reglens.json, or pass -I. If the build generates it, build once.';
    return { kind, ...place, message: `${name} was not found`, advice };
  });
}

function configurationProblems(project: Project, { context }: Plan, show: ShowPath): ReportProblem[] {
  const file = context.configuration?.file;
  if (file === undefined) return [];
  return project.configurationProblems(file).map(({ severity, message, start }) => ({
    kind: "configuration",
    severity,
    ...placeOf({ path: file, text: project.files.text(file) }, start, show),
    message,
    advice: "Correct it or take it out. The rest of the file holds.",
  }));
}

function svdProblems(project: Project, { context, svd, inferred }: Plan, show: ShowPath): ReportProblem[] {
  const problems: ReportProblem[] = [];
  for (const { file, origin } of svd.chosen) {
    try {
      if (origin !== context.configuration?.file) project.device(file);
    } catch (error) {
      const message = (error as Error).message.replace(file, () => show(file));
      problems.push({ kind: "svd", severity: "error", message, advice: PICK });
    }
  }
  if (svd.tied.length > 0) {
    problems.push({
      kind: "svd",
      severity: "warning",
      message: `${svd.tied.length} SVD files fit equally well, so none is used`,
      advice: PICK,
    });
  } else if (svd.chosen.length === 0 && !context.statements.some((each) => each.svd)) {
    const absent = [...context.markers, ...context.builds].filter(({ svds }) => svds.length > 0);
    for (const { file, svds } of absent) {
      problems.push({
        kind: "svd",
        severity: "warning",
        file: show(file),
        message: `${svds.map(show).join(", ")} does not exist`,
        advice: PICK,
      });
    }
    const advice = `Registers are described from the headers alone. For more, put the vendor's SVD in the workspace or install its CMSIS pack.`;
    problems.push({ kind: "svd", severity: "info", message: "no SVD was found for the device", advice });
  }
  for (const { macro, testedIn } of inferred.filter(({ isGuess }) => isGuess)) {
    const message = `a device has to be defined, and ${macro} is only a guess`;
    problems.push({
      kind: "device",
      severity: "warning",
      file: show(testedIn),
      message,
      advice: 'Select the device\'s SVD, or add the right macro under "define" in reglens.json.',
    });
  }
  return problems;
}

function searchProblems(project: Project, { context }: Plan, show: ShowPath): ReportProblem[] {
  const problems: ReportProblem[] = unreadableBuildFiles(project.files, context.top).map(({ file, reason }) => ({
    kind: "unreadable",
    severity: "warning",
    file: show(file),
    message: reason,
    advice: STATE_FLAGS,
  }));
  for (const { file, limitHit } of context.builds.slice(0, 1)) {
    if (limitHit)
      problems.push({ kind: "limit", severity: "warning", file: show(file), message: limitHit, advice: STATE_FLAGS });
  }
  if (!context.isComplete && !isTooWide(context.root) && !walk(project.files, context.root).complete) {
    const message = `holds more than the limit of ${LIMITS.workspaceEntries} files and folders, and the deepest were not searched`;
    problems.push({
      kind: "limit",
      severity: "warning",
      file: show(context.root),
      message,
      advice: 'State "svd", "include" and "define" in a reglens.json.',
    });
  }
  return problems;
}

function placeOf(source: Source, offset: number, show: ShowPath): Pick<ReportProblem, "file" | "line" | "column"> {
  const { line, column } = locate(source, offset);
  return { file: show(source.path), line, column };
}
