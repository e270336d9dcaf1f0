import type { Range } from "../../c/lines";
import { writtenRange, writtenRangeOf, type Span } from "../../c/preprocess/origin";
import type { Token } from "../../c/preprocess/token";
import type { Code } from "../code/model";
import { LIMITS } from "../limits";
import type { LoopRun } from "./loops";
import type { Machine, Where } from "./machine";
import type { Registers } from "./registers";
import type { Frame } from "./trace";

/** The registers at one place in the source. */
export interface Point {
  readonly range: Range;
  readonly kind: "loop" | "scheduler" | "return" | "line" | "limit";
  readonly registers: Registers;
}

/** A place at which set-up may be said to end. */
interface Ending extends Point {
  readonly frame: Frame | undefined;
  readonly span: Span;
  readonly writes: number;
  /** It is an `if` away from its function's main line, or has nothing in it, as a trap for errors has. */
  readonly isAside: boolean;
  readonly runs: LoopRun[];
  /** The loops that it lies in. */
  readonly around: readonly LoopRun[];
}

export interface Line {
  readonly path: string;
  /** The offset of its start. */
  readonly offset: number;
}

function isEndless({ hasBeenLeft }: LoopRun): boolean {
  return !hasBeenLeft;
}

/** Notes where set-up ends, and what the registers hold at a line that was asked for. */
export class Points {
  watched: Point | undefined;
  /** How often the program has come to it, or to an ending. */
  watches = 0;
  private readonly endings: Ending[] = [];
  private readonly open: LoopRun[] = [];
  private readonly places = new Map<Code, { at: number; range: Range } | undefined>();

  /** With `setUpOnly`, the entry's own endless loop is not run. */
  constructor(
    private readonly machine: Machine,
    private readonly line: Line | undefined,
    private readonly setUpOnly: boolean,
  ) {}

  /** The instruction of the first statement at or after the line, if the line is in this function. */
  watchedIn(code: Code): number | undefined {
    const { line, places } = this;
    if (line && !places.has(code)) {
      const { source, start, end } = writtenRangeOf(code.span);
      const isHere =
        source.path === line.path && source.text.lastIndexOf("\n", start) < line.offset && line.offset < end;
      const statements = (isHere ? code.statements : []).map(({ span, at }) => ({
        at,
        range: writtenRange(span.tokens[span.first] as Token),
      }));
      const later = statements
        .filter(({ range }) => range.start >= line.offset)
        .sort((a, b) => a.range.start - b.range.start);
      places.set(code, later[0]);
    }
    return places.get(code)?.at;
  }

  watch({ state, frame }: Where): void {
    this.watches++;
    const range = this.places.get(frame.code)?.range;
    if (this.watched) this.watched.registers.absorb(state.registers);
    else if (range) this.watched = { range, kind: "line", registers: state.registers.copy() };
  }

  /** Gives whether the loop is to be run. */
  enter(run: LoopRun, where: Where): boolean {
    const { loop } = run;
    if (!loop.unconditional || where.frame.inInterrupt) return true;
    const isAside = !loop.topLevel || (!!where.frame.caller && loop.exit.at - loop.head.at < 3);
    this.end("loop", loop.span, where, isAside).runs.push(run);
    this.open.push(run);
    if (loop.hasExit) return true;
    if (!isAside) this.machine.allow(run, LIMITS.stepsInEndlessLoop);
    return !this.setUpOnly;
  }

  leave(run: LoopRun): void {
    if (this.open.includes(run)) this.open.splice(this.open.indexOf(run), 1);
    this.machine.disallow(run);
  }

  startScheduler(where: Where, span: Span): void {
    this.end("scheduler", span, where, false);
  }

  finish(where: Pick<Where, "state">, span: Span): void {
    this.end("return", { ...span, first: span.last }, where, false);
  }

  /** Of the places from which the program does not come back, the one that it does the most to reach. */
  get afterSetUp(): Point | undefined {
    const real = this.endings.filter(({ runs, around }) => runs.every(isEndless) && !around.some(isEndless));
    const weight = ({ kind, isAside, frame }: Ending): number =>
      isAside ? 0 : kind !== "loop" || !frame?.caller ? 2 : 1;
    return real.sort((a, b) => weight(a) - weight(b) || a.writes - b.writes).at(-1);
  }

  private end(
    kind: Point["kind"],
    span: Span,
    { state, frame }: Pick<Where, "state"> & Partial<Where>,
    isAside: boolean,
  ): Ending {
    if (kind === "scheduler") this.watches++;
    const known = this.endings.find((each) => each.span === span && each.frame === frame);
    if (known) {
      known.registers.absorb(state.registers);
      return known;
    }
    const range = writtenRange(span.tokens[span.first] as Token);
    const ending = {
      kind,
      span,
      range,
      frame,
      isAside,
      registers: state.registers.copy(),
      writes: state.writes,
      runs: [],
      around: [...this.open],
    };
    this.endings.push(ending);
    return ending;
  }
}
