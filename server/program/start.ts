import type { Segment } from "../c/segment";
import type { Source } from "../c/source";
import type { Definition } from "./code/model";
import library from "./library.json";
import { functionsIn, type Linker, type Routine } from "./link/linker";
import { namesDefinedIn } from "./link/top-level";
import { vectorTableOf } from "./link/vectors";

/** Where a program starts. */

export type Defined = Routine & { readonly definition: Definition };

export interface StartUp {
  readonly routines: readonly Defined[];
  /** The reset handler is in C, and is the one routine; or it is in assembly; or no source has it. */
  readonly language: "c" | "assembly" | undefined;
}

export interface Start {
  /** What the start-up code does before it calls the entry. */
  readonly before: StartUp;
  readonly entry: Defined;
  /** What is then called for ever. */
  readonly repeated?: Defined;
  readonly isFromReset: boolean;
}

const RESET_VECTOR = 1;
const CALL_IN_ASSEMBLY = /^[ \t]*(?:blx?[ \t]+|ldr[ \t]+r\d+[ \t]*,[ \t]*=[ \t]*)(\w+)/gim;

/** The functions that a program starts with, in order, if this source seems to have them. */
export function entriesIn(source: Source): readonly string[] | undefined {
  const names = namesDefinedIn(source);
  const isThere = (name: string): boolean => names.has(name) && new RegExp(`\\b${name}\\s*\\(`).test(source.text);
  return library.entries.find((entries) => entries.every(isThere));
}

export function isDefined(routine: Routine): routine is Defined {
  return !!routine.definition;
}

/** Start-up code in C is run itself. Of that in assembly, the functions that it calls are. */
function startUp(linker: Linker, find: (name: string) => Routine): StartUp {
  const own = (names: readonly string[]): Defined[] =>
    names
      .filter((name) => linker.definers(name).length > 0)
      .map(find)
      .filter(isDefined);
  const listed = vectorTableOf(linker)?.names[RESET_VECTOR] ?? "";
  const callsMain = listed !== "main" && linker.definers(listed).some(({ text }) => /\bmain\s*\(/.test(text));
  const inC = own([library.resetHandler, ...(callsMain ? [listed] : [])]).slice(0, 1);
  if (inC.length > 0) return { routines: inC, language: "c" };
  const texts = linker.sources
    .assembly()
    .map(({ text }) => text)
    .filter((text) => text.includes(library.resetHandler));
  const called = texts.flatMap((text) => [...text.matchAll(CALL_IN_ASSEMBLY)].map(([, name = ""]) => name));
  if (texts.length === 0) return { routines: own(listed === "main" ? [] : library.beforeEntry), language: undefined };
  const routines = own([...new Set(called)].filter((name) => !library.handOvers.includes(name)));
  return { routines, language: "assembly" };
}

/** A sketch is run by its core's `main`, where that is found. */
export function startOf(
  linker: Linker,
  home: Segment,
  named: Definition | undefined,
  fromUnknown: boolean,
): Start | undefined {
  const find = (name: string): Routine => linker.routine({ name, unit: home }, home);
  if (named) {
    const entry = linker.routineOf(named, home) as Defined;
    return {
      before: named.name === "main" && !fromUnknown ? startUp(linker, find) : { routines: [], language: undefined },
      entry,
      isFromReset: !fromUnknown,
    };
  }
  const names = (entriesIn(home.file) ?? []).filter((name) => functionsIn(home, name).length > 0);
  const [entry, repeated] = names.map(find).filter(isDefined);
  if (!entry) return undefined;
  const [main, before] = [find("main"), startUp(linker, find)];
  const isOthers = main !== entry && linker.definers("main").length > 0;
  if (isDefined(main) && !isOthers) return { before, entry: main, isFromReset: true };
  // A platform has set the chip up in its own way by the time that it calls the program.
  const hasPlatform = home.file.path.endsWith(".ino") || new RegExp(library.platformHeaders).test(home.file.text);
  return { before, entry, repeated, isFromReset: !hasPlatform && !isOthers };
}
