import { memoize, once } from "../../base/memoize";
import { textOf, type Range } from "../c/lines";
import { writtenRange } from "../c/preprocess/origin";
import type { Token } from "../c/preprocess/token";
import type { Segment } from "../c/segment";
import type { ValueOf } from "../c/semantics/value";
import type { Source } from "../c/source";
import type { Chunk } from "../c/syntax/outline";
import { accessesIn, inWrittenOrder } from "./access/accesses";
import { indirectAccessesIn } from "./access/indirect";
import type { Access } from "./access/model";
import { Origins } from "./access/origins";
import { threadFinder } from "./access/threads";
import { Uses } from "./access/uses";
import type { RegisterMap } from "./register-map";

/** One top-level declaration of the file: mostly a function. It is analysed when first asked. */
export interface Section {
  readonly range: Range;
  readonly segment: Segment;
  readonly chunk: Chunk;
  roots(): readonly ValueOf<"root">[];
  accesses(): readonly Access[];
  /** At least those that bear on the statement at an offset. In a long function that is far less work than all. */
  accessesAround(offset: number): readonly Access[];
}

export const originsOf = memoize((registerMap: RegisterMap) => new Origins(registerMap));

function sectionOf(source: Source, segment: Segment, chunk: Chunk, origins: Origins, uses: Uses): Section {
  const last = writtenRange(segment.tokens[chunk.end - 1] as Token);
  const range = {
    source,
    start: segment.startOf(chunk).start,
    end: last.source === source ? last.end : source.text.length,
  };
  const hasCode =
    chunk.hasBody ||
    (chunk.typeNames.length === 0 && segment.tokens.slice(chunk.first, chunk.end).some(({ text }) => text === "="));
  const roots = once(() => (hasCode ? segment.roots(chunk) : []));
  const accessesAmong = (some: readonly ValueOf<"root">[]): Access[] =>
    (segment.guarded(chunk, () => [...accessesIn(some, origins), ...indirectAccessesIn(some, origins, uses)]) ?? [])
      .filter(({ range }) => range.source === source)
      .sort(inWrittenOrder);
  let all: Access[] | undefined;
  const threadAt = once(() => threadFinder(roots()));
  // Hovers come back to one statement, and keep their text for as long as its accesses stay the same objects.
  const threads = new Map<string, Access[]>();
  const accessesAround = (offset: number): Access[] => {
    const thread = segment.guarded(chunk, () => threadAt()(offset)) ?? [];
    const key = thread.map(({ first }) => first).join();
    if (!threads.has(key)) threads.set(key, accessesAmong(thread));
    return threads.get(key) ?? [];
  };
  return {
    range,
    segment,
    chunk,
    roots,
    accesses: () => (all ??= accessesAmong(roots())),
    accessesAround: (offset) => all ?? accessesAround(offset),
  };
}

/** A file's sections, as one translation unit sees them. */
export const sectionsOf = memoize((registerMap: RegisterMap) =>
  memoize((source: Source): Section[] => {
    const uses = new Uses((name) =>
      sections.flatMap((each) => (textOf(each.range).includes(name) ? each.roots() : [])),
    );
    const sections: Section[] = registerMap.definitions.segments.flatMap((segment) =>
      segment.chunks
        .filter((chunk) => segment.startOf(chunk).source === source)
        .map((chunk) => sectionOf(source, segment, chunk, originsOf(registerMap), uses)),
    );
    return sections;
  }),
);
