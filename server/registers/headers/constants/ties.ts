import { memoize } from "../../../../base/memoize";
import { partitionPoint } from "../../../../base/sorted";
import type { Macro } from "../../../c/preprocess/macro";
import type { Source } from "../../../c/source";
import {
  hasRegisterName,
  isMarkedAsRegister,
  keyOf,
  namesOfStem,
  prefixesOf,
  stemsOfName,
  wordsOf,
} from "../../names/words";
import { Declarations, macrosIn, mayBeRegister } from "../declarations";
import { Definitions, type Definition } from "../definitions";
import { readFamilies, type Candidate } from "./families";
import { areBitNumbers } from "./roles";
import { candidatesUnder } from "./stems";

/** Ties constants to the registers that a header declares one by one: by their names, or else by where they stand. */

/** The most constants that stand under one register's definition. */
const LONGEST_BLOCK = 400;
/** How many macros that only look like registers may stand between a constant and its register. */
const MOST_TRIED = 64;

const possibleRegistersIn = memoize((source: Source): Macro[] => macrosIn(source).filter(mayBeRegister));

export class Ties {
  constructor(
    private readonly definitions: Definitions,
    private readonly declarations: Declarations,
  ) {}

  /** The register definition whose constants have this stem. */
  withStem(stem: string): Definition | undefined {
    const named = namesOfStem(stem)
      .flatMap((key) => this.definitions.spelled(key))
      .filter((name) => stemsOfName(name).includes(stem));
    const found = named.flatMap((name) => this.definitions.get(name) ?? []);
    return (
      found.find((each) => this.declarations.register(each.name)) ??
      found.find((each) => this.declarations.isPassedToAccessor(each)) ??
      found.find(
        (each) =>
          each.constant !== undefined &&
          hasRegisterName(each.name) &&
          keyOf(each.name).length > stem.length &&
          this.hasFamilies(stem),
      )
    );
  }

  private hasFamilies(stem: string): boolean {
    return (
      readFamilies(
        candidatesUnder(this.definitions, [stem], () => false),
        [],
        stem,
      ).fields.length > 0
    );
  }

  readonly candidatesOf = memoize((definition: Definition): Candidate[] => {
    const stems = stemsOfName(definition.name);
    const isOthers = (key: string, stem: string): boolean =>
      key === keyOf(definition.name) ||
      [key, ...prefixesOf(key)].some(
        (longer) =>
          longer.length > stem.length &&
          !stems.includes(longer) &&
          (longer !== key || isMarkedAsRegister(key)) &&
          this.claims(longer),
      );
    const named = candidatesUnder(this.definitions, stems, isOthers);
    return named.length > 0 ? named : this.blockUnder(definition);
  });

  private readonly claimed = new Map<string, boolean>();

  private claims(stem: string): boolean {
    if (!this.claimed.has(stem)) {
      const found = this.withStem(stem);
      this.claimed.set(stem, !!found && !!this.declarations.register(found.name));
    }
    return !!this.claimed.get(stem);
  }

  /** The register in whose block a constant stands. */
  above({ macro }: Definition): Definition | undefined {
    if (!macro) return undefined;
    const starters = possibleRegistersIn(macro.source);
    const nearest = starters
      .slice(
        0,
        partitionPoint(starters, ({ start }) => start < macro.start),
      )
      .slice(-MOST_TRIED)
      .reverse();
    for (const each of nearest) {
      const definition = this.definitions.get(each.name);
      if (definition?.macro === each && this.startsBlock(definition)) return definition;
    }
    return undefined;
  }

  private startsBlock(definition: Definition): boolean {
    return (
      (isMarkedAsRegister(definition.name) || definition.constant === undefined) &&
      !!this.declarations.register(definition.name)
    );
  }

  private *following(macro: Macro): Generator<Definition> {
    const macros = macrosIn(macro.source);
    const at = partitionPoint(macros, ({ start }) => start < macro.start);
    for (let step = 1; step <= LONGEST_BLOCK; step++) {
      const other = macros[at + step];
      if (!other) return;
      const definition = this.definitions.get(other.name);
      if (definition?.macro === other) yield definition;
    }
  }

  /** The constants under a register's definition, where they are bit numbers or families that are not named after it. */
  private blockUnder(register: Definition): Candidate[] {
    const following: Definition[] = [];
    for (const each of register.macro ? this.following(register.macro) : []) {
      if (this.startsBlock(each) || each.constant === undefined) break;
      following.push(each);
    }
    const prefix = `${wordsOf(register.name)[0]}_`;
    const candidates = following
      .filter(
        ({ name }) =>
          !prefixesOf(keyOf(name)).some((stem) => this.claims(stem) && !stemsOfName(register.name).includes(stem)),
      )
      .map((definition) => ({
        definition,
        rest: definition.name.startsWith(prefix) ? definition.name.slice(prefix.length) : definition.name,
      }));
    if (register.value?.kind === "deref" && register.value.type.kind === "integer") {
      const size = register.value.type.size * 8;
      const end = candidates.findIndex(
        (each, i) =>
          (!areBitNumbers([each], 8) && !areBitNumbers([each], size)) ||
          startsParagraph(each.definition, candidates[i - 1]?.definition ?? register),
      );
      const numbers = end < 0 ? candidates : candidates.slice(0, end);
      if (areBitNumbers(numbers, size)) return numbers;
    }
    const related = candidates.filter(({ definition }) => definition.name.startsWith(prefix));
    const { fields } = readFamilies(related, [], "");
    return related.filter(({ rest }) => fields.some(({ name }) => rest === name || rest.startsWith(`${name}_`)));
  }
}

/** Whether a comment on a line of its own, after a blank line, parts a definition from the one before. */
function startsParagraph({ range }: Definition, before: Definition): boolean {
  return /\n\s*\n\s*\/[*/]/.test(range.source.text.slice(before.range.end, range.start));
}
