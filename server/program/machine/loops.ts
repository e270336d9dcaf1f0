import type { Branch, Loop } from "../code/model";
import { bits, join, truthOf, widen, type Reading, type Value } from "../values/value";
import { LIMITS } from "../limits";
import { isVendors } from "../vendors";
import type { Machine, Where } from "./machine";
import { variableOf } from "./memory";
import { absorbThread, copyThread } from "./threads";

/** A loop settles by joins at first, which keep the bits that do not change. */
const JOINS_BEFORE_WIDENING = 2;
/** For a loop that may end at any turn, or that has once been too long. */
const FEW_TURNS = 16;
/** A loop that only counts is a delay once it is longer than any search through a word's bits. */
const LONGEST_SEARCH = 64;
const MOST_STEPS_IN_DELAY = 8000;

/** One run of a loop: whether to unroll it further, and whether it is a poll. */
export class LoopRun {
  hasBeenLeft = false;
  private turns = 0;
  private joins = 0;
  private spent = 0;
  /** The reads of registers before this turn. */
  private readsBefore: number;
  /** A state at its head from which it has been run. */
  private previous: Where | undefined;
  private readonly start: { readonly steps: number; readonly writes: number; readonly stores: number };
  /** In this turn, a test that might have ended it was decided by the program's own values. */
  private isCounted = false;
  private isDoubtful = false;
  private polls = false;
  private needsAnotherTurn = false;
  private hasBlamedHardware = false;
  /** For each test of a register that has kept it going, the last write to that register. */
  private readonly waits = new Map<string, number | undefined>();

  constructor(
    readonly loop: Loop,
    private readonly machine: Machine,
    entry: Where,
    isAtHead: boolean,
  ) {
    this.start = { steps: machine.steps, writes: machine.writes, stores: entry.state.stores };
    this.readsBefore = machine.reads;
    if (isAtHead) this.previous = copyThread(entry);
  }

  /** Which way a branch in the loop goes, if only one. */
  decide({ leaves, inTime }: Branch, value: Value, where: Where): boolean | undefined {
    const notes = value.kind === "bits" ? value.notes : undefined;
    // A count that was worked out from a register before the loop is no test of that register.
    const [reading, ticks] = [this.machine.reads > this.readsBefore ? notes?.reading : undefined, notes?.ticks];
    let truth = truthOf(value);
    if (leaves !== undefined && reading) {
      this.polls ||= !reading.asNumber;
      if (truth === !leaves && this.waitsOn(reading, where)) truth = undefined;
    }
    if (leaves !== undefined && truth !== undefined && (!reading || reading.asNumber)) this.isCounted = true;
    // A program's own loop that writes registers may well be meant to run out, but a driver only asks again.
    const onlyWaits = (): boolean => this.machine.writes === this.start.writes || isVendors(where.frame.code.unit.file);
    const isTimeOut = ticks && !reading && this.polls && onlyWaits();
    if (truth === undefined && isTimeOut && inTime !== undefined) return inTime;
    if (truth === undefined && leaves !== undefined) this.isDoubtful = true;
    return truth;
  }

  /** At the jump back. Gives the thread to go on with, or nothing if no further turn can show anything new. */
  repeat(thread: Where): Where | undefined {
    const { previous, isCounted, needsAnotherTurn } = this;
    this.isCounted = this.needsAnotherTurn = false;
    this.readsBefore = this.machine.reads;
    const unrolls = isCounted && this.joins === 0 && this.mayUnroll(thread);
    if (this.turns++ > 1 && unrolls) {
      this.previous = undefined;
      return thread;
    }
    const combine = this.joins < JOINS_BEFORE_WIDENING ? join : widen;
    const isNew = !previous || absorbThread(previous, thread, combine);
    if (!isNew && !needsAnotherTurn && !(isCounted && this.blameHardware(previous))) return undefined;
    if (!unrolls) this.joins++;
    const next = unrolls && isNew ? thread : (previous ?? thread);
    this.previous = copyThread(next);
    return next;
  }

  private mayUnroll({ state }: Where): boolean {
    const { machine, loop, start, turns } = this;
    const onlyCounts = state.stores === start.stores && machine.writes === start.writes;
    const spent = machine.steps - start.steps;
    if (onlyCounts && turns > LONGEST_SEARCH) machine.delays.set(loop, (machine.delays.get(loop) ?? 0) + spent / turns);
    if (onlyCounts && (machine.delays.get(loop) ?? 0) > MOST_STEPS_IN_DELAY) return false;
    const inAll = (machine.unrolled.get(loop) ?? 0) + spent - this.spent;
    machine.unrolled.set(loop, inAll);
    this.spent = spent;
    if (inAll > LIMITS.stepsPerLoopInAll) return false;
    const isShort = this.isDoubtful || this.polls || machine.longLoops.has(loop) || machine.isHurried;
    if (turns < (isShort ? FEW_TURNS : LIMITS.turns) && spent < LIMITS.stepsPerLoop && !machine.isSpent) return true;
    machine.longLoops.add(loop);
    if (onlyCounts && !this.polls) machine.delays.set(loop, Infinity);
    return false;
  }

  /** A program does not wait for bits that only it can change, so the hardware changes these. */
  private waitsOn({ address, mask }: Reading, { state }: Where): boolean {
    const key = `${address} ${mask}`;
    const lastWrite = this.machine.lastWrites.get(address);
    const register = this.machine.chip.at(address);
    if (this.waits.has(key) && this.waits.get(key) === lastWrite) {
      if (register) state.registers.blur(register, mask);
      state.answer = undefined;
      return true;
    }
    this.needsAnotherTurn ||= !this.waits.has(key);
    this.waits.set(key, lastWrite);
    return false;
  }

  /** Nor does it wait for a volatile variable that nothing changes. */
  private blameHardware({ state }: Where): boolean {
    const { target, size = 0 } = this.machine.lastVolatile ?? {};
    const variable = target && variableOf(target);
    if (this.hasBeenLeft || this.hasBlamedHardware || !variable || target.offset === undefined) return false;
    state
      .writable(variable)
      .share({ start: target.offset, end: target.offset + size, value: bits(0n, -1n, { ticks: true }) });
    return (this.hasBlamedHardware = true);
  }
}
