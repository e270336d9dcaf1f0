import type { Span } from "../../c/preprocess/origin";
import type { Segment } from "../../c/segment";
import type { Branch, Code, Instruction, Loop } from "../code/model";
import { ANY, integerOf, join, truthOf, type Value } from "../values/value";
import { call, unseen } from "./calls";
import { LoopRun } from "./loops";
import type { Machine, Where } from "./machine";
import { copy, Fault, fill, store } from "./memory";
import type { State } from "./state";
import { assume, evaluate } from "./terms";
import { copyThread, Waiting } from "./threads";
import { including, type Frame } from "./trace";

/** One way in which a function returns. */
export interface Outcome {
  readonly state: State;
  value: Value;
}

/** Work that pauses now and then, so that other work can be done. */
export type Work<T> = Generator<undefined, T>;

export interface Invocation {
  readonly code: Code;
  readonly home: Segment;
  readonly caller: Frame | undefined;
  readonly call: Span | undefined;
  readonly inInterrupt: boolean;
}

const MOST_OUTCOMES = 3;

/** One run of one function. */
class Activation {
  readonly outcomes: Outcome[] = [];
  private readonly waiting: Waiting;
  private readonly loops = new Map<Loop, LoopRun>();
  private readonly watched: number | undefined;

  constructor(
    private readonly machine: Machine,
    private readonly code: Code,
  ) {
    this.waiting = new Waiting(code);
    this.watched = machine.points.watchedIn(code);
  }

  *run(first: Where): Work<void> {
    for (let thread: Where | undefined = first; thread; thread = this.waiting.take()) {
      try {
        yield* this.advance(thread);
      } catch (error) {
        if (!(error instanceof Fault)) throw error;
      }
    }
    for (const run of this.loops.values()) this.machine.points.leave(run);
  }

  /** Runs one path until it ends, or has to wait for another. */
  private *advance(start: Where): Work<void> {
    const { machine, code, waiting } = this;
    for (let thread: Where | undefined = start; thread;) {
      const instruction = code.instructions[thread.at] as Instruction;
      const { operation } = instruction;
      const isWatched = thread.at === this.watched;
      if (machine.step()) yield;
      if (
        thread.state.stale !== 0n &&
        (instruction.volatile || isWatched || operation.op === "enter" || operation.op === "repeat")
      )
        yield* machine.interrupts.catchUp(thread);
      if (isWatched) machine.points.watch(thread);
      if (operation.op === "call") {
        const outcomes: Outcome[] = yield* call(machine, thread, operation);
        thread = this.resume(thread, operation.result, outcomes);
      } else thread = this.execute(instruction, thread);
      if (thread && waiting.isBehind(thread.at) && code.meetings.has(thread.at)) return waiting.add(thread);
    }
  }

  private resume(thread: Where, slot: number, outcomes: readonly Outcome[]): Where | undefined {
    const [first, ...others] = outcomes.map(({ state, value }, i): Where => {
      const locals = i < outcomes.length - 1 ? thread.locals.slice() : thread.locals;
      const outcome = outcomes.length > 1 ? `${thread.at} ${i}` : thread.outcome;
      locals[slot] = value;
      return { ...thread, state, locals, outcome, at: thread.at + 1 };
    });
    for (const other of others) this.waiting.add(other);
    return first;
  }

  private execute({ operation, loop }: Instruction, thread: Where): Where | undefined {
    const { machine } = this;
    const valueOf = (term: Parameters<typeof evaluate>[0]): Value => evaluate(term, thread, machine);
    thread.at++;
    switch (operation.op) {
      case "set":
        thread.locals[operation.slot] = valueOf(operation.value);
        break;
      case "store":
        store(
          machine,
          thread,
          valueOf(operation.place.address),
          operation.place,
          valueOf(operation.value),
          operation.span,
        );
        break;
      case "fill":
        fill(machine, thread, valueOf(operation.address), operation.size, operation.zero);
        break;
      case "copy":
        copy(machine, thread, valueOf(operation.to), valueOf(operation.from), operation.size, operation.span);
        break;
      case "unseen":
        unseen(machine, thread, operation.operands.map(valueOf), operation.span, operation.reason);
        break;
      case "jump":
        return this.goTo(operation.to.at, thread, loop);
      case "branch":
        return this.branch(operation, thread, loop);
      case "enter":
        return this.enter(operation.loop, thread);
      case "repeat":
        return this.repeat(operation.loop, thread);
      case "return":
        this.finish(this.goTo(Infinity, thread, loop), operation.value ? valueOf(operation.value) : ANY);
        return undefined;
    }
    return thread;
  }

  private goTo(at: number, thread: Where, from: Loop | undefined): Where {
    for (let loop = from; loop && (at < loop.head.at || at >= loop.exit.at); loop = loop.outer) {
      const run = this.loops.get(loop);
      if (run) run.hasBeenLeft = true;
    }
    thread.at = at;
    return thread;
  }

  private branch(branch: Branch, thread: Where, loop: Loop | undefined): Where {
    const { machine } = this;
    const value = evaluate(branch.condition, thread, machine);
    const reading = value.kind === "bits" ? value.notes?.reading : undefined;
    if (reading) machine.test(reading);
    const run = loop && this.loops.get(loop);
    const decided = run ? run.decide(branch, value, thread) : truthOf(value);
    const take = (truth: boolean, taker: Where): Where => {
      if (truthOf(value) !== truth)
        assume(branch.condition, truth, taker, machine, !!reading && truth === branch.leaves);
      return this.goTo((truth ? branch.yes : branch.no).at, taker, loop);
    };
    if (decided !== undefined) return take(decided, thread);
    const isYesFirst = branch.yes.at <= branch.no.at;
    this.waiting.add(take(!isYesFirst, copyThread(thread)));
    return take(isYesFirst, thread);
  }

  private enter(loop: Loop, thread: Where): Where | undefined {
    const earlier = this.loops.get(loop);
    if (earlier) this.machine.points.leave(earlier);
    thread.state.answer = undefined;
    const run = new LoopRun(loop, this.machine, thread, true);
    this.loops.set(loop, run);
    return this.machine.points.enter(run, thread) ? thread : undefined;
  }

  private repeat(loop: Loop, thread: Where): Where | undefined {
    for (const [inner, run] of this.loops) {
      if (inner === loop || inner.head.at < loop.head.at || inner.exit.at > loop.exit.at) continue;
      this.machine.points.leave(run);
      this.loops.delete(inner);
    }
    const run = this.loops.get(loop) ?? new LoopRun(loop, this.machine, thread, false);
    this.loops.set(loop, run);
    thread.state.answer = undefined;
    const next = run.repeat(thread);
    if (!next) this.machine.points.leave(run);
    return next && { ...next, at: loop.head.at };
  }

  private finish({ state, automatics }: Where, value: Value): void {
    const { outcomes } = this;
    for (const variable of automatics) state.drop(variable);
    const isAlike = (each: Outcome): boolean =>
      integerOf(each.value) === integerOf(value) ||
      (each.state.stores === state.stores && each.state.writes === state.writes);
    const same = outcomes.find(isAlike) ?? outcomes[MOST_OUTCOMES - 1];
    if (!same) return void outcomes.push({ state, value });
    same.state.absorb(state);
    same.value = join(same.value, value);
  }
}

/** Runs a function, and gives the ways in which it returns. It uses the state up. */
export function* invoke(
  machine: Machine,
  invocation: Invocation,
  state: State,
  actuals: readonly Value[],
): Work<Outcome[]> {
  const { code, home, caller, inInterrupt } = invocation;
  const frame = machine.trace.frame(code, caller, invocation.call, inInterrupt);
  const activation = new Activation(machine, code);
  const { automatics, number } = machine.push(code);
  const { writes } = machine;
  try {
    const locals = actuals.slice(0, code.parameters);
    yield* activation.run({ at: 0, state, locals, outcome: "", frame, home, automatics, invocation: number });
  } finally {
    machine.pop(code);
  }
  // Only a function that writes registers is ever asked about.
  if ((machine.writes > writes || frame.after) && !frame.isUnwatched)
    for (const outcome of activation.outcomes) frame.after = including(frame.after, outcome.state.registers);
  return activation.outcomes;
}

/** What holds whichever way it went. */
export function together([first, ...others]: readonly Outcome[]): Outcome[] {
  if (!first) return [];
  for (const { state, value } of others) {
    first.state.absorb(state);
    first.value = join(first.value, value);
  }
  return [first];
}

export function finished<T>(work: Work<T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}
