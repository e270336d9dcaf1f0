import { FileError } from "../../project/disk";
import type { Project } from "../../project/project";
import { certainEdits } from "../../rules/fixes/fix-all";
import type { Edit, Finding } from "../../rules/rule";

/** The fixes of a file that are beyond doubt, with the text that they were made for. */
export interface Mending {
  readonly text: string;
  readonly edits: readonly Edit[];
  readonly fixed: number;
}

export function mendingOf(findings: readonly Finding[]): Mending | undefined {
  const { edits, fixed } = certainEdits(findings);
  return findings[0] && fixed > 0 ? { text: findings[0].range.source.text, edits, fixed } : undefined;
}

export function mend(project: Project, file: string, { text, edits }: Mending): void {
  // Another thread may have read the text, and long before this one.
  if (project.read(file).text !== text)
    throw new FileError(file, "has changed since it was checked, so it is left as it is");
  project.rewrite(file, edits);
}
