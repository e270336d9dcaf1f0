import { locate } from "../../c/lines";
import type { Problem } from "../../c/preprocess/token";
import { FileError } from "../disk";
import { isToolchainHeader } from "../includes/toolchain-headers";
import type { Project } from "../project";
import type { ReportProblem, ShowPath } from "./model";

/** What stood in the way when a source was preprocessed. */
export type SourceProblems = (file: string) => Promise<readonly Problem[]>;

const ADVICE = {
  unreadableSource: "The other files are not affected.",
  unreadableHeader: "What it declares is unknown; the rest still works.",
  limit: "Only what is past the limit is left out.",
  "error-directive": 'A macro is probably missing. Add it under "define" in reglens.json, or pass -D.',
  "missing-include":
    'Add its folder under "include" in reglens.json, or pass -I. If the build generates it, build once.',
} as const;

export async function codeProblems(
  project: Project,
  file: string,
  problemsIn: SourceProblems,
  show: ShowPath,
): Promise<ReportProblem[]> {
  const source = project.files.load(file);
  if (source instanceof FileError) {
    const advice = ADVICE.unreadableSource;
    return [{ kind: "unreadable", severity: "warning", file: show(file), message: source.reason, advice }];
  }
  return (await problemsIn(file)).flatMap(({ kind, name = "", message, range }): ReportProblem | [] => {
    const { line, column } = locate(range.source, range.start);
    const warning = { severity: "warning", file: show(range.source.path), line, column } as const;
    if (kind !== "missing-include") return { kind, ...warning, message, advice: ADVICE[kind] };
    if (isToolchainHeader(name)) return [];
    const unreadable = project.whyUnreadable(file, name, range.source.path);
    if (!unreadable) return { kind, ...warning, message: `${name} was not found`, advice: ADVICE[kind] };
    return { kind: "unreadable", ...warning, message: sentenceOf(unreadable, show), advice: ADVICE.unreadableHeader };
  });
}

function sentenceOf({ file, reason }: FileError, show: ShowPath): string {
  return reason.startsWith("is ") ? `${show(file)} ${reason}` : `${show(file)} cannot be read: ${reason}`;
}
