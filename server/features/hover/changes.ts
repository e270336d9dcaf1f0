import { maskOf, runsOf } from "../../../svd/bits";
import { maskOfSettings, type Change, type Effect } from "../../meanings/changes";
import { learnedNames } from "../../meanings/learned";
import { has, type Setting } from "../../meanings/setting";
import type { Field } from "../../registers/model";
import type { Register } from "../../registers/register";
import { maskText, rangesOf, WRITE_EFFECTS } from "../../wording/registers";
import { clauseOf } from "../../wording/subjects";
import { listOf, summaryOf } from "../../wording/text";
import { nameOfValue } from "../../wording/values";
import { escapeMarkdown, table } from "../markdown";
import { bold, line, numberText, paragraphs } from "./parts";

/** The table of what a statement touches. */

/** With the sentence above and the register's line below, this many rows fill the editor's hover. */
const MOST_ROWS = 6;
const SHORTEST_RUN = 3;

function becomes(change: Change): string {
  switch (change.kind) {
    case "value":
    case "compared":
      return bold(numberText(change.value, change.setting.width));
    case "bits":
      return [change.ones && `${maskText(change.ones)} set`, change.zeros && `${maskText(change.zeros)} cleared`]
        .filter(Boolean)
        .join(", ");
    case "emptied":
      return bold("0");
    case "toggled":
      return "toggled";
    case "runtime":
      return "run-time value";
    case "read":
      return "read";
  }
}

function meaningOf(change: Change, { access: { register, bits } }: Effect): string {
  if (change.kind !== "value" && change.kind !== "compared") return "";
  const { setting, value } = change;
  const full = nameOfValue(setting, value, register, bits ? "write" : "read")?.full ?? "";
  // `AF7` says little without what the header says that it serves.
  const isBare = setting.field && /^[A-Z]+\d+$/.test(full) && has(setting, "pin");
  const uses = (isBare ? learnedNames(register, setting.field) : []).filter((each) => each.value === value);
  return uses.length > 0 ? `${full}, which serves ${listOf(uses.map(({ label = "" }) => label))}` : full;
}

/** A pin's own description in an SVD is the same for every pin. */
function aboutOf(settings: readonly Setting[]): string {
  const [{ field, words, name }] = settings as [Setting];
  const subjects = settings.map((each) => each.words?.subject ?? "");
  const own = words && clauseOf(words.topic, subjects);
  const described = summaryOf(field?.description ?? "", 70);
  return own && (!described || described === name || words.traits.includes("pin") || name === words.subject)
    ? own
    : described;
}

function rowOf(run: readonly Change[], effect: Effect): string[] {
  const [highest, lowest] = [run[0], run.at(-1)] as [Change, Change];
  const settings = run.map(({ setting }) => setting);
  const [meaning, about] = [meaningOf(highest, effect), escapeMarkdown(aboutOf(settings))];
  const { onWrite, name } = highest.setting;
  return [
    rangesOf(maskOfSettings(settings)).join(", "),
    bold(run.length > 1 ? `${name}…${lowest.setting.name}` : name),
    becomes(highest),
    line(
      escapeMarkdown(meaning),
      about && (meaning ? `*${about}*` : about),
      effect.access.bits && onWrite && WRITE_EFFECTS[onWrite],
    ),
  ];
}

/** Neighbours that differ only in their number, and fare alike, share a row. */
function runsAmong(effect: Effect): Change[][] {
  const runs: Change[][] = [];
  const likeness = (change: Change): string =>
    change.setting.name.replace(/\d+/g, "#") + becomes(change) + meaningOf(change, effect);
  for (const change of effect.changes.toReversed()) {
    const above = runs.at(-1)?.at(-1);
    const isNext = above && runsOf(above.setting.mask | change.setting.mask).length === 1;
    if (isNext && likeness(above) === likeness(change)) runs.at(-1)?.push(change);
    else runs.push([change]);
  }
  return runs.flatMap((run) => (run.length < SHORTEST_RUN ? run.map((change) => [change]) : [run]));
}

export interface ChangesTable {
  readonly markdown: string;
  /** The fields that it has a row for. */
  readonly shown: readonly Field[];
}

function fieldsOf({ fields }: Register, changes: readonly Change[]): Field[] {
  return fields.filter((field) =>
    changes.some(({ setting }) => setting.field === field && maskOf(field) === setting.mask),
  );
}

/** Without `isLast`, another table follows with whatever is left out. */
export function changesTable(effect: Effect, isLast: boolean): ChangesTable {
  const { register, bits } = effect.access;
  const runs = runsAmong(effect);
  const listed = isLast ? runs : runs.slice(0, MOST_ROWS);
  const header = ["Bits", "Field", bits ? "Becomes" : "Value", "Meaning"];
  const markdown = paragraphs(
    listed.length > 0 &&
      table(
        header,
        listed.map((run) => rowOf(run, effect)),
      ),
    listed.length < runs.length && `and ${runs.length - listed.length} more`,
  );
  return { markdown, shown: fieldsOf(register, listed.flat()) };
}
