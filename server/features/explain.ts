import { locate } from "../c/lines";
import { effectOf } from "../meanings/changes";
import type { Access } from "../registers/access/model";
import { fieldsReached } from "../registers/access/touched";
import type { Analysis } from "../registers/analysis";
import { addressText } from "../wording/registers";
import { sentenceText } from "../wording/sentence";

export interface Explanation {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly register: string;
  /** Absent if the instance is not known. */
  readonly address?: string;
  readonly kind: Access["kind"];
  readonly fields: readonly string[];
  /** The access in words. */
  readonly summary: string;
  /** Present if a false `#if` leaves it out. */
  readonly outsideBuild?: true;
}

export function explanationOf(access: Access, analysis: Analysis): Explanation {
  const { register, range, kind } = access;
  const { path: file, line, column } = locate(range.source, range.start);
  const fields = [...new Set(fieldsReached(access).map(({ name }) => name))];
  return {
    file,
    line,
    column,
    register: register.path,
    address: addressText(register),
    kind,
    fields,
    summary: sentenceText(effectOf(access, analysis)),
    ...(access.outsideBuild && { outsideBuild: true }),
  };
}

/** Every access to the hardware that is written in the file; with `outsideBuild`, under a false `#if` too. */
export function explain(analysis: Analysis, { outsideBuild = false } = {}): Explanation[] {
  const all = (outsideBuild ? analysis.readings() : [analysis]).flatMap((reading) =>
    reading
      .accesses()
      .filter(({ via }) => via !== "copy")
      .map((access) => explanationOf(access, reading)),
  );
  return outsideBuild ? all.sort(byPlace) : all;
}

export function byPlace(a: Explanation, b: Explanation): number {
  return a.line - b.line || a.column - b.column;
}
