import { lineAround, type Range } from "../c/lines";
import { scan } from "../c/preprocess/scan";
import type { RecordType } from "../c/semantics/types";
import { rootOf, type Value } from "../c/semantics/value";
import type { Access } from "../registers/access/model";
import type { Analysis, Section } from "../registers/analysis";
import { splitSuffix } from "../registers/headers/constants/families";
import { recordsIn } from "../registers/named";
import type { Register } from "../registers/register";
import { rangeOfValue } from "./fixes/edits";
import { claimOf, findingOf, groundsOfRule, severityOf, type Claim } from "./proof";
import type { Finding, Report, Rule, RuleSettings } from "./rule";
import { RULES } from "./table";

function rangeOfReport({ at }: Report): Range {
  return "tokens" in at ? rangeOfValue(at) : at;
}

/** Turns reports into findings, one for each mistake. */
class Findings {
  readonly all: Finding[] = [];
  private readonly ranges = new Set<string>();
  private readonly definitionLines = new Set<number>();

  constructor(
    private readonly analysis: Analysis,
    private readonly settings: RuleSettings,
  ) {}

  /** A rule that is switched off or waived still claims its mistake, so that no vaguer rule reports it. */
  add(claim: Claim): void {
    const range = rangeOfReport(claim.report);
    const key = `${range.start} ${range.end}`;
    if (range.source.path !== this.analysis.source.path || this.ranges.has(key)) return;
    this.ranges.add(key);
    const here = { source: this.analysis.source, start: range.start, end: range.end };
    const finding = findingOf(claim, here, this.settings);
    if (finding) this.all.push(finding);
  }

  /** In a header, one line is one mistake. */
  addOnDefinition(rule: Rule, report: Report): void {
    const { source, start } = rangeOfReport(report);
    const claim = claimOf(rule, report);
    if (!claim || source.path !== this.analysis.source.path) return;
    const line = lineAround(source, start).start;
    if (!this.definitionLines.has(line)) this.add(claim);
    this.definitionLines.add(line);
  }
}

function* claimsOn(accesses: readonly Access[], analysis: Analysis): Generator<Claim & { readonly access: Access }> {
  const sound = accesses.filter(({ doubtful }) => !doubtful);
  for (const rule of RULES) {
    for (const access of rule.access ? sound : []) {
      for (const report of rule.access?.(access, { analysis, accesses }) ?? []) {
        const claim = claimOf(rule, report, groundsOfRule(rule, access));
        if (claim) yield { ...claim, access };
      }
    }
  }
}

function checkAccesses(section: Section, analysis: Analysis, findings: Findings): void {
  // A note does not hide a warning, even that of a vaguer rule.
  const isNote = (claim: Claim): number => Number(severityOf(claim) === "info");
  const claims = [...claimsOn(section.accesses(), analysis)].sort((a, b) => isNote(a) - isNote(b));
  // What has been reported, for each statement and register.
  const reported = new Map<Value | undefined, Set<string>>();
  for (const claim of claims) {
    const { report, access } = claim;
    const statement = "tokens" in report.at ? rootOf(report.at) : rootOf(access.node);
    const families = reported.get(statement) ?? new Set();
    if (families.has(access.register.family) || statement?.damaged || statement?.dead) continue;
    reported.set(statement, families.add(access.register.family));
    findings.add(claim);
  }
}

function checkConstants(register: Register, findings: Findings): void {
  for (const rule of RULES)
    for (const report of rule.constants?.(register) ?? []) findings.addOnDefinition(rule, report);
}

function checkRecord(record: RecordType, analysis: Analysis, findings: Findings): void {
  for (const rule of RULES)
    for (const report of rule.record?.(record, analysis) ?? []) findings.addOnDefinition(rule, report);
}

/** The registers whose masks and positions this file defines, one at a time; nothing for a name that is no register's. */
function* registersDefinedIn(analysis: Analysis): Generator<Register | undefined> {
  const macros = scan(analysis.source).flatMap((each) => (each.directive === "define" ? each.name : []));
  const declared = analysis.sections().flatMap(({ chunk }) => (chunk.hasBody ? [] : chunk.names));
  const done = new Set<string>();
  for (const name of [...macros, ...declared]) {
    if (done.has(name) || !["mask", "position", "unshifted-mask"].includes(splitSuffix(name)?.clue ?? "")) continue;
    const register = analysis.registerMap.ownerOf(name)?.register;
    for (const constant of register?.constants ?? []) done.add(constant.name);
    yield register?.guessed ? undefined : register;
  }
}

/** Checks a file in small steps, so that the caller can let other work in, or stop. It returns the findings in order. */
export function* checkInSteps(analysis: Analysis, settings: RuleSettings): Generator<undefined, Finding[]> {
  const findings = new Findings(analysis, settings);
  for (const register of registersDefinedIn(analysis)) {
    if (register) checkConstants(register, findings);
    yield;
  }
  for (const section of analysis.sections()) {
    section.segment.guarded(section.chunk, () => {
      checkAccesses(section, analysis, findings);
      for (const record of recordsIn(section)) checkRecord(record, analysis, findings);
    });
    yield;
  }
  return findings.all.sort((a, b) => a.range.start - b.range.start);
}

export function check(analysis: Analysis, settings: RuleSettings = {}): Finding[] {
  const steps = checkInSteps(analysis, settings);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
