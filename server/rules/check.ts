import { lineAround, type Range } from "../c/lines";
import { isDead, isInside, macrosOf, rootOf, walk, type Value, type ValueOf } from "../c/semantics/value";
import type { Analysis, Section } from "../registers/analysis";
import { recordsIn } from "../registers/named";
import { readHeader } from "./evidence/header/header";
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
  addOnDefinition(claim: Claim): void {
    const { source, start } = rangeOfReport(claim.report);
    if (source.path !== this.analysis.source.path) return;
    const line = lineAround(source, start).start;
    if (!this.definitionLines.has(line)) this.add(claim);
    this.definitionLines.add(line);
  }
}

/** A claim on code, and what it is about: one statement gives one finding for each register. */
type CodeClaim = Claim & { readonly statement: ValueOf<"root"> | undefined; readonly subject: string };

const ON_ACCESSES = RULES.filter((rule) => rule.access);
const ON_EXPRESSIONS = RULES.filter((rule) => rule.expression);

/** A constant that a macro stands for is the header's business. */
function expressionsIn(section: Section): Value[] {
  const values: Value[] = [];
  for (const root of section.roots())
    walk(root, (value) => {
      const isCode =
        value.kind !== "literal" &&
        value.kind !== "name" &&
        (value.constant === undefined || macrosOf(value).length === 0);
      if (isCode) values.push(value);
      return isCode;
    });
  return values;
}

function* claimsOn(section: Section, analysis: Analysis): Generator<CodeClaim> {
  const surroundings = { analysis, accesses: section.accesses() };
  const sound = surroundings.accesses.filter(({ doubtful }) => !doubtful);
  for (const value of expressionsIn(section)) {
    for (const rule of ON_EXPRESSIONS) {
      for (const report of rule.expression?.(value, surroundings) ?? []) {
        const claim = isDead(value) ? undefined : claimOf(rule, report);
        const subject = sound.find(({ place }) => isInside(value, place))?.register.family ?? rule.name;
        if (claim) yield { ...claim, statement: rootOf(value), subject };
      }
    }
  }
  for (const rule of ON_ACCESSES) {
    for (const access of sound) {
      for (const report of rule.access?.(access, surroundings) ?? []) {
        const claim = claimOf(rule, report, report.anyRegister ? [] : groundsOfRule(rule, access));
        const statement = rootOf("tokens" in report.at ? report.at : access.node);
        if (claim) yield { ...claim, statement, subject: access.register.family };
      }
    }
  }
}

/** A note does not hide a warning, even that of a vaguer rule. */
function warningsFirst<C extends Claim>(claims: Iterable<C>): C[] {
  const isNote = (claim: Claim): number => Number(severityOf(claim) === "info");
  return [...claims].sort((a, b) => isNote(a) - isNote(b));
}

function checkCode(section: Section, analysis: Analysis, findings: Findings): void {
  const reported = new Map<Value | undefined, Set<string>>();
  for (const claim of warningsFirst(claimsOn(section, analysis))) {
    const { statement, subject } = claim;
    const subjects = reported.get(statement) ?? new Set();
    if (subjects.has(subject) || statement?.damaged || statement?.dead) continue;
    reported.set(statement, subjects.add(subject));
    findings.add(claim);
  }
}

function claimsOfRules(reportsOf: (rule: Rule) => Iterable<Report> | undefined): Claim[] {
  return RULES.flatMap((rule) => [...(reportsOf(rule) ?? [])].flatMap((report) => claimOf(rule, report) ?? []));
}

/** Checks a file in small steps, so that the caller can let other work in, or stop. It returns the findings in order. */
export function* checkInSteps(analysis: Analysis, settings: RuleSettings): Generator<undefined, Finding[]> {
  const findings = new Findings(analysis, settings);
  const header = yield* readHeader(analysis);
  const onDefinitions: Claim[] = [];
  for (const list of header.lists) {
    onDefinitions.push(...claimsOfRules((rule) => rule.fields?.(list, header)));
    yield;
  }
  for (const definition of header.definitions) {
    onDefinitions.push(...claimsOfRules((rule) => rule.definition?.(definition, header)));
    yield;
  }
  for (const section of analysis.sections()) {
    section.segment.guarded(section.chunk, () => {
      checkCode(section, analysis, findings);
      for (const record of recordsIn(section))
        onDefinitions.push(...claimsOfRules((rule) => rule.record?.(record, analysis)));
    });
    yield;
  }
  for (const claim of warningsFirst(onDefinitions)) findings.addOnDefinition(claim);
  return findings.all.sort((a, b) => a.range.start - b.range.start);
}

export function check(analysis: Analysis, settings: RuleSettings = {}): Finding[] {
  const steps = checkInSteps(analysis, settings);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
