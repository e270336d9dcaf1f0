import type { ChipRegister } from "../chip/chip";
import { compile } from "../code/compile";
import type { Variable } from "../code/model";
import type { Interrupt, Vectors } from "../link/vectors";
import { ANY, bits, join, widen, type Bits, type Value } from "../values/value";
import type { Cell, Extent } from "./contents";
import type { Machine, Where } from "./machine";
import { blurred } from "./registers";
import { invoke, type Work } from "./run";
import type { State } from "./state";
import type { Write } from "./trace";

/**
 * What enabled interrupts do to the program. A handler is run on a copy of the state, and whatever it writes may from
 * then on hold that value at any time. It is run again when something that it read has changed.
 */

export interface Enabled {
  readonly interrupt: Interrupt;
  /** The first write that surely enabled it. */
  by: Write | undefined;
}

/** Something that handlers read. */
interface Watch {
  readers: bigint;
  changes: number;
}

interface CellWatch extends Watch, Extent {
  /** The handlers that take it as unknown. */
  blind: bigint;
  /** The pointers that it has held, and the handlers that have been run for all of them. */
  pointers?: Value;
  covered: bigint;
}

/** Once something has changed this often, handlers take it as unknown, so that they need not be run again for it. */
const MOST_CHANGES = 4;
/** One that has taken this many steps does so at the first change. */
const COSTLY = 15_000;

export class Interrupts {
  readonly all: Enabled[] = [];
  /** The bit of the handler that is being run. */
  private running = 0n;
  private costly = 0n;
  private readonly spent: number[] = [];
  private effects: ((state: State) => void)[] = [];
  private readonly cells = new Map<Variable, CellWatch[]>();
  private readonly registers = new Map<ChipRegister, Watch & { restless: bigint }>();

  constructor(
    private readonly machine: Machine,
    private readonly vectors: Vectors | undefined,
  ) {}

  /** Enables those whose enable bit is not known. */
  start(state: State): void {
    for (const interrupt of this.vectors?.ungated() ?? []) this.turnOn(state, interrupt);
  }

  /** After a write, which may have enabled some. */
  enable(state: State, register: ChipRegister, access: Write): void {
    const { value, unknown } = state.registers.cell(register).held;
    for (const interrupt of this.vectors?.enabledBy(register, (value | unknown) & access.given) ?? []) {
      const enabled = this.turnOn(state, interrupt);
      if (interrupt.enable && state.registers.read(interrupt.enable)) enabled.by ??= access;
      if (this.running) this.effects.push((outer) => this.turnOn(outer, interrupt));
    }
  }

  /** What a read of a register gives. */
  seen(register: ChipRegister, value: Bits): Bits {
    if (!this.running) return value;
    const watch = this.registers.get(register) ?? { readers: 0n, changes: 0, restless: 0n };
    watch.readers |= this.running;
    this.registers.set(register, watch);
    return blurred(value, watch.restless);
  }

  loaded(variable: Variable, start: number, end: number, value: Value, isPointer = false): Value {
    if (!this.running || variable.constant || this.machine.isHandlers(variable)) return value;
    const watches = this.cells.get(variable) ?? [];
    let watch = watches.find((each) => each.start === start && each.end === end);
    if (!watch)
      this.cells.set(variable, [...watches, (watch = { start, end, readers: 0n, blind: 0n, covered: 0n, changes: 0 })]);
    const patience = (this.running & this.costly) === 0n ? MOST_CHANGES : 0;
    // A handler that lost a pointer would write anywhere, so it takes that as any that it has been.
    if (watch.changes > patience && (value.kind === "pointer" || watch.pointers)) {
      watch.readers |= this.running;
      const pointers = widen(watch.pointers ?? value, value);
      watch.covered = pointers === watch.pointers ? watch.covered | this.running : this.running;
      return (watch.pointers = pointers);
    }
    const isBlind = (watch.changes > patience || value === ANY) && !isPointer && value.kind !== "pointer";
    watch.readers = isBlind ? watch.readers & ~this.running : watch.readers | this.running;
    if (isBlind) watch.blind |= this.running;
    return isBlind ? bits(0n, -1n, value.kind === "bits" ? value.notes : undefined) : value;
  }

  wrote(state: State, register: ChipRegister, before: Bits, after: Bits, given: bigint): void {
    if (!this.running)
      return this.changed(state, register, (before.value ^ after.value) | (after.unknown & ~before.unknown));
    const [sets, clears] = [given & (after.value | after.unknown), given & ~after.value];
    this.effects.push((outer) => {
      const cell = outer.registers.cell(register);
      const news = (sets & ~cell.maySet) | (clears & ~cell.mayClear);
      if (news === 0n) return;
      outer.registers.set({ ...cell, maySet: cell.maySet | sets, mayClear: cell.mayClear | clears });
      this.changed(outer, register, news);
    });
  }

  stored(state: State, variable: Variable, cell: Cell, before?: Value): void {
    if (!this.running) {
      if (!before || join(before, cell.value) !== before) this.touched(state, variable, cell);
    } else if (!this.machine.isHandlers(variable)) {
      this.effects.push((outer) => outer.writable(variable).share(cell) && this.touched(outer, variable, cell));
    }
  }

  /** Handlers may now call code that they did not before. */
  renew(state: State): void {
    if (this.running) this.effects.push((outer) => this.renew(outer));
    else state.stale |= state.enabled;
  }

  forgetRegisters(state: State): void {
    state.registers.forget();
    if (this.running) this.effects.push((outer) => (outer.registers.isBeyondKnowing = true));
  }

  /** Runs the handlers for which something has changed, until nothing more does. */
  *catchUp({ state }: Pick<Where, "state">): Work<void> {
    if (this.running) return;
    const { machine } = this;
    while (state.stale !== 0n) {
      const index = this.all.findIndex((_, i) => (state.stale >> BigInt(i)) & 1n);
      const { definition, home } = this.all[index]?.interrupt.handler() ?? {};
      state.stale &= ~(1n << BigInt(index));
      if (!definition || !home || state.registers.isBeyondKnowing) continue;
      const own = state.copy();
      [own.stale, own.answer, this.running] = [0n, undefined, 1n << BigInt(index)];
      const [code, { steps }] = [compile(definition), machine];
      try {
        yield* machine.aside(
          invoke(machine, { code, home, caller: undefined, call: undefined, inInterrupt: true }, own, []),
        );
      } finally {
        this.running = 0n;
      }
      this.spent[index] = (this.spent[index] ?? 0) + machine.steps - steps;
      if (this.spent[index] > COSTLY) this.costly |= 1n << BigInt(index);
      for (const effect of this.effects.splice(0)) effect(state);
    }
  }

  private turnOn(state: State, interrupt: Interrupt): Enabled {
    let index = this.all.findIndex((each) => each.interrupt === interrupt);
    if (index < 0) index = this.all.push({ interrupt, by: undefined }) - 1;
    const bit = 1n << BigInt(index);
    if (!this.running) state.stale |= bit & ~state.enabled;
    state.enabled |= bit;
    return this.all[index] as Enabled;
  }

  private changed(state: State, register: ChipRegister, mask: bigint): void {
    const watch = this.registers.get(register);
    const news = mask & ~register.driven & ~(watch?.restless ?? 0n);
    if (!watch || news === 0n) return;
    if (++watch.changes > ((watch.readers & this.costly) === 0n ? MOST_CHANGES * 4 : MOST_CHANGES))
      watch.restless |= news;
    state.stale |= watch.readers & state.enabled;
  }

  private touched(state: State, variable: Variable, { start, end, value }: Cell): void {
    for (const watch of this.cells.get(variable) ?? []) {
      if (watch.end <= start || end <= watch.start) continue;
      watch.changes++;
      const covered = watch.pointers && join(watch.pointers, value) === watch.pointers ? watch.covered : 0n;
      const readers = value.kind === "pointer" ? watch.readers | watch.blind : watch.readers;
      state.stale |= readers & ~covered & state.enabled;
      // A handler that still depends on it says so when it is run again.
      if (watch.changes > MOST_CHANGES) watch.readers &= ~state.stale;
    }
  }
}
