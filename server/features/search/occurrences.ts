import { unique } from "../../../base/lists";
import { lineAround, textOf } from "../../c/lines";
import type { Access } from "../../registers/access/model";
import type { Analysis } from "../../registers/analysis";
import { OUTSIDE_BUILD } from "../../wording/sentence";
import { byPlace, explanationOf, type Explanation } from "../explain";
import { identitiesIn, type Identity } from "./identity";
import { reachOf, type Reach } from "./reach";
import { certaintyOf, type Certainty, type Sought } from "./sought";

/** An access as plain data, which is cheap to keep for a whole workspace. */
export interface Occurrence {
  readonly explanation: Explanation;
  /** Of the name that the user wrote, as far as it is on its first line. */
  readonly length: number;
  readonly lineText: string;
  readonly identity: Identity;
  readonly reach: Reach;
  readonly isCopy: boolean;
}

export interface Finding extends Occurrence {
  readonly certainty: Certainty;
}

function occurrenceOf(access: Access, analysis: Analysis): Occurrence {
  const { range, register, via } = access;
  const line = lineAround(range.source, range.start);
  return {
    explanation: explanationOf(access, analysis),
    length: Math.min(range.end, line.end) - range.start,
    lineText: textOf(line),
    identity: identitiesIn(analysis.registerMap)(register),
    reach: reachOf(access),
    isCopy: via === "copy",
  };
}

export function occurrencesIn(analysis: Analysis): Occurrence[] {
  return analysis
    .readings()
    .flatMap((reading) => reading.accesses().map((access) => occurrenceOf(access, reading)))
    .filter(({ isCopy, reach }) => !isCopy || reach.certain !== 0n)
    .sort((a, b) => byPlace(a.explanation, b.explanation));
}

export function identitiesAmong(occurrences: readonly Occurrence[]): Identity[] {
  return unique(occurrences.map(({ identity }) => identity));
}

export function find(sought: Sought, occurrences: readonly Occurrence[]): Finding[] {
  return occurrences.flatMap((occurrence) => {
    const certainty = certaintyOf(sought, occurrence);
    return certainty ? [{ ...occurrence, certainty }] : [];
  });
}

const GROUPS = [
  { title: "Writes", reads: false, certainty: "certain" },
  { title: "Reads", reads: true, certainty: "certain" },
  { title: "Possible writes", reads: false, certainty: "possible" },
  { title: "Possible reads", reads: true, certainty: "possible" },
] as const;

/** A read-modify-write counts as a write. Empty groups are left out. */
export function grouped(findings: readonly Finding[]): { title: string; findings: Finding[] }[] {
  return GROUPS.map(({ title, reads, certainty }) => ({
    title,
    findings: findings.filter((each) => each.certainty === certainty && (each.explanation.kind === "read") === reads),
  })).filter((group) => group.findings.length > 0);
}

/** The access in words, which say so if it is not to the hardware itself, or not in this build. */
export function summaryOfFinding({ explanation, isCopy }: Pick<Finding, "explanation" | "isCopy">): string {
  const marks = [isCopy && "in a copy", explanation.outsideBuild && OUTSIDE_BUILD].filter(Boolean).join(", ");
  return marks ? `${explanation.summary} (${marks})` : explanation.summary;
}
