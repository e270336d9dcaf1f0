import path from "node:path";
import { memoize } from "../../../base/memoize";
import { type HeaderName, holds, holdsPlainly, readHeaderName } from "../../c/preprocess/condition";
import { ExpansionContext } from "../../c/preprocess/expand";
import { lex } from "../../c/preprocess/lexer";
import { type Macros, MacroTable } from "../../c/preprocess/macro-table";
import { definesAsSource, libraryHeader, predefinedMacros } from "../../c/preprocess/predefined";
import type { Source } from "../../c/source";
import { targetOf } from "../../c/target";
import type { Files } from "../files";
import { languageOf } from "../paths";
import { type Choice, choiceIn, type Option, partsTestedIn, selectionIn } from "./choices";
import { type Branch, type Conditional, isComplaint, type Item, outlineOf, plainInclude } from "./outline";
import { likeliest } from "./ports";
import { includeFinder, type IncludeSearch, readHeader } from "./search";

export interface Survey {
  readonly headers: readonly string[];
  /** Those in force at the end. */
  readonly macros: Macros;
  /** Those in live code that the defines settle, or leave open. */
  readonly choices: readonly Choice[];
  /** Macros named after a part, which conditions test and nothing defines. */
  readonly tested: readonly Option[];
  /** The includes that no include folder holds. */
  readonly unlisted: readonly Unlisted[];
  /** Headers found by name which are the likeliest only for this source. */
  readonly preferred: readonly string[];
}

export interface Unlisted extends HeaderName {
  /** What was found by name. */
  readonly file?: string;
  readonly hasNamesakes?: boolean;
  /** Other files of that name that are just as likely. */
  readonly rivals: readonly string[];
}

export interface Flags {
  readonly search: IncludeSearch;
  readonly defines: readonly string[];
  readonly machine: readonly string[];
  readonly forcedIncludes: readonly string[];
}

/** Of includes and conditions together. */
const MOST_DEPTH = 256;
const MOST_LOOKUPS = 10_000;

const tokensOf = memoize(({ condition = "1" }: Branch) => lex({ path: "<condition>", text: condition }));

/** Follows a source's directives as the preprocessor does, and passes over all of its code. */
export function survey(files: Files, source: Source, { search, defines, machine, forcedIncludes }: Flags): Survey {
  const find = includeFinder(files, search);
  const macros = new MacroTable();
  const context = new ExpansionContext(macros);
  const visited = new Set([source.path]);
  const choices: Choice[] = [];
  const tested: Option[] = [];
  const unlisted: Unlisted[] = [];
  const preferred: string[] = [];
  let lookups = 0;
  let complaints = 0;
  let hasSelection = false;

  const include = (header: HeaderName, from: string, next: boolean, depth: number): void => {
    if (depth > MOST_DEPTH || ++lookups > MOST_LOOKUPS) return;
    const found = find({ ...header, from, next });
    const [file = found?.file, ...rivals] = likeliest(found?.namesakes ?? [], search.parts, [source.path, from]);
    const text = file === undefined ? libraryHeader(header.name) : readHeader(files, file);
    if (text && visited.has(text.path)) return;
    if (!found || found.namesakes)
      unlisted.push({ ...header, file, hasNamesakes: (found?.namesakes?.length ?? 0) > 1, rivals });
    if (file !== undefined && file !== found?.file) preferred.push(file);
    if (!text) return;
    visited.add(text.path);
    visit(outlineOf(text), text, depth + 1);
  };

  const isTrue = (branch: Branch, from: string): boolean =>
    branch.condition === undefined ||
    (holdsPlainly(context, branch.condition) ??
      holds(context, tokensOf(branch), (header, next) => find({ ...header, from, next }) !== undefined));

  const branch = (conditional: Conditional, depth: number): void => {
    const { source: file, branches } = conditional;
    for (const option of partsTestedIn(conditional)) tested.push(option);
    const selection = hasSelection ? undefined : selectionIn(conditional, macros);
    if (selection) hasSelection = choices.push(selection) > 0;

    const choice = choiceIn(conditional);
    const taken = choice?.options.find(({ macro }) => macros.get(macro));
    const live = branches.find((each) => isTrue(each, file.path));
    const [position, before] = [choices.length, complaints];
    if (live) visit(live.items, file, depth + 1);
    // A branch that is no option may have settled the matter in another way.
    const isOpen = choice?.isRequired ? complaints > before && isLastResort(conditional, live) : !live?.condition;
    if (choice && (taken || isOpen)) choices.splice(position, 0, { ...choice, taken });
  };

  const visit = (items: readonly Item[], file: Source, depth: number): void => {
    for (const item of items) {
      if (item.directive === "define" || item.directive === "defines") macros.apply(item);
      else if (item.directive === "conditional") branch(item, depth);
      else if (item.directive === "undef")
        macros.apply({ directive: "undef", name: lex(file, item.start, item.end)[0]?.text ?? "" });
      else if (isComplaint(file, item)) complaints++;
      else if (item.directive.startsWith("include")) {
        const header = plainInclude(file, item) ?? readHeaderName(context, lex(file, item.start, item.end));
        if (header) include(header, file.path, item.directive === "include_next", depth);
      }
    }
  };

  const words = [...predefinedMacros(targetOf(defines, machine), languageOf(source.path)), ...defines];
  const commandLine = files.memos.get(`defines ${words.join("\n")}`, () => definesAsSource("<command line>", words));
  visit(outlineOf(commandLine), commandLine, 0);
  for (const name of forcedIncludes) include({ name, angled: false }, source.path, false, 0);
  visit(outlineOf(source), source, 0);
  return {
    headers: [...visited].slice(1).filter((file) => path.isAbsolute(file)),
    macros,
    choices,
    tested: tested.filter(({ macro }) => !macros.get(macro)),
    unlisted,
    preferred: preferred.sort(),
  };
}

/** The branch that complains: the `#else`, or an `#if` that no option is defined. */
function isLastResort({ source, branches: [first] }: Conditional, live: Branch | undefined): boolean {
  return live?.condition === undefined || (live === first && live.items.some((item) => isComplaint(source, item)));
}
