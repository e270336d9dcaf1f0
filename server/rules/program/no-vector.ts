import { maskOf } from "../../../svd/bits";
import { textOf } from "../../c/lines";
import { writtenRange, writtenRangeOf } from "../../c/preprocess/origin";
import type { Source } from "../../c/source";
import type { NamedBit } from "../../program/chip/description";
import library from "../../program/library.json";
import { functionsIn, lacksOwnHeader } from "../../program/link/linker";
import { withoutComments } from "../../program/link/top-level";
import type { Write } from "../../program/machine/trace";
import type { Run } from "../../program/program";
import { fix, replace } from "../fixes/edits";
import { blame, relatedAt } from "./blame";
import type { ProgramReport } from "./rule";

/** `no-handler` on an AVR, where a peripheral's own bit enables an interrupt, and `ISR(NAME_vect)` serves it. */

const VECTOR = /\b\w+_vect\b/g;
const INTERRUPTS_ON = new RegExp(library.interruptsOn);
/** A handler for all vectors, or one whose vector is given in some other way than by its name. */
const ANY_VECTOR = new RegExp(library.anyVector);

function vectorsIn(sources: Iterable<Source>): string[] {
  return [...new Set([...sources].flatMap((source) => withoutComments(source).match(VECTOR) ?? []))];
}

function turnsInterruptsOn({ trace }: Run): boolean {
  return [...new Set(trace.frames.map(({ code }) => code))].some(({ span }) => {
    const range = writtenRangeOf(span);
    return INTERRUPTS_ON.test(withoutComments({ path: range.source.path, text: textOf(range) }));
  });
}

/** The write that leaves the bit set when set-up ends. */
function enablerOf({ chip, afterSetUp }: Run, bit: NamedBit): Write | undefined {
  const register = afterSetUp?.registers.read(bit) === 1n ? chip.at(bit.address) : undefined;
  const writes = register && afterSetUp?.registers.cell(register).writes;
  return writes?.findLast(({ given, value }) => (given & value.value & maskOf(bit)) !== 0n);
}

/** All that may hold a handler: everything but the C library's headers. */
function writtenFor({ firmware, linker }: Run): Source[] {
  const headers = [...linker.units].flatMap(({ included }) => included);
  const own = headers.filter(({ path }) => !/[/\\]avr[/\\](io\w*|interrupt|common|sfr_defs)\.h$/.test(path));
  return [...new Set([...firmware.own, ...firmware.libraries(), ...firmware.assembly(), ...own])];
}

/** Under a name that this chip does not have, `ISR` makes a function that nothing calls. */
function misnamed({ firmware, linker }: Run, name: string, vector: string, by: Write): ProgramReport | undefined {
  const sources = firmware.own.filter((source) => withoutComments(source).includes(name));
  const token = sources.flatMap((source) => functionsIn(linker.load(source), name))[0]?.declarator.name?.token;
  return (
    token && {
      at: writtenRange(token),
      message: `This chip has no ${name}, so this handler is never called. The vector is ${vector}.`,
      fixes: [fix(`Rename it ${vector}`, [replace(token, vector)])],
      related: [relatedAt(by.span, "The interrupt is enabled here")],
    }
  );
}

export function* noVector(run: Run): Iterable<ProgramReport> {
  const { chip, vectors, firmware, trace, linker } = run;
  if (chip.family.enables.length === 0 || !vectors || firmware.isGuess) return;
  const { macros, included } = chip.description.unit;
  const bitOf = (vector: string): NamedBit | undefined => vectors.enableOf(vector.slice(0, -"_vect".length));
  const reported = new Set<string>();
  for (const vector of vectorsIn(included).filter((name) => macros.get(name))) {
    const bit = bitOf(vector);
    const by = bit && !reported.has(bit.name) && enablerOf(run, bit);
    if (!by || !turnsInterruptsOn(run)) continue;
    reported.add(bit.name);
    const sources = writtenFor(run);
    if (sources.some((source) => ANY_VECTOR.test(withoutComments(source)))) return;
    const named = vectorsIn(sources).filter((each) => bitOf(each)?.name === bit.name);
    if (named.some((each) => macros.get(each))) continue;
    const wrong = named[0] && misnamed(run, named[0], vector, by);
    if (wrong) yield wrong;
    const isWhollySeen = trace.unknowns.length === 0 && ![...linker.units].some(lacksOwnHeader);
    if (named.length > 0 || !isWhollySeen) continue;
    const { at, related } = blame(by);
    yield {
      at,
      message: `This sets ${bit.name}, but the program has no ISR(${vector}), so that interrupt starts it over.`,
      related,
    };
  }
}
