import { addTo } from "../../base/lists";
import { memoize } from "../../base/memoize";
import type { Range } from "../c/lines";
import { writtenRangeOf, type Span } from "../c/preprocess/origin";
import type { Source } from "../c/source";
import type { Access as Described } from "../registers/access/model";
import type { Registers } from "./machine/registers";
import type { Access, Frame, Write } from "./machine/trace";
import type { Run } from "./program";

/** Finds what a run saw at a place in the source. */

interface Placed<T> {
  readonly range: Range;
  readonly item: T;
}

const rangeOf = memoize((span: Span) => writtenRangeOf(span));

function bySource<T>(items: readonly T[], spanOf: (item: T) => Span | undefined): Map<Source, Placed<T>[]> {
  const index = new Map<Source, Placed<T>[]>();
  for (const item of items) {
    const span = spanOf(item);
    if (span) addTo(index, rangeOf(span).source, { range: rangeOf(span), item });
  }
  return index;
}

const accessesOf = memoize(({ trace }: Run) => bySource(trace.accesses, ({ span }) => span));
const callsOf = memoize(({ trace }: Run) => bySource(trace.frames, ({ call }) => call));

/** One for each chain of calls that comes to an access, and each register that it reaches there. */
export function accessesAt(run: Run, { range, register }: Described): Access[] {
  const around = (accessesOf(run).get(range.source) ?? []).filter(
    (each) => each.range.start <= range.start && range.end <= each.range.end,
  );
  const { address, size, offset } = register;
  const isIt = ({ register: seen }: Access): boolean =>
    address === undefined
      ? offset === undefined || seen.described.offset === undefined || seen.described.offset === offset
      : seen.address < address + BigInt(size / 8) && address < seen.address + BigInt(seen.size / 8);
  return around.map(({ item }) => item).filter(isIt);
}

export function writesAt(run: Run, access: Described): Write[] {
  return accessesAt(run, access).filter((each) => each.kind === "write");
}

/** The runs of the function that the innermost call around an offset makes. */
export function callsAt(run: Run, source: Source, offset: number): { range: Range; frames: Frame[] } | undefined {
  const around = (callsOf(run).get(source) ?? []).filter(({ range }) => range.start <= offset && offset <= range.end);
  const [innermost] = around.toSorted((a, b) => b.range.start - a.range.start);
  const frames = around.filter(({ range }) => range.start === innermost?.range.start).map(({ item }) => item);
  return innermost && { range: innermost.range, frames };
}

/** The state in which what a write left is used: other registers, and the clocks, may be set after it. */
export function settledState({ afterSetUp }: Run, access: Write): Registers | undefined {
  const { register, frame } = access;
  return [afterSetUp?.registers, frame.after].find((each) => each?.cell(register).writes.at(-1) === access);
}
