import fs from "node:fs";
import path from "node:path";
import { markOf, unmatched } from "../../../server/baseline/marks";
import { locate } from "../../../server/c/lines";
import { findingsIn } from "../../../server/checking/findings";
import { isCode, portableRelative } from "../../../server/project/paths";
import { Project, type Overrides } from "../../../server/project/project";
import type { Finding } from "../../../server/rules/rule";
import { Service } from "../../../server/service";
import type { Checkout } from "./checkout";

export interface Fix extends Overrides {
  readonly commit: string;
  /** What to check; by default, the code that the commit changes. */
  readonly paths: readonly string[];
  /** A folder of what a user adds to a clone or edits in it, such as a configuration header. */
  readonly overlay?: string;
}

/** Best first. `no accesses` is a miss too, but more likely one of the set-up than of a rule. */
export const VERDICTS = ["caught", "still warned", "only a note", "missed", "no accesses", "not run"] as const;

export interface Trial {
  readonly verdict: (typeof VERDICTS)[number];
  readonly subject?: string;
  readonly remarks: readonly string[];
}

async function look(checkout: Checkout, revision: string, paths: readonly string[], fix: Fix) {
  const { folder } = checkout;
  const absent = checkout.lay(revision);
  if (fix.overlay) checkout.overlay(fix.overlay);
  const inTree = (written: string) => path.resolve(folder, written);
  const project = new Project([{ path: folder }], {
    ...fix,
    svd: fix.svd?.map(inTree),
    include: fix.include?.map(inTree),
  });
  const service = new Service(project);
  const files = project.sources(paths.map(inTree).filter(fs.existsSync));
  for (const file of files) project.validate(path.dirname(file));

  const findings: Finding[] = [];
  const lacking = new Set(absent.filter((file) => isCode(file) || /\.svd$/i.test(file)));
  let accesses = 0;
  const fail = (error: Error) => {
    throw error;
  };
  for await (const analysis of service.analyseAll(files, fail)) {
    findings.push(...(await findingsIn(service, analysis))!);
    accesses += [...analysis.accesses()].length;
    for (const { name } of analysis.unit.problems) if (name) lacking.add(name);
  }
  return { findings, accesses, lacking: [...lacking] };
}

export async function tryFix(checkout: Checkout, fix: Fix): Promise<Trial> {
  const { commit } = fix;
  const subject = checkout.subjectOf(commit);
  const paths = fix.paths.length > 0 ? fix.paths : checkout.changedFiles(commit).filter(isCode);
  if (paths.length === 0) throw new Error("it changes no C or C++");
  const before = await look(checkout, `${commit}^`, paths, fix);
  const after = await look(checkout, commit, paths, fix);

  const beyond = (some: Finding[], others: Finding[]) => unmatched(some, markOf, others.map(markOf));
  const [gone, fresh] = [beyond(before.findings, after.findings), beyond(after.findings, before.findings)];
  const warns = ({ severity }: Finding) => severity !== "info";
  const shown = (when: string) => (finding: Finding) => {
    const { path: file, line } = locate(finding.range.source, finding.range.start);
    return `${when} ${portableRelative(checkout.folder, file)}:${line}: ${finding.severity}: ${finding.message} [${finding.rule}]`;
  };
  const remarks = [...gone.map(shown("before")), ...fresh.map(shown("after "))];

  // A statement that is changed and still draws a warning is among both.
  if (gone.some(warns)) return { subject, remarks, verdict: fresh.some(warns) ? "still warned" : "caught" };
  if (gone.length > fresh.length) return { subject, remarks, verdict: "only a note" };
  if (before.lacking.length > 0) remarks.push(`not found: ${before.lacking.slice(0, 6).join(", ")}`);
  return { subject, remarks, verdict: before.accesses > 0 ? "missed" : "no accesses" };
}
