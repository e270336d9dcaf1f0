import type { Range } from "../c/lines";
import type { Access } from "../registers/access/model";
import { agreementOf } from "./evidence/agreement";
import { choiceOf, identityOf, weakest, type Ground } from "./evidence/grounds";
import type { Finding, Report, Rule, RuleSettings, Severity } from "./rule";
import { isWaived } from "./waivers";

/** The one place where a report becomes a finding. A warning needs firm grounds, and a guess gives nothing. */

/** A report that rests on no guess. */
export interface Claim {
  readonly rule: Rule;
  readonly report: Report;
  /** Why it is only a note. */
  readonly doubt?: string;
}

/** What all of a rule's reports on an access rest on. */
export function groundsOfRule({ anyRegister, anyChip }: Rule, access: Access): Ground[] {
  if (anyRegister) return [];
  return anyChip ? [identityOf(access)] : [identityOf(access), choiceOf(access.register.chip), agreementOf(access)];
}

/** Weighs a report's own grounds together with those `given`. */
export function claimOf(rule: Rule, report: Report, given: readonly Ground[] = []): Claim | undefined {
  const ground = weakest([...(report.restsOn ?? []), ...given]);
  if (ground.footing === "guessed") return undefined;
  return { rule, report, doubt: ground.footing === "doubtful" ? ground.doubt : undefined };
}

export function severityOf({ rule, report, doubt }: Claim, setting?: Severity): Severity {
  if (rule.whenProven) return setting ?? (doubt === undefined ? rule.whenProven : rule.severity);
  return doubt === undefined ? (report.severity ?? setting ?? rule.severity) : "info";
}

/** Nothing where the rule is switched off or waived. */
export function findingOf(claim: Claim, range: Range, settings: RuleSettings): Finding | undefined {
  const { rule, report, doubt } = claim;
  const setting = Object.hasOwn(settings, rule.name) ? settings[rule.name] : undefined;
  if (setting === "off" || isWaived(range, rule.name)) return undefined;
  const fixes = report.fixes?.filter((each) => each !== undefined) ?? [];
  return {
    rule: rule.name,
    severity: severityOf(claim, setting),
    range,
    message: doubt === undefined ? report.message : `${report.message} ${doubt}`,
    fixes: doubt === undefined ? fixes : fixes.map((each) => ({ ...each, certain: false })),
    related: report.related?.filter((each) => each !== undefined) ?? [],
  };
}
