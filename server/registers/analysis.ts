import { unique } from "../../base/lists";
import { memoize, once } from "../../base/memoize";
import type { Device } from "../../svd/model";
import { leftOut, readWith, turnOf } from "../c/left-out";
import type { Range } from "../c/lines";
import { branchesOf, type Branch } from "../c/preprocess/branches";
import { writtenRange } from "../c/preprocess/origin";
import type { Token } from "../c/preprocess/token";
import type { Segment } from "../c/segment";
import type { ValueOf } from "../c/semantics/value";
import type { Source } from "../c/source";
import type { Chunk } from "../c/syntax/outline";
import { accessesIn } from "./access/accesses";
import type { Access } from "./access/model";
import { Origins } from "./access/origins";
import { threadFinder } from "./access/threads";
import type { Hints } from "./model";
import { RegisterMap } from "./register-map";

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

const originsOf = memoize((registerMap: RegisterMap) => new Origins(registerMap));

/** A file, which is a source or a header, as one translation unit sees it. */
export class Analysis {
  readonly origins: Origins;

  private readonly others = new Map<number, Analysis>();

  /** With `branches`, it is a reading of code that the build leaves out, and has only the accesses in those. */
  constructor(
    readonly source: Source,
    readonly registerMap: RegisterMap,
    private readonly branches?: readonly Branch[],
  ) {
    this.origins = originsOf(registerMap);
  }

  static of(source: Source, unit: Segment, devices: readonly Device[], hints: Hints): Analysis {
    return new Analysis(source, new RegisterMap(unit, devices, hints));
  }

  get unit(): Segment {
    return this.registerMap.definitions.unit;
  }

  readonly sections = once((): Section[] =>
    this.registerMap.definitions.segments.flatMap((segment) =>
      segment.chunks
        .filter((chunk) => segment.startOf(chunk).source === this.source)
        .map((chunk) => this.sectionOf(segment, chunk))
        .filter(({ range }) => this.reaches(range)),
    ),
  );

  sectionAt(offset: number): Section | undefined {
    return this.sections().findLast(({ range }) => range.start <= offset && offset <= range.end);
  }

  /** Those that the user wrote in this file. */
  accesses(): Access[] {
    return this.sections().flatMap((section) => section.accesses());
  }

  /** The reading that has the code at an offset: this one, unless a false `#if` leaves that code out. */
  at(offset: number): Analysis {
    const [branch] = this.leftOut(({ start, end }) => start <= offset && offset < end);
    return branch ? this.readingAt(turnOf(this.unit, branch)).at(offset) : this;
  }

  /** This one, and those that between them have all the code that it leaves out. Warnings come only from the first. */
  readings(): Analysis[] {
    const turns = unique(this.leftOut().map((branch) => turnOf(this.unit, branch)));
    return [this, ...turns.flatMap((turn) => this.readingAt(turn).readings())];
  }

  private leftOut(isWanted: (branch: Branch) => boolean = () => true): Branch[] {
    return leftOut(this.unit, this.branches?.flatMap(({ inner }) => inner) ?? branchesOf(this.source), isWanted);
  }

  private readingAt(turn: number): Analysis {
    const known = this.others.get(turn);
    if (known) return known;
    const branches = this.leftOut().filter((branch) => turnOf(this.unit, branch) === turn);
    const { devices, hints } = this.registerMap;
    const reading = new Analysis(this.source, new RegisterMap(readWith(this.unit, branches), devices, hints), branches);
    this.others.set(turn, reading);
    return reading;
  }

  private reaches({ start, end }: Range): boolean {
    return this.branches?.some((branch) => branch.start <= end && start < branch.end) ?? true;
  }

  private sectionOf(segment: Segment, chunk: Chunk): Section {
    const last = writtenRange(segment.tokens[chunk.end - 1] as Token);
    const range = {
      source: this.source,
      start: segment.startOf(chunk).start,
      end: last.source === this.source ? last.end : this.source.text.length,
    };
    const hasCode =
      chunk.hasBody ||
      (chunk.typeNames.length === 0 && segment.tokens.slice(chunk.first, chunk.end).some(({ text }) => text === "="));
    const roots = once(() => (hasCode ? segment.roots(chunk) : []));
    const accessesAmong = (some: readonly ValueOf<"root">[]): Access[] =>
      (segment.guarded(chunk, () => accessesIn(some, this.origins)) ?? [])
        .filter(({ range }) => range.source === this.source && this.reaches(range))
        .map((access) => (this.branches ? { ...access, doubtful: true, outsideBuild: true } : access));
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
}
