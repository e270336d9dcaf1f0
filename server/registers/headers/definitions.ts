import { unique } from "../../../base/lists";
import { memoize } from "../../../base/memoize";
import { partitionPoint } from "../../../base/sorted";
import { commentText, leadingComment, macroComment, trailingComment } from "../../c/comments";
import { locate, type Range } from "../../c/lines";
import { writtenToken } from "../../c/preprocess/expand";
import type { Macro, MacroRun } from "../../c/preprocess/macro";
import { isBuiltIn } from "../../c/preprocess/predefined";
import { macrosIn } from "../../c/preprocess/scan";
import type { Token } from "../../c/preprocess/token";
import type { Segment } from "../../c/segment";
import type { Entity } from "../../c/semantics/scope";
import { macrosOf, type Value } from "../../c/semantics/value";
import type { Place } from "../model";
import { HEADINGS } from "../names/spellings";
import { keyOf } from "../names/words";

/** A macro, an enumerator or a constant variable. */
export interface Definition {
  readonly name: string;
  /** Where its name is written. */
  readonly range: Range;
  readonly macro?: Macro;
  /** What it stands for; for a macro with parameters, with unknown arguments. */
  readonly value: Value | undefined;
  readonly constant: bigint | undefined;
  readonly end?: Token;
}

export function placeOf({ source, start }: Range): Place | undefined {
  return isBuiltIn(source) ? undefined : locate(source, start);
}

/** The comment after a definition, or else the one just above it. */
export function commentOn({ macro, range, end }: Pick<Definition, "macro" | "range" | "end">): string {
  const last = end && writtenToken(end);
  const trailing = macro ? macroComment(macro) : last && trailingComment(last.source, last.end);
  const text = commentText(trailing ?? leadingComment(range.source, range.start));
  // A heading is about all the constants under it, and not about the first.
  if (!trailing && macro && HEADINGS.some((pattern) => pattern.test(text))) return "";
  // Generated headers repeat the value, or a path, in the comment.
  return /^0x[\da-f]+$/i.test(text) ? "" : text;
}

function firstWord(key: string): string {
  const end = key.indexOf("_");
  return end < 0 ? key : key.slice(0, end);
}

interface Entry {
  readonly name: string;
  readonly key: string;
}

/** A segment's macros and declared names, by their first word. */
const indexOf = memoize((segment: Segment) => {
  const words = new Map<string, (string | MacroRun)[]>();
  let [word, bucket]: [string, (string | MacroRun)[]] = ["\0", []];
  const add = (name: string, item: string | MacroRun): void => {
    // Neighbours nearly always share their first word, which saves most of the work.
    if (!name.startsWith(word)) {
      const key = firstWord(keyOf(name));
      word = name.slice(0, name.length - keyOf(name).length + key.length) + "_";
      bucket = words.get(key) ?? [];
      words.set(key, bucket);
    }
    bucket.push(item);
  };
  for (const change of segment.macros.changes) {
    if (change.directive === "defines") add(change.family, change);
    else add(change.name, change.name);
  }
  for (const chunk of segment.chunks) if (!chunk.hasBody) for (const name of chunk.names) add(name, name);
  const entries = memoize((items: (string | MacroRun)[]): Entry[] =>
    unique(items.flatMap((item) => (typeof item === "string" ? item : item.macros.map(({ name }) => name))))
      .map((name) => ({ name, key: keyOf(name) }))
      .sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key))),
  );
  return (first: string): readonly Entry[] => {
    const items = words.get(first);
    return items ? entries(items) : [];
  };
});

/** The namespaces that a segment declares things in, for constants that live in one. */
const namespacesOf = memoize((segment: Segment) => {
  const found = new Map<string, readonly string[]>();
  for (const { names, namespace } of segment.chunks)
    if (namespace.length > 0) for (const name of names) found.set(name, namespace);
  return found;
});

function lowerBound(entries: readonly Entry[], key: string): number {
  return partitionPoint(entries, (entry) => entry.key < key);
}

/** The named constants of a translation unit. Nothing is evaluated until it is asked for. */
export class Definitions {
  private readonly known = new Map<string, Definition | undefined>();
  readonly segments: readonly Segment[];

  constructor(readonly unit: Segment) {
    this.segments = unit.base ? [unit.base, unit] : [unit];
  }

  /** The names whose key starts with `prefix`, which has to hold at least a whole first word. */
  startingWith(prefix: string): string[] {
    const names: string[] = [];
    for (const segment of this.segments) {
      const entries = indexOf(segment)(firstWord(prefix));
      for (let i = lowerBound(entries, prefix); entries[i]?.key.startsWith(prefix); i++)
        names.push((entries[i] as Entry).name);
    }
    return [...new Set(names)];
  }

  hasAnyUnder(stem: string): boolean {
    return this.segments.some((segment) => {
      const entries = indexOf(segment)(firstWord(stem));
      return !!entries[lowerBound(entries, `${stem}_`)]?.key.startsWith(`${stem}_`);
    });
  }

  /** The names with this key, whatever their letter case. */
  spelled(key: string): string[] {
    return this.segments.flatMap((segment) => {
      const entries = indexOf(segment)(firstWord(key));
      const entry = entries[lowerBound(entries, key)];
      return entry?.key === key ? [entry.name] : [];
    });
  }

  get(name: string): Definition | undefined {
    if (!this.known.has(name)) this.known.set(name, this.read(name));
    return this.known.get(name);
  }

  /** The definitions that a value is written with, outermost first. */
  namesOf(value: Value): Definition[] {
    const names = macrosOf(value).map(({ macro }) => macro.name);
    const own = value.kind === "name" && value.constant !== undefined ? definitionOf(value.entity) : undefined;
    return [...names.flatMap((name) => this.get(name) ?? []), ...(own ? [own] : [])];
  }

  private read(name: string): Definition | undefined {
    const macro = this.unit.macros.get(name);
    if (macro) {
      const value = this.unit.valueOf(macro);
      const range = { source: macro.source, start: macro.start, end: macro.start + name.length };
      return { name, range, macro, value, constant: macro.takesArguments ? undefined : value?.constant };
    }
    const segment = this.segments.findLast((each) => namespacesOf(each).has(name));
    const scope = segment ? segment.scope.namespace(namespacesOf(segment).get(name) ?? []) : this.unit.scope;
    return definitionOf(scope.lookup(name));
  }
}

function definitionOf(entity: Entity | undefined): Definition | undefined {
  if (entity?.kind !== "enumerator" && (entity?.kind !== "variable" || entity.automatic)) return undefined;
  const value = entity.kind === "variable" ? entity.fixed?.() : entity.value;
  const constant = entity.kind === "variable" ? value?.constant : entity.constant;
  return constant === undefined
    ? undefined
    : { name: entity.name.text, range: writtenToken(entity.name), value, constant, end: entity.end };
}

/** The most constants that stand under one register or one heading. */
const LONGEST_RUN = 400;

/** A bit that two registers have may be defined under each. */
function isRepeatOf(macro: Macro, other: Macro): boolean {
  const [[word, ...more], others] = [macro.replacement.body, other.replacement.body];
  return word?.kind === "number" && more.length === 0 && others.length === 1 && others[0]?.text === word.text;
}

/** The macros in force that follow a place in a file. */
export function* definitionsAfter(
  { source, start }: Omit<Range, "end">,
  definitions: Definitions,
): Generator<Definition> {
  const macros = macrosIn(source);
  const first = partitionPoint(macros, (macro) => macro.start <= start);
  for (const macro of macros.slice(first, first + LONGEST_RUN)) {
    const definition = definitions.get(macro.name);
    if (definition?.macro === macro) yield definition;
    else if (definition?.macro?.source === source && isRepeatOf(macro, definition.macro))
      yield { ...definition, macro, range: { source, start: macro.start, end: macro.start + macro.name.length } };
  }
}
