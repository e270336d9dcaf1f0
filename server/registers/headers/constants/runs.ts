import { memoize } from "../../../../base/memoize";
import { partitionPoint } from "../../../../base/sorted";
import type { Range } from "../../../c/lines";
import type { Macro } from "../../../c/preprocess/macro";
import { macrosIn } from "../../../c/preprocess/scan";
import type { Source } from "../../../c/source";
import { isMarkedAsRegister, keyOf, prefixesOf, stemsOfName, wordsOf } from "../../names/words";
import { mayBeRegister, type Declarations } from "../declarations";
import { definitionsAfter, type Definition, type Definitions } from "../definitions";
import { readFamilies, splitSuffix, type Candidate } from "./families";
import { areBitNumbers } from "./roles";

/** How many macros that only look like registers may stand between a constant and its register. */
const MOST_TRIED = 64;

const possibleRegistersIn = memoize((source: Source): Macro[] => macrosIn(source).filter(mayBeRegister));

/** Whether a comment on a line of its own, after a blank line, parts a definition from the one before. */
function startsParagraph({ range }: Definition, before: Definition): boolean {
  return /\n\s*\n\s*\/[*/]/.test(range.source.text.slice(before.range.end, range.start));
}

function firstParagraph(candidates: readonly Candidate[], register: Definition): Candidate[] {
  const end = candidates.findIndex((each, i) =>
    startsParagraph(each.definition, candidates[i - 1]?.definition ?? register),
  );
  return candidates.slice(0, end < 0 ? undefined : end);
}

function bitNumbersIn(paragraph: readonly Candidate[], size: number): Candidate[] | undefined {
  const end = paragraph.findIndex((each) => !areBitNumbers([each], 8) && !areBitNumbers([each], size));
  const numbers = paragraph.slice(0, end < 0 ? undefined : end);
  return areBitNumbers(numbers, size) ? numbers : undefined;
}

/** Those that make up a field as a family, and its values. */
export function ofFamilies(candidates: readonly Candidate[]): Candidate[] {
  const { fields } = readFamilies(candidates, [], "");
  return candidates.filter(({ rest }) => fields.some(({ name }) => rest === name || rest.startsWith(`${name}_`)));
}

/** Constants that are tied to a register only by standing in the run of lines under its declaration. */
export class Runs {
  /** `isClaimed` tells a stem that is some register's own. */
  constructor(
    private readonly definitions: Definitions,
    private readonly declarations: Declarations,
    private readonly isClaimed: (stem: string) => boolean,
  ) {}

  /** The register under which a constant stands. */
  above({ macro }: Definition): Definition | undefined {
    return macro && this.registerBefore(macro);
  }

  /** Bit numbers, a variable's masks, or families of constants that are not named after the register. */
  under(register: Definition): Candidate[] {
    const declaration = this.declarations.register(register.name);
    const prefix = `${wordsOf(register.name)[0]}_`;
    const isOthers = (stem: string): boolean => this.isClaimed(stem) && !stemsOfName(register.name).includes(stem);
    const candidates = this.following(register)
      .filter(({ name }) => !prefixesOf(keyOf(name)).some(isOthers))
      .map((definition): Candidate => ({
        definition,
        rest: definition.name.startsWith(prefix) ? definition.name.slice(prefix.length) : definition.name,
        tie: "listing",
      }));
    const paragraph = firstParagraph(candidates, register);
    const numbers = declaration?.isLvalue && declaration.size ? bitNumbersIn(paragraph, declaration.size) : undefined;
    if (numbers) return numbers;
    // What follows a list of registers may be about any of them.
    if (candidates.length === 0 || this.endsList(register)) return [];
    if (declaration && !register.macro) return paragraph.map((each) => ({ ...each, tie: "nearness" }));
    const families = ofFamilies(candidates.filter(({ definition }) => definition.name.startsWith(prefix)));
    // Masks with no positions may be a driver's settings for any of its registers.
    const hasPositions = families.some(({ rest }) => splitSuffix(rest)?.clue === "position");
    return hasPositions ? families : families.map((each) => ({ ...each, tie: "nearness" }));
  }

  /**
   * The families under a register whose neighbours each have theirs under them too. There a constant's place says more
   * than its name: `GPIO_OUT_DATA_W1TS` is of `GPIO_OUT_W1TS_REG`, and not of `GPIO_OUT_REG`.
   */
  readonly interleavedUnder = memoize((register: Definition): Definition[] => {
    const hasFamilies = (each: Definition | undefined): boolean =>
      !!each && this.following(each).some(({ name }) => splitSuffix(name)?.clue === "position");
    if (!isMarkedAsRegister(register.name) || !hasFamilies(register)) return [];
    const own = this.following(register);
    const [next] = definitionsAfter((own.at(-1) ?? register).range, this.definitions);
    return hasFamilies(this.registerBefore(register.range) ?? (next && this.startsRun(next) ? next : undefined))
      ? own
      : [];
  });

  private startsRun({ name, constant }: Definition): boolean {
    return (isMarkedAsRegister(name) || constant === undefined) && !!this.declarations.register(name);
  }

  private registerBefore({ source, start }: Range): Definition | undefined {
    const macros = possibleRegistersIn(source);
    const nearest = macros
      .slice(
        0,
        partitionPoint(macros, (each) => each.start < start),
      )
      .slice(-MOST_TRIED);
    const macro = nearest.findLast((each) => {
      const definition = this.definitions.get(each.name);
      return definition?.macro === each && this.startsRun(definition);
    });
    const variable = this.wholeVariablesIn(source).findLast(({ range }) => range.start < start);
    return macro && macro.start > (variable?.range.start ?? -1) ? this.definitions.get(macro.name) : variable;
  }

  /** A variable for a half of the register before it has that one's name and a letter. */
  private readonly wholeVariablesIn = memoize((source: Source): Definition[] =>
    this.declarations.variables
      .in(source)
      .filter(
        ({ bit, definition: { name } }) =>
          bit === undefined && !(/_[A-Z]$/.test(name) && this.declarations.register(name.slice(0, -2))),
      )
      .map(({ definition }) => definition),
  );

  /** Whether another register is declared just before it, with no blank line and no constant of its own. */
  private endsList(register: Definition): boolean {
    const before = this.registerBefore(register.range);
    if (!before || stemsOfName(before.name).some((stem) => stemsOfName(register.name).includes(stem))) return false;
    const between = register.range.source.text.slice(before.range.end, register.range.start);
    return !/\n\s*\n/.test(between) && this.following(before).length === 0;
  }

  private following(register: Definition): Definition[] {
    const { range } = register;
    if (!register.macro && !this.declarations.register(register.name)) return [];
    const next = this.wholeVariablesIn(range.source).find((each) => each.range.start > range.start);
    const following: Definition[] = [];
    for (const each of definitionsAfter(range, this.definitions)) {
      if (each.macro?.replacement.body.length === 0) continue;
      if (this.startsRun(each) || each.constant === undefined || each.range.start > (next?.range.start ?? Infinity))
        break;
      if (each.name !== `${next?.name}_`) following.push(each);
    }
    return following;
  }
}
