import { locate } from "../c/lines";
import type { Access } from "../registers/access/model";
import { touchedFields } from "../registers/access/touched";
import type { Analysis } from "../registers/analysis";
import { addressText } from "../wording/registers";
import { accessText } from "./access-text";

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
}

export function explanationOf(access: Access): Explanation {
  const { register, range, kind } = access;
  const { path: file, line, column } = locate(range.source, range.start);
  const fields = [...new Set(touchedFields(access).map(({ name }) => name))];
  return {
    file,
    line,
    column,
    register: register.path,
    address: addressText(register),
    kind,
    fields,
    summary: accessText(access),
  };
}

/** Every access to the hardware that is written in the file. */
export function explain(analysis: Analysis): Explanation[] {
  return analysis
    .accesses()
    .filter(({ via }) => via !== "copy")
    .map(explanationOf);
}
