import { addTo } from "../../../base/lists";
import { memoize, once } from "../../../base/memoize";
import type { Segment } from "../../c/segment";
import { UNKNOWN } from "../../c/semantics/types";
import type { Source } from "../../c/source";
import type { Chunk } from "../../c/syntax/outline";
import { Builder } from "../code/builder";
import { inOwnScope } from "../code/compile";
import {
  declarationsOf,
  declaredBy,
  isFunction,
  lastWord,
  segmentsOf,
  typeOf,
  withBody,
  type Declared,
} from "../code/declarations";
import { completeType } from "../code/initializers";
import { initializerOf, isConstant } from "../code/locals";
import type { Definition, Reference, Variable } from "../code/model";
import { signatureOf } from "../code/overloads";
import type { Thing } from "../values/value";
import { standIns } from "./stand-ins";
import { namesDefinedIn } from "./top-level";

/** The files of one program. */
export interface Sources {
  /** The program's own, the likeliest first. */
  readonly own: readonly Source[];
  /** Those of libraries, of which only what is called gets linked. */
  libraries(): readonly Source[];
  /** The texts of its start-up code and other assembly. */
  assembly(): readonly Source[];
  unitOf(source: Source): Segment;
  /** How sure it is that the source is built: of two definitions, the surer one counts. */
  rank(source: Source): number;
}

export interface Routine extends Thing {
  readonly storage: "function";
  /** Absent if no source has its body. */
  readonly definition: Definition | undefined;
  /** The translation unit that it is part of. */
  readonly home: Segment;
  /** Why there is no one definition. */
  readonly doubt?: string;
  /** It is declared weak and has no body, so the program is linked without it. */
  readonly isOptional?: boolean;
}

export interface Global extends Variable {
  readonly home: Segment;
  /** No source defines it, so nothing is known of what it holds. */
  readonly isMissing?: boolean;
}

interface Found {
  readonly definition: Declared;
  readonly home: Segment;
}

const STOOD_IN = /^(NVIC|SysTick)_/;
const WEAK = /^_*weak_*$/i;

function wordsOf({ unit, chunk }: Declared): string[] {
  const words = unit.tokens.slice(chunk.first, Math.min(chunk.end, chunk.first + 60)).map(({ text }) => text);
  return words.slice(0, words.indexOf("{") >>> 0);
}

export function isWeak(definition: Declared): boolean {
  return wordsOf(definition).some((word) => WEAK.test(word));
}

function isPrivate({ declaration, declarator, unit }: Declared): boolean {
  const isOwnConstant =
    unit.dialect.language === "cpp" && declaration.const && !declaration.storage && !isFunction(declarator);
  return declaration.storage === "static" || !!isOwnConstant;
}

/** The function whose other name a declaration is. */
function aliasOf(declared: Declared): string | undefined {
  return /alias_*\("(\w+)"\)/.exec(wordsOf(declared).join(""))?.[1];
}

const hasAlias = memoize(({ text }: Source) => /alias/i.test(text));
const hasBody = (chunk: Chunk): boolean => chunk.hasBody;
const wholeOf = memoize(withBody);

export function functionsIn(unit: Segment, name: string): Declared[] {
  return declarationsOf(unit, name, hasBody).filter(({ declaration }) => declaration.body);
}

/** An `#include "…"` was not found, so what it declares or defines is not seen. */
export function lacksOwnHeader({ problems }: Segment): boolean {
  return problems.some(({ kind, range }) => kind === "missing-include" && range.source.text[range.start] !== "<");
}

/** To the grammar, `Uart port(USART1);` may look like a prototype; then it is not found. */
function definesVariable({ declaration: { storage, body }, declarator }: Declared): boolean {
  return (
    !body && storage !== "typedef" && !isFunction(declarator) && (storage !== "extern" || !!declarator.initializer)
  );
}

const shapeOf = memoize((definition: Declared): Omit<Variable, "storage"> => {
  const { name, declarator, unit } = definition;
  const { scope } = inOwnScope(definition);
  const type = completeType(typeOf(definition), declarator.initializer, scope, new Builder(unit, declarator));
  return {
    name,
    type,
    constant: isConstant(type),
    initializer: once(() => initializerOf(type, declarator, scope, unit)),
  };
});

function indexOf(sources: readonly Source[]): Map<string, Source[]> {
  const index = new Map<string, Source[]>();
  for (const source of sources) for (const name of namesDefinedIn(source)) addTo(index, name, source);
  return index;
}

/** Finds each function and variable when it is first needed. */
export class Linker {
  /** The translation units that have been read, in order. */
  readonly units = new Set<Segment>();
  private readonly resolved = new Map<Segment, Map<Reference, Routine | Global>>();
  private readonly things = new Map<Segment, Map<object | string, Routine | Global>>();
  private readonly missing = new Map<string, Routine | Global>();
  private readonly ownIndex = once(() => indexOf(this.sources.own));
  private readonly libraryIndex = once(() => indexOf(this.sources.libraries()));

  constructor(readonly sources: Sources) {}

  load(source: Source): Segment {
    const unit = this.sources.unitOf(source);
    this.units.add(unit);
    return unit;
  }

  /** A translation unit that holds a segment, which may be one of leading includes. */
  homeOf(segment: Segment): Segment {
    return [...this.units].find((unit) => unit === segment || unit.base === segment) ?? segment;
  }

  /** The program's own sources that seem to define a name. */
  definers(name: string): readonly Source[] {
    return this.ownIndex().get(name) ?? [];
  }

  ownNames(): string[] {
    return [...this.ownIndex().keys()];
  }

  routine(reference: Reference, home: Segment): Routine {
    return this.cached(reference, home, () => this.findRoutine(reference, home)) as Routine;
  }

  routineOf(definition: Definition, home: Segment): Routine {
    const { name } = definition;
    return this.one(home, definition.declaration, () => ({ name, storage: "function", definition, home }));
  }

  variable(reference: Reference, home: Segment): Global {
    return this.cached(reference, home, () => this.findVariable(reference.name, home)) as Global;
  }

  /** The variables that a unit defines. */
  variablesOf(unit: Segment): Global[] {
    return segmentsOf(unit)
      .slice(0, 1)
      .flatMap((segment) =>
        segment.chunks.filter((chunk) => !chunk.hasBody && chunk.typeNames.length === 0).flatMap(declaredBy(segment)),
      )
      .filter(definesVariable)
      .map((definition) => this.globalOf({ definition, home: unit }));
  }

  private cached(reference: Reference, home: Segment, find: () => Routine | Global): Routine | Global {
    const known = this.resolved.get(home) ?? new Map<Reference, Routine | Global>();
    const found = known.get(reference);
    if (found) return found;
    const made = find();
    this.resolved.set(home, known.set(reference, made));
    return made;
  }

  private one<T extends Routine | Global>(home: Segment, key: object, make: () => T): T {
    const known = this.things.get(home) ?? new Map<object, Routine | Global>();
    if (!known.has(key)) this.things.set(home, known.set(key, make()));
    return known.get(key) as T;
  }

  private absent<T extends Routine | Global>(thing: T): T {
    const key = `${thing.storage} ${thing.name}`;
    if (!this.missing.has(key)) this.missing.set(key, thing);
    return this.missing.get(key) as T;
  }

  private globalOf({ definition, home }: Found): Global {
    const storage = definition.declaration.storage === "static" ? "static" : "global";
    return this.one(home, definition, () => ({ ...shapeOf(definition), storage, home }));
  }

  /** The definitions that the linker would choose from: the strong ones, and of those the surest. */
  private search(name: string, home: Segment, inUnit: (unit: Segment) => Declared[]): Found[] {
    const own = inUnit(home).map((definition) => ({ definition, home }));
    const isSettled = ({ definition }: Found): boolean =>
      isPrivate(definition) ||
      (!isWeak(definition) && (!!definition.declaration.body || !!definition.declarator.initializer));
    if (own.some(isSettled)) return own.filter(isSettled).slice(0, 1);
    const among = (sources: readonly Source[] = []): Found[] => {
      const found: Found[] = [];
      let surest = -Infinity;
      for (const source of sources.toSorted((a, b) => this.sources.rank(b) - this.sources.rank(a))) {
        if (this.sources.rank(source) < surest) break;
        const unit = source === home.file ? home : this.load(source);
        const [definition] = inUnit(unit).filter((each) => !isPrivate(each));
        if (definition) found.push({ definition, home: unit });
        if (definition && isSettled({ definition, home: unit })) surest = this.sources.rank(source);
      }
      return found;
    };
    const word = lastWord(name);
    const ofClass = (index: Map<string, Source[]>): Source[] | undefined =>
      index
        .get(word)
        ?.filter((source) => name.split("::").length < 2 || source.text.includes(name.split("::").at(-2) ?? ""));
    const listed = among(ofClass(this.ownIndex()));
    const inLibrary = listed.length + own.length > 0 ? [] : among(ofClass(this.libraryIndex()));
    // A header or a macro may hold the definition, and then no source's text shows it.
    const inOthers = (): Found[] =>
      [...this.units]
        .flatMap((unit) =>
          inUnit(unit)
            .filter((each) => !isPrivate(each))
            .map((definition) => ({ definition, home: unit })),
        )
        .slice(0, 1);
    const all = [...listed, ...own, ...inLibrary];
    if (all.length === 0) return inOthers();
    const strong = all.filter(isSettled);
    return strong.length > 0 ? strong : all.slice(0, 1);
  }

  private findRoutine({ name, signature, definition, unit }: Reference, home: Segment): Routine {
    const whole = definition && wholeOf(definition);
    if (whole) return this.routineOf(whole, home);
    const inUnit = (each: Segment): Declared[] => {
      const all = functionsIn(each, name);
      const isOverloaded =
        signature !== undefined && each.dialect.language === "cpp" && unit.dialect.language === "cpp";
      return isOverloaded ? all.filter((one) => signatureOf(inOwnScope(one)) === signature) : all;
    };
    const [first, second] = this.search(name, home, inUnit);
    if (first && (!second || second.home.file.text === first.home.file.text))
      return this.routineOf(first.definition, first.home);
    const [standIn] = first || !STOOD_IN.test(name) ? [] : functionsIn(standIns(), name);
    if (standIn) return this.routineOf(standIn, standIns());
    const aliased = first ? undefined : this.aliased(name, home);
    if (aliased) return aliased;
    const isOptional = !first && declarationsOf(home, name).some(isWeak);
    const doubt = first && `several sources define ${name}, and no build says which of them is used`;
    return this.absent({ name, storage: "function", definition: undefined, home, doubt, isOptional });
  }

  private aliased(name: string, home: Segment): Routine | undefined {
    const declares = new RegExp(String.raw`\b${lastWord(name)}\s*\([^;]*alias`, "i");
    const all = [...this.sources.own, ...this.sources.libraries()];
    const sources = all.filter((source) => hasAlias(source) && declares.test(source.text));
    for (const unit of [home, ...sources.map((source) => this.load(source))]) {
      const [definition] = declarationsOf(unit, name).flatMap((each) => functionsIn(unit, aliasOf(each) ?? ""));
      if (definition) return this.routineOf(definition, unit);
    }
    return undefined;
  }

  private findVariable(name: string, home: Segment): Global {
    const inUnit = (unit: Segment): Declared[] =>
      declarationsOf(unit, name, (chunk) => !chunk.hasBody)
        .filter(definesVariable)
        .sort((a, b) => Number(!!b.declarator.initializer) - Number(!!a.declarator.initializer));
    const [first, second] = this.search(name, home, inUnit);
    if (first && !second) return this.globalOf(first);
    return this.absent({ name, storage: "global", type: UNKNOWN, constant: false, home, isMissing: true });
  }
}
