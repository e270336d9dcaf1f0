import path from "node:path";
import { memoize } from "../../../base/memoize";
import type { Macros } from "../../c/preprocess/macro-table";
import { scan } from "../../c/preprocess/scan";
import type { Source } from "../../c/source";
import { isKnownPart, looksLikePart, partName } from "../devices/part-names";
import { type Conditional, isComplaint, type Item, plainInclude } from "./outline";

export interface Option {
  /** The define that takes it: `NAME`, or `SELECTOR=NAME`. */
  readonly macro: string;
  /** The first header that the macro brings in. */
  readonly header?: string;
  /** The file that offers the choice. */
  readonly from: string;
  /** Options of one branch go together; those of different branches exclude each other. */
  readonly branch: number;
}

/** A place where the headers pick one of several things by a define, as a family's header picks the device's. */
export interface Choice {
  readonly options: readonly Option[];
  /** The option that the defines take. */
  readonly taken?: Option;
  /** Whether the headers complain when none is taken. */
  readonly isRequired: boolean;
}

/** The part numbers in an option's macro and in the name of its header. */
export const namesOf = memoize(({ macro, header = "" }: Option): readonly string[] => [
  partName(macro.replace(/.*=/, "")),
  partName(path.basename(header)),
]);

export const isDeviceChoice = ({ options }: Choice): boolean =>
  options.some((option) => looksLikePart(namesOf(option)[0] ?? ""));

export const choiceIn = memoize(({ source, branches }: Conditional): Choice | undefined => {
  const from = source.path;
  const [first] = branches;
  const last = branches.at(-1);
  if (first?.condition && first.items.some((item) => isComplaint(source, item))) {
    const options = absenteesOf(first.condition).map((macro, branch) => ({ macro, from, branch }));
    return options.length > 1 ? { options, isRequired: true } : undefined;
  }
  const isRequired = last !== undefined && last.condition === undefined && complains(source, last.items);
  if (!isRequired && branches.length < 2) return undefined;
  const options = branches.flatMap(({ condition = "", items }, branch) => {
    const header = items.flatMap((item) => plainInclude(source, item) ?? [])[0]?.name;
    return header || isRequired ? alternativesOf(condition).map((macro) => ({ macro, header, from, branch })) : [];
  });
  return options.length > (isRequired ? 0 : 1) ? { options, isRequired } : undefined;
});

/** The macros in the conditions that are named after a part. */
export const partsTestedIn = memoize(({ source, branches }: Conditional): readonly Option[] =>
  branches
    .flatMap(({ condition }) => condition?.match(/\b[A-Za-z_]+\d\w*/g) ?? [])
    .filter((macro) => looksLikePart(partName(macro)))
    .map((macro) => ({ macro, from: source.path, branch: 0 })),
);

const comparisonsIn = memoize(({ branches }: Conditional) =>
  branches.flatMap(({ condition = "" }) => {
    const match = condition.includes("==") && /\b([A-Za-z_]\w*)\s*==\s*(((?:[A-Z]+_)+)\w+)/.exec(condition);
    const [, selector = "", value = "", prefix = ""] = match || [];
    return value && isKnownPart(partName(value)) ? { selector, value, prefix } : [];
  }),
);

/**
 * The choice in `#if SELECTOR == PREFIX_PART`, where nothing defines the selector.
 * Its options are the macros with that prefix in the file that defines this one.
 */
export function selectionIn(conditional: Conditional, macros: Macros): Choice | undefined {
  for (const { selector, value, prefix } of comparisonsIn(conditional)) {
    const source = macros.get(selector) ? undefined : macros.get(value)?.source;
    if (!source) continue;
    const options = scan(source).flatMap((each, branch) =>
      each.directive === "define" && each.name.startsWith(prefix)
        ? { macro: `${selector}=${each.name}`, from: conditional.source.path, branch }
        : [],
    );
    return { options, isRequired: true };
  }
  return undefined;
}

function complains(source: Source, items: readonly Item[]): boolean {
  return items.some((item) =>
    item.directive === "conditional"
      ? item.branches.some((each) => complains(source, each.items))
      : isComplaint(source, item),
  );
}

const TERM = /defined\s*(?:\(\s*(\w+)\s*\)|\s(\w+))/g;

/** The macros of a condition that holds when any of them is defined; none if it is of another form. */
function alternativesOf(condition: string): string[] {
  const isPlain = /^[\s()|]*$/.test(condition.replace(TERM, ""));
  return isPlain ? [...condition.matchAll(TERM)].map(([, a, b]) => a ?? b ?? "") : [];
}

/** The macros of a condition that holds when none of them is defined; none if it is of another form. */
function absenteesOf(condition: string): string[] {
  const terms = condition.split("&&").map((term) => /^[\s(]*!(.*)$/.exec(term)?.[1] ?? "");
  const macros = terms.map(alternativesOf);
  return macros.every((each) => each.length > 0) ? macros.flat() : [];
}
