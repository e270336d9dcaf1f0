import { readAgain } from "./front-end";
import type { Branch } from "./preprocess/branches";
import { lex } from "./preprocess/lexer";
import { MacroTable, type Macros } from "./preprocess/macro-table";
import { definesAsSource } from "./preprocess/predefined";
import { scan, stepsOf, type PlainDirective } from "./preprocess/scan";
import { Segment } from "./segment";

/** Code that a false `#if` keeps out of the build, and how to read it all the same. */

/** Whether a unit's preprocessor took a branch. Its leading directives may have been read from a file that starts alike. */
function isTaken({ file, base, preprocessor }: Segment, branch: Branch): boolean {
  if (preprocessor.takes(branch) || base?.preprocessor.takes(branch)) return true;
  const twin = base && branch.source === file ? stepsOf(base.file)[stepsOf(file).indexOf(branch.directive)] : undefined;
  return !!twin && !!base?.preprocessor.reader.taken.has(twin as PlainDirective);
}

/** The outermost branches with code that a unit leaves out, among some and those inside them. */
export function leftOut(unit: Segment, branches: readonly Branch[], isWanted: (branch: Branch) => boolean): Branch[] {
  return branches
    .filter((branch) => branch.hasCode && isWanted(branch))
    .flatMap((branch) => (isTaken(unit, branch) ? leftOut(unit, branch.inner, isWanted) : branch));
}

/** Which reading of the file a branch falls to. Two branches of one `#if` cannot be in the same. */
export function turnOf(unit: Segment, branch: Branch): number {
  return branch.group.filter((each) => each.hasCode && !isTaken(unit, each)).indexOf(branch);
}

/** A term of a condition that holds once its macro is 1: `X`, `defined(X)`, `X == TRUE` or `X > 0`. */
const SWITCH = /^(?:defined)?([A-Za-z_]\w*)(?:==(?:1|TRUE|true)|>0|>=1|!=(?:0|FALSE|false))?$/;

/** The macros that turn a branch on, as far as its condition tells. Of alternatives, the first serves. */
function switchesOf({ source, directive: { directive, start, end } }: Branch): string[] {
  if (directive.endsWith("ndef")) return [];
  const words = lex(source, start, end).filter(({ text }) => text !== "(" && text !== ")");
  const terms = words
    .map(({ text }) => text)
    .join("")
    .split("&&");
  return terms.flatMap((term) => SWITCH.exec(term.split("||")[0] ?? "")?.[1] ?? []);
}

/** A driver that lies wholly under one `#if` has its headers under the same, so the switch has to be on from the top. */
function macrosFor(branches: readonly Branch[], before: Macros | undefined): Macros | undefined {
  const switches = branches
    .filter(({ source, start, end }) => (end - start) * 2 > source.text.length)
    .flatMap(switchesOf);
  if (switches.length === 0) return before;
  const macros = new MacroTable(before);
  for (const each of scan(definesAsSource("<command line>", switches)))
    if (each.directive === "define") macros.apply(each);
  return macros;
}

/** The unit as a build that takes these branches would read it. */
export function readWith(unit: Segment, branches: readonly Branch[]): Segment {
  const { forcing } = unit.preprocessor;
  const forced = new Map(forcing?.branches);
  for (const branch of branches) for (const each of branch.group) forced.set(each.directive, each === branch);
  return readAgain(unit, { branches: forced, macros: macrosFor(branches, forcing?.macros) });
}
