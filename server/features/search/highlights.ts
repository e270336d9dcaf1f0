import { unique } from "../../../base/lists";
import type { Range } from "../../c/lines";
import { isWrittenWhole, writtenRangeOf } from "../../c/preprocess/origin";
import { outerSpan } from "../../c/semantics/value";
import type { Access } from "../../registers/access/model";
import type { Analysis } from "../../registers/analysis";
import { subjectAt } from "../subject";
import { identitiesIn } from "./identity";
import { reachOf } from "./reach";
import { certaintyOf, namesHardware, soughtBy } from "./sought";

export interface Highlight {
  readonly range: Range;
  /** Absent for a name that is no access, such as a declaration. */
  readonly kind?: Access["kind"];
}

/** Where the code names the field in an access, if it does. */
function namesOfField({ operands, range }: Access, bits: bigint): Range[] {
  return operands
    .filter(({ named }) => ((named?.constant.bits ?? 0n) & bits) !== 0n)
    .flatMap(({ site }) => [site, outerSpan(site)].find(isWrittenWhole) ?? [])
    .map(writtenRangeOf)
    .filter(({ source }) => source === range.source);
}

/** The accesses in the file to the register or field whose name is at the offset: in the build, and in the branch there. */
export function highlights(analysis: Analysis, offset: number): Highlight[] {
  const subject = subjectAt(analysis, offset);
  const sought = subject && namesHardware(subject) ? soughtBy(subject, analysis.at(offset).registerMap) : undefined;
  if (!subject || !sought) return [];
  const found = unique([analysis, analysis.at(offset)])
    .flatMap((reading) => reading.accesses().map((access) => ({ access, reading })))
    .flatMap(({ access, reading }): Highlight[] => {
      const identity = identitiesIn(reading.registerMap)(access.register);
      const part = sought.partOf(identity);
      if (part === undefined) return [];
      if (certaintyOf(sought, { identity, reach: reachOf(access), isCopy: access.via === "copy" }) !== "certain")
        return [];
      const names = part === "whole" ? [] : namesOfField(access, part);
      return (names.length > 0 ? names : [access.range]).map((range) => ({ range, kind: access.kind }));
    });
  // Of several at one name, as a macro makes them, the last stays: a write, if there is one.
  const readsFirst = found.toSorted((a, b) => Number(a.kind !== "read") - Number(b.kind !== "read"));
  const byStart = new Map([{ range: subject.range }, ...readsFirst].map((each) => [each.range.start, each]));
  return [...byStart.values()].sort((a, b) => a.range.start - b.range.start);
}
