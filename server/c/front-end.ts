import path from "node:path";
import type { Forcing } from "./preprocess/branches";
import { definesAsSource, predefinedMacros } from "./preprocess/predefined";
import { Preprocessor } from "./preprocess/preprocessor";
import { stepsOf, type PlainDirective, type Step } from "./preprocess/scan";
import { holdsCode } from "./preprocess/skim";
import { Segment } from "./segment";
import type { Dialect } from "./semantics/scope";
import type { BuildFlags, Language, Source } from "./source";
import { targetOf } from "./target";

interface Preamble {
  readonly flags: BuildFlags;
  readonly key: string;
  /** It lasts as long as a file's analysis builds on it. */
  readonly segment: WeakRef<Segment>;
}

/** A file's directives up to the last `#include` that comes before any code. */
function leadingDirectives(source: Source): readonly Step[] {
  const directives = stepsOf(source);
  let count = 0;
  for (const [i, { directive, hash }] of directives.entries()) {
    if (holdsCode(source.text, directives[i - 1]?.end ?? 0, hash)) break;
    if (directive === "include") count = i + 1;
  }
  return directives.slice(0, count);
}

/** Files with the same key come out of their leading directives in the same state. */
function keyOf(source: Source, leading: readonly Step[], language: Language): string {
  const lines = leading.map(({ directive, hash, end }) => {
    const text = source.text.slice(hash, end);
    // A macro remembers where it was defined, and `#pragma once` which file said it.
    return directive.startsWith("define") || directive === "pragma" ? `${source.path} ${hash} ${text}` : text;
  });
  return [language, path.dirname(source.path), ...lines].join("\n");
}

function sameStart(a: Source, b: Source, length: number): boolean {
  return a.path === b.path && b.text.startsWith(a.text.slice(0, length));
}

/** Starts a preprocessor with the target's macros, the command line's, and the forced includes. */
export function startPreprocessor(
  flags: BuildFlags,
  predefined: readonly string[],
  from: string,
  forcing?: Forcing,
): Preprocessor {
  const preprocessor = new Preprocessor(flags, undefined, forcing);
  preprocessor.read(definesAsSource("<built-in>", predefined));
  preprocessor.read(definesAsSource("<command line>", flags.defines));
  for (const name of flags.forcedIncludes) {
    const header = preprocessor.reader.find({ name, angled: false, from, next: false });
    if (header) preprocessor.read(header);
  }
  return preprocessor;
}

function readLeading(
  source: Source,
  leading: readonly Step[],
  flags: BuildFlags,
  dialect: Dialect,
  forcing?: Forcing,
): Segment {
  const preprocessor = startPreprocessor(
    flags,
    predefinedMacros(dialect.target, dialect.language),
    source.path,
    forcing,
  );
  preprocessor.read(source, 0, leading.length);
  return new Segment(source, preprocessor, dialect);
}

function readRest(source: Source, leading: readonly Step[], base: Segment, forcing?: Forcing): Segment {
  const preprocessor = new Preprocessor(base.preprocessor.flags, base.preprocessor, forcing);
  preprocessor.read(source, leading.length);
  return new Segment(source, preprocessor, base.dialect, base);
}

/** A unit once more, under other conditions. Its leading includes are read again only if those bear on them. */
export function readAgain(
  { file, base, dialect, preprocessor }: Segment,
  forcing: Forcing,
  flags = preprocessor.flags,
): Segment {
  const leading = leadingDirectives(file);
  const later = new Set(stepsOf(file).slice(leading.length));
  const isNew = (directive: PlainDirective): boolean => !preprocessor.forcing?.branches.has(directive);
  const baseHolds =
    forcing.macros === preprocessor.forcing?.macros &&
    [...forcing.branches.keys()].filter(isNew).every((each) => later.has(each));
  const start = base && baseHolds ? base : readLeading(file, leading, flags, dialect, forcing);
  return readRest(file, leading, start, forcing);
}

/** Turns source files into translation units, and keeps the work on their leading includes. */
export class FrontEnd {
  private preambles: Preamble[] = [];
  /** Keeps the last one for the next file, which often starts alike. */
  private latest: Segment | undefined;

  /** The grammar of the language has to be loaded before anything is asked of the result. */
  read(source: Source, flags: BuildFlags, language: Language): Segment {
    const leading = leadingDirectives(source);
    return readRest(source, leading, this.preamble(source, leading, flags, language));
  }

  private preamble(source: Source, leading: readonly Step[], flags: BuildFlags, language: Language): Segment {
    const key = keyOf(source, leading, language);
    const isSame = (each: Preamble): boolean => each.flags === flags && each.key === key;
    const known = this.preambles.find(isSame)?.segment.deref();
    // A problem with one of the directives themselves points into the file that they were read from.
    const misplaced = known?.problems.some(
      ({ range }) => range.source === known.file && !sameStart(range.source, source, range.end),
    );
    if (known && !misplaced && isCurrent(known, flags)) return (this.latest = known);

    this.latest = readLeading(source, leading, flags, { language, target: targetOf(flags.defines, flags.machine) });
    const others = this.preambles.filter((each) => !isSame(each) && each.segment.deref());
    this.preambles = [{ flags, key, segment: new WeakRef(this.latest) }, ...others];
    return this.latest;
  }
}

/** Whether every include of a unit would still give the same text. */
export function isCurrent({ preprocessor, base }: Segment, flags: BuildFlags): boolean {
  return (
    preprocessor.reader.lookups.every(([request, found]) => flags.findInclude(request) === found) &&
    (!base || isCurrent(base, flags))
  );
}
