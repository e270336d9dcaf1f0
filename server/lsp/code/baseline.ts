import type { Diagnostic } from "vscode-languageserver";
import { Baselines } from "../../baseline/baselines";
import { FileError } from "../../project/disk";
import type { Finding } from "../../rules/rule";
import { SEVERITY } from "../severity";
import type { Shell } from "../shell";

const TOP = { line: 0, character: 0 };

/** The findings that the file's baseline does not have. A broken baseline hides none, and the file says why. */
export function beyondBaseline(
  { project }: Shell,
  file: string,
  findings: readonly Finding[],
): { readonly fresh: readonly Finding[]; readonly problems: readonly Diagnostic[] } {
  try {
    return { fresh: findings.length > 0 ? new Baselines(project).sift(file, findings).fresh : [], problems: [] };
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    const range = { start: TOP, end: TOP };
    const problem = { source: "RegLens", code: "baseline", severity: SEVERITY.warning, range, message: error.message };
    return { fresh: findings, problems: [problem] };
  }
}
