import { memoize } from "../../../base/memoize";
import type { Run } from "../../program/program";
import type { Analysis } from "../../registers/analysis";
import { chipOf } from "../../registers/facts/families/chip";
import { fieldNotCleared } from "../code/field-not-cleared";
import { flagClobber } from "../code/flag-clobber";
import { choiceOf } from "../evidence/grounds";
import { rangeOfValue } from "../fixes/edits";
import { claimOf, findingOf } from "../proof";
import type { Finding, Rule, RuleSettings } from "../rule";
import { clockOff } from "./clock-off";
import { isMissed, type Mentioning } from "./lost-flags";
import { lostSetting } from "./lost-setting";
import { noHandler } from "./no-handler";
import type { ProgramCheck, ProgramReport } from "./rule";
import { PROGRAM_RULES } from "./table";
import { unclearedVerdict } from "./uncleared";
import { writeLocked } from "./write-locked";
import { wrongRate } from "./wrong-rate";

export interface Evidence {
  /** The whole program's, and those of the file's functions that it does not reach. */
  readonly runs: readonly Run[];
  readonly settings: RuleSettings;
  readonly mentioning: Mentioning;
}

const CHECKS: Readonly<Record<(typeof PROGRAM_RULES)[number]["name"], ProgramCheck>> = {
  "clock-off": clockOff,
  "write-locked": writeLocked,
  "wrong-rate": wrongRate,
  "lost-setting": lostSetting,
  "no-handler": noHandler,
};

const reportsOf = memoize((run: Run) =>
  PROGRAM_RULES.flatMap((rule) => [...CHECKS[rule.name](run)].map((report) => ({ rule, report }))),
);

function findingsOf(rule: Rule, report: ProgramReport, { registerMap }: Analysis, settings: RuleSettings): Finding[] {
  const claim = claimOf(rule, report, [choiceOf(chipOf(registerMap))]);
  const finding = claim && findingOf(claim, report.at, settings);
  return finding ? [finding] : [];
}

function overlap({ range: a }: Finding, { range: b }: Finding): boolean {
  return a.start < b.end && b.start < a.end;
}

/** The state decides how much these two matter. */
async function settled(
  analysis: Analysis,
  findings: readonly Finding[],
  { runs, settings, mentioning }: Evidence,
): Promise<Finding[]> {
  let all = [...findings];
  const clobbers = findings.some(({ rule }) => rule === flagClobber.name);
  for (const access of runs.length > 0 || clobbers ? analysis.accesses() : []) {
    if (access.kind === "read" || access.doubtful || access.guessed) continue;
    const { start, end } = rangeOfValue(access.node);
    const isOwn = (rule: Rule) => (each: Finding) =>
      each.rule === rule.name && each.range.start === start && each.range.end === end;
    const clobber = all.find(isOwn(flagClobber));
    if (clobber && !(await isMissed(access, analysis, runs, mentioning)))
      all = all.map((each) => (each === clobber ? { ...each, severity: "info" } : each));
    const verdict = unclearedVerdict(access, runs);
    if (verdict) all = all.filter((each) => !isOwn(fieldNotCleared)(each));
    if (typeof verdict === "object")
      all = withFindings(all, findingsOf({ ...fieldNotCleared, severity: "warning" }, verdict, analysis, settings));
  }
  return all;
}

/** One mistake gives one finding: what a statement shows by itself goes first. */
function withFindings(findings: readonly Finding[], added: readonly Finding[]): Finding[] {
  const all = [...findings];
  for (const finding of added)
    if (!all.some((each) => each.severity !== "info" && overlap(each, finding))) all.push(finding);
  return all;
}

export async function review(analysis: Analysis, findings: readonly Finding[], evidence: Evidence): Promise<Finding[]> {
  const added = evidence.runs
    .flatMap(reportsOf)
    .filter(({ report }) => report.at.source === analysis.source)
    .flatMap(({ rule, report }) => findingsOf(rule, report, analysis, evidence.settings));
  return withFindings(await settled(analysis, findings, evidence), added).sort((a, b) => a.range.start - b.range.start);
}
