import path from "node:path";
import { macroName } from "../builds/build";
import type { Files } from "../files";
import { absenteesOf, alternativesOf, type Branch, evaluate, type Item, outlineOf } from "./outline";
import { includeFinder, type IncludeSearch, likeliest } from "./search";

export interface Option {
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

export interface Survey {
  readonly headers: readonly string[];
  readonly choices: readonly Choice[];
  /** Macros named after a part, which conditions test and nothing defines. */
  readonly tested: readonly Option[];
  /** Headers that no include folder holds, and that were found by name. */
  readonly foundByName: readonly string[];
  /** Those of them which are the likeliest only for this source. */
  readonly preferred: readonly string[];
}

const PREDEFINED = ["__GNUC__", "__STDC__"];
/** Of includes and conditions together. */
const MOST_DEPTH = 256;
const MOST_LOOKUPS = 10_000;

/** Follows a source's includes far more cheaply, and more roughly, than preprocessing it. */
export function survey(
  files: Files,
  source: string,
  outline: readonly Item[],
  search: IncludeSearch,
  defines: readonly string[],
): Survey {
  const find = includeFinder(files, search);
  const defined = new Set([...PREDEFINED, ...defines.map(macroName)]);
  const visited = new Set([source]);
  const choices: Choice[] = [];
  const tested: Option[] = [];
  const foundByName: string[] = [];
  const preferred: string[] = [];
  let lookups = 0;

  const include = (name: string, angled: boolean, from: string, depth: number): void => {
    const found = depth <= MOST_DEPTH && ++lookups <= MOST_LOOKUPS && find({ name, angled, from, next: false });
    if (!found) return;
    const file = likeliest(found.namesakes ?? [], search.parts, [source, from]) ?? found.file;
    if (visited.has(file)) return;
    visited.add(file);
    if (found.namesakes) foundByName.push(file);
    if (file !== found.file) preferred.push(file);
    const header = files.tryRead(file);
    if (header) visit(outlineOf(header), file, depth + 1);
  };

  const visit = (items: readonly Item[], file: string, depth: number): void => {
    for (const item of items) {
      if (item.kind === "define") defined.add(item.name);
      else if (item.kind === "include") include(item.name, item.angled, file, depth);
      else if (item.kind === "conditional") {
        for (const branch of item.branches)
          tested.push(...branch.parts.map((macro) => ({ macro, from: file, branch: 0 })));
        const choice = choiceIn(item.branches, file);
        if (choice) choices.push({ ...choice, taken: choice.options.find(({ macro }) => defined.has(macro)) });
        const branch = item.branches.find((each) => evaluate(each, defined) ?? true);
        if (branch) visit(branch.items, file, depth + 1);
      }
    }
  };

  visit(outline, source, 0);
  return {
    headers: [...visited].slice(1),
    choices,
    tested: tested.filter(({ macro }) => !defined.has(macro)),
    foundByName,
    preferred: preferred.sort(),
  };
}

const complains = (items: readonly Item[]): boolean =>
  items.some(
    (item) =>
      item.kind === "complaint" || (item.kind === "conditional" && item.branches.some((each) => complains(each.items))),
  );

function choiceIn(branches: readonly Branch[], from: string): Choice | undefined {
  const [first] = branches;
  const last = branches.at(-1);
  if (first?.condition && first.items.some(({ kind }) => kind === "complaint")) {
    const macros = absenteesOf(first.condition);
    return macros.length > 1
      ? { options: macros.map((macro, branch) => ({ macro, from, branch })), isRequired: true }
      : undefined;
  }
  const isRequired = last !== undefined && last.condition === undefined && complains(last.items);
  if (!isRequired && branches.length < 2) return undefined;
  const options = branches.flatMap(({ condition = "", items }, branch) => {
    const header = items.find((item) => item.kind === "include")?.name;
    return header || isRequired ? alternativesOf(condition).map((macro) => ({ macro, header, from, branch })) : [];
  });
  return options.length > (isRequired ? 0 : 1) ? { options, isRequired } : undefined;
}

export function headerName({ header }: Option): string {
  return path.basename(header ?? "");
}
