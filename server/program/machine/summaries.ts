import { countBits } from "../../../svd/bits";
import { RAM } from "../../registers/names/spellings";
import type { Code, Variable } from "../code/model";
import { join, widen, type Value } from "../values/value";
import type { Machine } from "./machine";
import type { Registers } from "./registers";
import type { Outcome, Work } from "./run";
import type { State } from "./state";

/**
 * Set-up often sends thousands of bytes to a display, each through the same functions. Once a function has shown that
 * it only passes data on, it is run for any data, and what that did stands for every later call that it covers.
 */

interface Summary {
  /** The run of a handler that it was made in. What a handler writes is noted anew in each. */
  readonly context: object | undefined;
  readonly before: State;
  readonly actuals: readonly Value[];
  /** The variables that it read or wrote. */
  readonly used: ReadonlySet<Variable>;
  readonly outcomes: readonly Outcome[];
  readonly writes: number;
  readonly tests: number;
}

interface History {
  calls: number;
  steps: number;
  writesRegisters: boolean;
  /** How many calls in a row have changed no bit of a register that earlier ones had not. */
  quietCalls: number;
  readonly changed: Map<number, bigint>;
  actuals: readonly Value[];
  readonly summaries: Summary[];
}

const QUIET_CALLS = 4;
/** What a function has to cost in all before it is summed up. One that writes no register may be working out a setting. */
const STEPS_WITH_WRITES = 4000;
const STEPS_WITHOUT = 30_000;
const STEPS_IN_ANY_CASE = 100_000;
/** A shorter function is run about as fast as its summary is tried. */
const LEAST_STEPS_EACH = 30;
/** To pass data on moves a few pins at most. */
const MOST_MOVING_BITS = 12;
const MOST_SUMMARIES = 4;

/** A larger number may be the address of a register. */
function isDatum(value: Value | undefined): value is Value {
  return (
    value?.kind === "real" || (value?.kind === "bits" && value.value < RAM.end && (value.notes?.near ?? 0n) < RAM.end)
  );
}

function covers(wide: Value | undefined, narrow: Value): boolean {
  return !!wide && isDatum(wide) === isDatum(narrow) && join(wide, narrow) === wide;
}

export class Summaries {
  private readonly histories = new Map<Code, History>();

  constructor(private readonly machine: Machine) {}

  *call(
    code: Code,
    state: State,
    actuals: readonly Value[],
    run: (given: readonly Value[]) => Work<Outcome[]>,
  ): Work<Outcome[]> {
    const { machine } = this;
    const history = this.histories.get(code) ?? {
      calls: 0,
      steps: 0,
      writesRegisters: false,
      quietCalls: 0,
      changed: new Map(),
      actuals,
      summaries: [],
    };
    this.histories.set(code, history);
    const isCostly = history.steps > (history.writesRegisters ? STEPS_WITH_WRITES : STEPS_WITHOUT);
    const isRuinous = history.steps > STEPS_IN_ANY_CASE && history.calls > QUIET_CALLS;
    if (
      ((isCostly && history.quietCalls >= QUIET_CALLS) || isRuinous) &&
      history.steps > history.calls * LEAST_STEPS_EACH
    ) {
      state.answer = undefined;
      const known = history.summaries.find((summary) => this.fits(summary, state, actuals));
      return known ? this.replay(known, state) : yield* this.record(history, state, actuals, run);
    }
    const { steps, writes } = machine;
    const before = history.steps > STEPS_WITH_WRITES / QUIET_CALLS ? state.registers.copy() : undefined;
    const outcomes = yield* run(actuals);
    history.calls++;
    history.steps += machine.steps - steps;
    history.writesRegisters ||= machine.writes > writes;
    history.actuals = actuals;
    if (before) history.quietCalls = this.isQuiet(history, before, outcomes) ? history.quietCalls + 1 : 0;
    return outcomes;
  }

  private isQuiet({ changed }: History, before: Registers, outcomes: readonly Outcome[]): boolean {
    let isNew = false;
    for (const { state } of outcomes) {
      before.differences(state.registers, (a, b) => {
        const { index, driven, constant } = a.register;
        const moved = ((a.held.value ^ b.held.value) | (a.held.unknown ^ b.held.unknown)) & ~driven & ~constant;
        const all = (changed.get(index) ?? 0n) | moved;
        isNew ||= all !== (changed.get(index) ?? 0n);
        changed.set(index, all);
      });
    }
    if ([...changed.values()].reduce((sum, mask) => sum + countBits(mask), 0) > MOST_MOVING_BITS) changed.clear();
    return !isNew;
  }

  private fits({ context, before, actuals: wide, used }: Summary, state: State, actuals: readonly Value[]): boolean {
    if (context !== this.machine.handlersOwn) return false;
    this.machine.steps += 1 + (used.size >> 1);
    return actuals.every((each, i) => covers(wide[i], each)) && before.covers(state, used);
  }

  private *record(
    history: History,
    state: State,
    actuals: readonly Value[],
    run: (given: readonly Value[]) => Work<Outcome[]>,
  ): Work<Outcome[]> {
    const { machine } = this;
    const given = actuals.map((actual, i) => {
      const earlier = history.actuals[i];
      return isDatum(earlier) && isDatum(actual) ? widen(earlier, actual) : actual;
    });
    const { writes, tests, used: outer } = machine;
    const [before, used, watches] = [state.copy(), new Set<Variable>(), machine.points.watches];
    machine.used = used;
    let outcomes: Outcome[];
    try {
      outcomes = yield* run((history.actuals = given));
    } finally {
      machine.used = outer;
      for (const variable of used) outer?.add(variable);
    }
    // What the line that is asked about sees has to come from every call.
    if (machine.points.watches !== watches || outcomes.some((each) => each.state.forgotten !== before.forgotten))
      return outcomes;
    const kept = outcomes.map(({ state: after, value }) => ({ state: after.copy(), value }));
    history.summaries.unshift({
      context: machine.handlersOwn,
      before,
      actuals: given,
      used,
      outcomes: kept,
      writes: machine.writes - writes,
      tests: machine.tests - tests,
    });
    history.summaries.length = Math.min(history.summaries.length, MOST_SUMMARIES);
    return outcomes;
  }

  private replay({ before, outcomes, writes, tests }: Summary, state: State): Outcome[] {
    this.machine.writes += writes;
    this.machine.tests += tests;
    this.machine.reads += tests;
    return outcomes.map(({ state: after, value }, i) => {
      const own = i < outcomes.length - 1 ? state.copy() : state;
      own.replay(before, after);
      return { state: own, value };
    });
  }
}
