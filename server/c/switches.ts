import { addTo, unique } from "../../base/lists";
import { memoize } from "../../base/memoize";
import { isTaken } from "./left-out";
import { branchesOf, everyBranch, type Branch } from "./preprocess/branches";
import { lex } from "./preprocess/lexer";
import type { Segment } from "./segment";
import type { Source } from "./source";

/** The macros to define and to take away, for a build that takes a branch. */
export interface Switches {
  readonly on: readonly string[];
  readonly off: readonly string[];
  /** A header chooses between these switches and the build's own, as it does between chips. */
  readonly replacesChoice: boolean;
}

/** A term of a condition that holds once its macro is 1: `X`, `defined(X)`, `X == TRUE` or `X > 0`. */
const SWITCH = /^(!)?(?:defined)?([A-Za-z_]\w*)(?:==(?:1|TRUE|true)|>0|>=1|!=(?:0|FALSE|false))?$/;

interface Term {
  readonly name: string;
  readonly isOn: boolean;
}

/** A condition's plain terms: a list of alternatives for each part that has to hold. Brackets are not minded. */
const termsOf = memoize(({ source, directive: { directive, start, end } }: Branch): Term[][] => {
  const words = lex(source, start, end).flatMap(({ text }) => (text === "(" || text === ")" ? [] : text));
  const termOf = (text: string): Term[] => {
    const [, not, name] = SWITCH.exec(text) ?? [];
    return name ? [{ name, isOn: !not !== directive.endsWith("ndef") }] : [];
  };
  return words
    .join("")
    .split("&&")
    .map((part) => part.split("||").flatMap(termOf));
});

function namesTurningOn(branch: Branch): string[] {
  return termsOf(branch)
    .flat()
    .flatMap(({ name, isOn }) => (isOn ? name : []));
}

/** The branches of a header, by the names that their conditions mention. */
const branchesByName = memoize((header: Source) => {
  const index = new Map<string, Branch[]>();
  for (const branch of everyBranch(branchesOf(header)))
    for (const name of unique(header.text.slice(branch.directive.start, branch.directive.end).match(/\w+/g) ?? []))
      addTo(index, name, branch);
  return index;
});

/** Nothing if no header tests them, since taking the branch is then all that they do. */
export function switchesFor(unit: Segment, branch: Branch): Switches | undefined {
  const isDefined = (name: string): boolean => !!unit.macros.get(name);
  const terms = termsOf(branch).flatMap((alternatives) => alternatives.slice(0, 1));
  const on = terms.flatMap(({ name, isOn }) => (isOn ? name : []));
  const own = [
    ...terms.flatMap(({ name, isOn }) => (isOn ? [] : name)),
    ...branch.group.filter((each) => isTaken(unit, each)).flatMap(namesTurningOn),
  ];
  const testing = (name: string): Branch[] => unit.included.flatMap((header) => branchesByName(header).get(name) ?? []);
  const rivals = on
    .flatMap((name) => testing(name).filter((each) => namesTurningOn(each).includes(name) && !isTaken(unit, each)))
    .flatMap(({ group }) => group.filter((each) => isTaken(unit, each)))
    .flatMap(namesTurningOn)
    .filter((name) => isDefined(name) && !on.includes(name));
  const off = unique([...own.filter((name) => isDefined(name) && !on.includes(name)), ...rivals]);
  // A driver that lies wholly under one `#if` may have its includes there too, so that they have not been read yet.
  const matters = isWholeFile(branch) || [...on, ...off].some((name) => testing(name).length > 0);
  return matters && on.length + off.length > 0 ? { on, off, replacesChoice: rivals.length > 0 } : undefined;
}

export function isWholeFile({ source, start, end }: Branch): boolean {
  return (end - start) * 2 > source.text.length;
}
