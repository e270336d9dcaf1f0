import { readAgain } from "./front-end";
import { branchesOf, everyBranch, type Branch } from "./preprocess/branches";
import { definesAsSource } from "./preprocess/predefined";
import { macrosIn, stepsOf, type PlainDirective } from "./preprocess/scan";
import type { Segment } from "./segment";
import type { BuildFlags, Source } from "./source";
import type { Switches } from "./switches";

/** Code that a false `#if` keeps out of the build, and how to read it all the same. */

/** Whether a unit's preprocessor took a branch. Its leading directives may have been read from a file that starts alike. */
export function isTaken({ file, base, preprocessor }: Segment, branch: Branch): boolean {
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

/**
 * Branches with the same turn can be taken in one reading. Two of one `#if` cannot, and to take a branch leaves out its
 * neighbours with all that lies deeper in them.
 */
export function turnOf(unit: Segment, branch: Branch): string {
  return `${branch.depth}.${branch.group.filter((each) => each.hasCode && !isTaken(unit, each)).indexOf(branch)}`;
}

/**
 * The names that only a branch which is not taken defines, each with the branches to take for one definition: the first
 * of those that lie deepest in branches that are taken, since that is the nearest to this build.
 */
export function definedOnlyOutside(unit: Segment, source: Source): Map<string, Branch[]> {
  const found = new Map<string, Branch[]>();
  const depths = new Map<string, number>();
  const branches = everyBranch(branchesOf(source));
  for (const { name, start } of branches.length > 0 ? macrosIn(source) : []) {
    if (unit.macros.get(name)) continue;
    const around = branches.filter((each) => each.start <= start && start < each.end);
    const untaken = around.filter((each) => !isTaken(unit, each));
    const depth = around.length - untaken.length;
    if (untaken.length === 0 || depth <= (depths.get(name) ?? -1)) continue;
    found.set(name, untaken);
    depths.set(name, depth);
  }
  return found;
}

/** The flags of a build with these switches. If they replace one of its defines, it may be another chip's. */
function flagsWith(flags: BuildFlags, { on, off }: Switches): BuildFlags {
  const kept = flags.defines.filter((define) => !off.includes(define.replace(/=.*/s, "")));
  if (kept.length === flags.defines.length) return flags;
  const { forcedIncludes, machine } = flags;
  return { defines: [...kept, ...on], forcedIncludes, machine, findInclude: (request) => flags.findInclude(request) };
}

/** The unit as a build that takes these branches would read it. With `switches`, its headers are read that way too. */
export function readWith(unit: Segment, branches: readonly Branch[], switches?: Switches): Segment {
  const { forcing, flags } = unit.preprocessor;
  const forced = new Map(forcing?.branches);
  for (const branch of branches) for (const each of branch.group) forced.set(each.directive, each === branch);
  if (!switches) return readAgain(unit, { branches: forced, macros: forcing?.macros });
  const macros = new Map(forcing?.macros);
  for (const name of switches.off) macros.set(name, undefined);
  for (const macro of macrosIn(definesAsSource("<command line>", switches.on))) macros.set(macro.name, macro);
  return readAgain(unit, { branches: forced, macros }, flagsWith(flags, switches));
}
