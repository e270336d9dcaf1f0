import { memoize } from "../../../base/memoize";
import { partitionPoint } from "../../../base/sorted";
import type { Macro } from "../../c/preprocess/macro";
import { scan } from "../../c/preprocess/scan";
import type { Segment } from "../../c/segment";
import { recordOf, type RecordType } from "../../c/semantics/types";
import { childrenOf, withoutCasts, type Value } from "../../c/semantics/value";
import type { Source } from "../../c/source";
import { ALIAS_MACROS, BIT_FIELD_ENDINGS, SWITCHES, TYPE_ENDINGS } from "../names/spellings";
import {
  hasRegisterName,
  isMarkedAsRegister,
  keyOf,
  namesOfStem,
  prefixesOf,
  stemsOfName,
  typeWords,
  wordsOf,
} from "../names/words";
import { readFamilies, splitSuffix, type Candidate } from "./constants/families";
import { areBitNumbers } from "./constants/roles";
import { candidatesUnder } from "./constants/stems";
import type { Definition, Definitions } from "./definitions";
import { bitFieldsOf } from "./structs/bit-fields";

/** Registers that a header defines one by one: as a macro for the register itself, its address, its offset or its number. */

/** The most constants that stand under one register's definition. */
const LONGEST_BLOCK = 400;
/** How many macros that only look like registers may stand between a constant and its register. */
const MOST_TRIED = 64;

const macrosIn = memoize((source: Source): Macro[] => scan(source).filter((each) => each.directive === "define"));

/** By its text alone. A register's own macro ends in a dereference, or in a call of the macro that has one. */
export function mayBeRegister({ name, source, start, end }: Macro): boolean {
  return isMarkedAsRegister(name) || /^\w+(\([^)]*\))?\s+[(\s]*(\*|\w+\s*\()/.test(source.text.slice(start, end));
}

const possibleRegistersIn = memoize((source: Source): Macro[] => macrosIn(source).filter(mayBeRegister));

const ACCESSOR_ARGUMENT =
  /(?:read|write)\w*\s*\((?:[^;]{0,200}?\+\s*(\w+)\s*[,)]|\s*(\w+)\s*,)|read\w*\s*\(\s*(\w+)\s*\)/g;

const accessorArgumentsIn = memoize(
  (source: Source) =>
    new Set([...source.text.matchAll(ACCESSOR_ARGUMENT)].map((found) => found.slice(1).find(Boolean))),
);

/** A segment's typedefs, by the stem of the register whose bit-fields they may be. */
const typesOf = memoize((segment: Segment) => {
  const names = segment.chunks.flatMap(({ typeNames, tags }) => [...tags, ...typeNames]);
  return new Map(names.flatMap((name) => stemsOfType(name).map((stem): [string, string] => [stem, name])));
});

export function stemsOfType(name: string): string[] {
  return [typeWords(name).join("_"), typeWords(name, [...TYPE_ENDINGS, ...BIT_FIELD_ENDINGS]).join("_")];
}

/** The constant that is added to something unknown. */
export function offsetIn(address: Value): Value | undefined {
  const sum = withoutCasts(address);
  if (sum.kind !== "binary" || sum.operator !== "+") return undefined;
  const isNumber = ({ constant, type }: Value): boolean => constant !== undefined && type.kind === "integer";
  return isNumber(sum.right)
    ? sum.right
    : isNumber(sum.left) && (sum.left.constant ?? 0n) < 0x1_0000n
      ? sum.left
      : offsetIn(sum.left);
}

function hasConstant(value: Value): boolean {
  return value.constant !== undefined || childrenOf(value).some(hasConstant);
}

/** Whether a macro is a register itself, as `#define PORTB (*(volatile uint8_t *)0x25)` is. */
export function isRegisterLvalue({ name, value, macro }: Definition): boolean {
  if (value?.kind !== "deref" || !value.type.volatile || value.type.kind !== "integer" || name.startsWith("_"))
    return false;
  // `MMIO32(address)` only dereferences what it is given, and a bit-band macro only moves it.
  return !macro?.takesArguments || (hasConstant(value.operand) && !ALIAS_MACROS.test(name));
}

export class MacroRegisters {
  constructor(private readonly definitions: Definitions) {}

  /** Whether a definition is a register's by its form or by a name that says so. */
  isEvident(definition: Definition): boolean {
    if (isRegisterLvalue(definition)) return true;
    const { name, value, constant } = definition;
    if (!isMarkedAsRegister(name) || (constant === undefined && value?.kind !== "binary")) return false;
    const suffix = splitSuffix(name);
    if (suffix && (suffix.clue === "unshifted-value" || (!suffix.weak && suffix.clue !== "other"))) return false;
    // `USE_ADC_REGISTER_CALLBACKS` is a switch.
    if (SWITCHES.test(name)) return false;
    // `X_REG_ENABLE` is a field if there is an `X_REG_ADDRESS`.
    const stems = stemsOfName(name);
    const isTaken = (stem: string): boolean =>
      namesOfStem(stem).some((key) =>
        this.definitions.spelled(key).some((other) => other !== name && stemsOfName(other).includes(stem)),
      );
    return !prefixesOf(keyOf(name)).some((stem) => isMarkedAsRegister(stem) && !stems.includes(stem) && isTaken(stem));
  }

  /** The register definition whose constants have this stem. */
  withStem(stem: string): Definition | undefined {
    const named = namesOfStem(stem)
      .flatMap((key) => this.definitions.spelled(key))
      .filter((name) => stemsOfName(name).includes(stem));
    const found = named.flatMap((name) => this.definitions.get(name) ?? []);
    return (
      found.find((each) => this.isEvident(each)) ??
      found.find((each) => this.isPassedToAccessor(each)) ??
      found.find(
        (each) =>
          each.constant !== undefined &&
          hasRegisterName(each.name) &&
          keyOf(each.name).length > stem.length &&
          this.hasFamilies(stem),
      )
    );
  }

  /** Whether a plain number is a register's by its use in the source file: `write(NAME, …)` or `read(base + NAME)`. */
  isPassedToAccessor({ name, constant }: Definition): boolean {
    return constant !== undefined && name.includes("_") && accessorArgumentsIn(this.definitions.unit.file).has(name);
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

  /** The record that holds a register's bit-fields. */
  recordFor(definition: Definition): RecordType | undefined {
    const { scope } = this.definitions.unit;
    for (const stem of stemsOfName(definition.name)) {
      const name = this.definitions.segments.map((segment) => typesOf(segment).get(stem)).find(Boolean);
      const entity = name === undefined ? undefined : scope.lookup(name);
      const record =
        name === undefined ? undefined : recordOf(entity?.kind === "type" ? entity.type : scope.lookupTag(name));
      if (record && bitFieldsOf(record).length > 0) return record;
    }
    return undefined;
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
      this.claimed.set(stem, !!found && this.isEvident(found));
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
    return (isMarkedAsRegister(definition.name) || definition.constant === undefined) && this.isEvident(definition);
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
