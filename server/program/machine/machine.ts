import type { Span } from "../../c/preprocess/origin";
import type { Segment } from "../../c/segment";
import { UNKNOWN } from "../../c/semantics/types";
import type { Chip } from "../chip/chip";
import type { Call, Code, Definition, Loop, Variable } from "../code/model";
import library from "../library.json";
import { LIMITS } from "../limits";
import type { Global, Linker, Routine } from "../link/linker";
import type { Vectors } from "../link/vectors";
import { pointerTo, type Reading, type Target, type Value } from "../values/value";
import { Contents } from "./contents";
import { Interrupts } from "./interrupts";
import { Points, type Line } from "./points";
import { Registers } from "./registers";
import { finished, invoke, together, type Work } from "./run";
import { Stack } from "./stack";
import { State, type Image } from "./state";
import { Summaries } from "./summaries";
import { Trace, type Frame } from "./trace";

/** One path through the program, at one instruction. */
export interface Where {
  at: number;
  readonly state: State;
  readonly locals: (Value | undefined)[];
  /** Which way the last call that had several went. */
  readonly outcome: string;
  readonly frame: Frame;
  readonly home: Segment;
  readonly automatics: readonly Variable[];
  readonly invocation: number;
}

export interface Options {
  /** Without them, no interrupt is followed. */
  readonly vectors?: Vectors;
  readonly line?: Line;
  readonly setUpOnly?: boolean;
}

export class OutOfSteps extends Error {}

const STEPS_PER_PAUSE = 1000;
const MOST_BLOCKS = 32;

/** What all paths of one run share. */
export class Machine implements Image {
  readonly trace = new Trace();
  readonly summaries = new Summaries(this);
  readonly stack = new Stack(this);
  used: Set<Variable> | undefined;
  readonly points: Points;
  readonly interrupts: Interrupts;
  /** What a pointer that is not known may lead to. */
  readonly exposed = new Set<Variable | Routine>();
  readonly longLoops = new Set<Loop>();
  /** The steps that each loop has been unrolled for, in all of its runs. */
  readonly unrolled = new Map<Loop, number>();
  /** The steps spent in loops that only count. */
  readonly delays = new Map<Loop, number>();
  /** Present while the start-up code runs, and then gets the state in which that calls the entry. */
  handOver: { readonly isFromResetHandler: boolean; state?: State } | undefined;
  steps = 0;
  /** Writes to registers so far, and the number of the last one to each. */
  writes = 0;
  readonly lastWrites = new Map<bigint, number>();
  reads = 0;
  tests = 0;
  lastTest: Reading | undefined;
  lastVolatile: { readonly target: Target; readonly size: number } | undefined;
  private nextPause = STEPS_PER_PAUSE;
  private allowance: { readonly owner: object; readonly until: number } | undefined;
  private firstSkipped: Span | undefined;
  private invocations = 0;
  private depth = 0;
  private readonly active = new Map<Code, number>();
  private readonly automatics = new Map<Code, Variable[][]>();
  /** The locals of the handler that is being run. */
  handlersOwn: Set<Variable> | undefined;
  private readonly indexes = new Map<Variable, number>();
  private readonly initials = new Map<Variable, Contents>();
  private readonly blocks = new Map<Call, number>();
  private hook: { readonly routine: (Routine & { definition: Definition }) | undefined } | undefined;

  constructor(
    readonly linker: Linker,
    readonly chip: Chip,
    { vectors, line, setUpOnly = false }: Options,
  ) {
    this.points = new Points(this, line, setUpOnly);
    this.interrupts = new Interrupts(this, vectors);
  }

  stateAtReset(): State {
    return new State(new Registers(this.chip), this);
  }

  /** Gives whether it is time to pause. */
  step(): boolean {
    if (++this.steps < this.nextPause) return false;
    if (this.steps > 2 * LIMITS.steps) throw new OutOfSteps();
    this.nextPause = this.steps + STEPS_PER_PAUSE;
    return true;
  }

  get isSpent(): boolean {
    return this.steps > Math.min(LIMITS.steps, this.allowance?.until ?? Infinity);
  }

  get isHurried(): boolean {
    return this.steps > LIMITS.steps / 2 || !!this.allowance;
  }

  get whySpent(): string {
    const budget =
      this.steps > LIMITS.steps ? `${LIMITS.steps} steps` : `${LIMITS.stepsInEndlessLoop} steps for the endless loop`;
    return `the budget of ${budget} is spent, so calls are not followed from here on`;
  }

  /** The first call that a spent budget kept from being followed. */
  spentAt(span: Span): Span {
    return (this.firstSkipped ??= span);
  }

  allow(owner: object, steps: number): void {
    this.allowance ??= { owner, until: this.steps + steps };
  }

  disallow(owner: object): void {
    if (this.allowance?.owner === owner) this.allowance = undefined;
  }

  test(reading: Reading): void {
    this.tests++;
    this.lastTest = { ...reading, inPlace: false };
    this.trace.tested.set(reading.address, (this.trace.tested.get(reading.address) ?? 0n) | reading.mask);
  }

  isTooDeep(code: Code, recursion: number = LIMITS.recursion): boolean {
    return this.depth >= LIMITS.callDepth || (this.active.get(code) ?? 0) >= recursion;
  }

  /** Starts a run of a function. Runs that do not overlap share their locals, so that a loop of calls can settle. */
  push(code: Code): { automatics: readonly Variable[]; number: number } {
    const level = this.active.get(code) ?? 0;
    const levels = this.automatics.get(code) ?? [];
    if (levels.length === 0) this.steps += code.span.last - code.span.first;
    const automatics = (levels[level] ??= code.automatics.map((each) => ({ ...each })));
    this.automatics.set(code, levels);
    this.active.set(code, level + 1);
    this.depth++;
    for (const variable of automatics) this.handlersOwn?.add(variable);
    return { automatics, number: this.invocations++ };
  }

  pop(code: Code): void {
    this.active.set(code, (this.active.get(code) ?? 1) - 1);
    this.depth--;
  }

  /** Whether it is a local of the handler that is being run. */
  isHandlers(variable: Variable): boolean {
    return !!this.handlersOwn?.has(variable);
  }

  /** Runs a handler, in such a way that the code which it interrupts does not take its doings for its own. */
  *aside<T>(work: Work<T>): Work<T> {
    const { writes, reads, tests, lastTest, lastVolatile } = this;
    this.handlersOwn = new Set();
    try {
      return yield* work;
    } finally {
      Object.assign(this, { writes, reads, tests, lastTest, lastVolatile, handlersOwn: undefined });
    }
  }

  allocate(call: Call): Variable | undefined {
    const count = this.blocks.get(call) ?? 0;
    this.blocks.set(call, count + 1);
    return count < MOST_BLOCKS
      ? { name: "a block", storage: "heap", type: call.makes ?? UNKNOWN, constant: false }
      : undefined;
  }

  printHook(home: Segment): (Routine & { definition: Definition }) | undefined {
    const find = (name: string): Routine[] =>
      this.linker.definers(name).length > 0 ? [this.linker.routine({ name, unit: home }, home)] : [];
    this.hook ??= {
      routine: library.printHooks
        .flatMap(find)
        .find((each): each is Routine & { definition: Definition } => !!each.definition),
    };
    return this.hook.routine;
  }

  indexOf(variable: Variable): number {
    const index = this.indexes.get(variable) ?? this.indexes.size;
    if (index === this.indexes.size) this.indexes.set(variable, index);
    return index;
  }

  initial(variable: Variable): Contents {
    const known = this.initials.get(variable);
    if (known) return known;
    const isImage = (variable.storage === "global" || variable.storage === "static") && !(variable as Global).isMissing;
    const blank = isImage ? this.startAsZero(variable) : new Contents(variable, undefined);
    const code = variable.initializer?.();
    const contents = code && code.instructions.length > 1 ? this.initialize(variable, code) : blank;
    this.initials.set(variable, contents);
    return contents;
  }

  /** For a variable whose initialiser is going to be run as part of the program. */
  startAsZero(variable: Variable): Contents {
    const contents = new Contents(variable, undefined, []);
    this.initials.set(variable, contents);
    return contents;
  }

  /** A machine of its own runs the initialiser, so that nothing of it shows in this run. */
  private initialize(variable: Variable, code: Code): Contents {
    const other = new Machine(this.linker, this.chip, {});
    for (const [each, contents] of this.initials)
      if (each.constant || each === variable) other.initials.set(each, contents);
    const home = (variable as Partial<Global>).home ?? this.linker.homeOf(code.unit);
    const invocation = { code, home, caller: undefined, call: undefined, inInterrupt: false };
    const [outcome] = together(finished(invoke(other, invocation, other.stateAtReset(), [pointerTo(variable)])));
    for (const thing of other.exposed) this.exposed.add(thing);
    return outcome?.state.contents(variable) ?? new Contents(variable, undefined);
  }
}
