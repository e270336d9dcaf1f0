import type { IndexNames } from "../model";
import { readEntries } from "./enumerated-values";
import type { ElementReader } from "./reader";

/** The specification's `dimElementGroup`, which makes an element an array. */
export interface DimElement {
  readonly dim?: number;
  readonly dimIncrement?: number;
  readonly dimIndex?: DimIndex;
  readonly dimArrayIndex?: IndexNames;
}

/** What stands for `%s` in each element. A range is not spelled out, since nothing bounds its length yet. */
export interface DimIndex {
  readonly length: number;
  at(index: number): string | undefined;
  /** -1 for a label that it does not have. */
  indexOf(label: string): number;
}

export function readDim(element: ElementReader): DimElement {
  const dim = element.number("dim");
  const dimIndex = element.value("dimIndex", parseDimIndex, "a list such as A,B,C or a range such as 0-3");
  if (dim !== undefined && dimIndex && dimIndex.length !== dim) {
    element.reportInvalid("dimIndex", `<dimIndex> has ${dimIndex.length} entries, but <dim> is ${dim}`);
  }
  const names = element.child("dimArrayIndex");
  const dimArrayIndex = names && { headerEnumName: names.text("headerEnumName"), values: readEntries(names) };
  return { dim, dimIncrement: element.number("dimIncrement"), dimIndex, dimArrayIndex };
}

function parseDimIndex(text: string): DimIndex | undefined {
  const [, from, to] = /^(\d{1,9}) ?- ?(\d{1,9})$/.exec(text) ?? [];
  if (from && to) return range(Number(from), Number(to), String, Number);
  const [, first, last] = /^([A-Z]) ?- ?([A-Z])$/.exec(text) ?? /^([a-z]) ?- ?([a-z])$/.exec(text) ?? [];
  if (first && last)
    return range(first.charCodeAt(0), last.charCodeAt(0), String.fromCharCode, (label) => label.charCodeAt(0));
  const entries = text.split(",").map((entry) => entry.trim());
  return entries.every((entry) => /^\w{0,64}$/.test(entry)) ? entries : undefined;
}

function range(
  first: number,
  last: number,
  spell: (n: number) => string,
  read: (label: string) => number,
): DimIndex | undefined {
  if (last < first) return undefined;
  return {
    length: last - first + 1,
    at: (index) => (first + index <= last ? spell(first + index) : undefined),
    indexOf(label) {
      const number = read(label);
      return first <= number && number <= last && spell(number) === label ? number - first : -1;
    },
  };
}
