import type { Problem, ProblemCode } from "../../../svd/model";
import { parsed, type SvdFile } from "./document";

export interface SvdDiagnostic extends Pick<Problem, "span" | "severity" | "message"> {
  readonly code: ProblemCode | "not-an-svd";
}

/** What `reglens svd` reports. A file with nothing in it yet is left in peace. */
export function svdDiagnostics(file: SvdFile): readonly SvdDiagnostic[] {
  const document = parsed(file);
  if (!(document instanceof Error)) return document.device.problems();
  const firstLine = /\S.{0,119}/.exec(file.text);
  if (!firstLine) return [];
  const span = { start: firstLine.index, end: firstLine.index + firstLine[0].length };
  return [{ span, code: "not-an-svd", severity: "error", message: document.message }];
}
