import type { Variable } from "../code/model";
import type { ChipRegister } from "../chip/chip";
import { join, joinBits, type Bits } from "../values/value";
import { Contents } from "./contents";
import type { Registers } from "./registers";
import { Table } from "./table";

/** Which variables that have no entry are unknown, rather than as the program's image has them. */
export const Forgotten = { none: 0, globals: 1, statics: 2 } as const;

/** What the states of one run share. */
export interface Image {
  indexOf(variable: Variable): number;
  /** Where to note the variables that are read or written, if anywhere. */
  readonly used: Set<Variable> | undefined;
  /** What a variable holds before the program has written it. */
  initial(variable: Variable): Contents;
}

/** The registers and the memory on one path through the program. */
export class State {
  forgotten: number = Forgotten.none;
  /** One bit for each interrupt that is enabled, and for each whose handler has to be run again. */
  enabled = 0n;
  stale = 0n;
  /** How many stores to registers, and to memory outside the running function, lie on the path. */
  writes = 0;
  stores = 0;
  /** What the last poll found in bits that the hardware drives. */
  answer: { readonly register: ChipRegister; readonly value: Bits } | undefined;

  constructor(
    readonly registers: Registers,
    private readonly image: Image,
    private readonly memory = new Table<Contents>(),
  ) {}

  copy(): State {
    const { forgotten, enabled, stale, writes, stores, answer } = this;
    const copy = new State(this.registers.copy(), this.image, this.memory.copy());
    return Object.assign(copy, { forgotten, enabled, stale, writes, stores, answer });
  }

  contents(variable: Variable): Contents {
    this.image.used?.add(variable);
    if (this.registers.isBeyondKnowing && this.mayForget(variable, Forgotten.globals))
      return new Contents(variable, undefined);
    return (
      this.memory.get(this.image.indexOf(variable)) ??
      (this.mayForget(variable, this.forgotten) ? new Contents(variable, undefined) : this.image.initial(variable))
    );
  }

  writable(variable: Variable): Contents {
    const found = this.contents(variable);
    if (found.owner === this.memory.owner) return found;
    const own = found.copy(this.memory.owner);
    this.memory.set(this.image.indexOf(variable), own);
    return own;
  }

  /** Whether the variable has been written, and has not ended with its function. */
  has(variable: Variable): boolean {
    return !!this.memory.get(this.image.indexOf(variable));
  }

  drop(variable: Variable): void {
    if (this.has(variable)) this.memory.set(this.image.indexOf(variable), undefined);
  }

  /** Gives the variables that have to be made unknown for it. */
  forget(level: number): Variable[] {
    const written = this.memory.values().map(({ variable }) => variable);
    this.forgotten = Math.max(this.forgotten, level);
    return written.filter((variable) => this.mayForget(variable, level));
  }

  /** Takes in what another path leaves. Gives whether that changed what is known. */
  absorb(other: State, combine = join): boolean {
    let changed = this.registers.absorb(other.registers);
    this.memory.differences(other.memory, (index, own, others) => {
      const { variable } = (own ?? others) as Contents;
      const before = this.contents(variable);
      const after = before.joined(other.contents(variable), combine, this.memory.owner);
      changed ||= after !== before;
      if (after !== own) this.memory.set(index, after);
    });
    changed ||=
      other.forgotten > this.forgotten || (other.enabled & ~this.enabled) !== 0n || (other.stale & ~this.stale) !== 0n;
    this.forgotten = Math.max(this.forgotten, other.forgotten);
    this.enabled |= other.enabled;
    this.stale |= other.stale;
    this.writes = Math.max(this.writes, other.writes);
    this.stores = Math.max(this.stores, other.stores);
    const [a, b] = [this.answer, other.answer];
    this.answer = a && a.register === b?.register ? { ...a, value: joinBits(a.value, b.value) } : undefined;
    return changed;
  }

  /** Whether what holds here holds of the other too, in the registers and in these variables. */
  covers(other: State, variables: Iterable<Variable>): boolean {
    if (other.forgotten !== this.forgotten || other.enabled !== this.enabled || other.stale !== this.stale)
      return false;
    for (const variable of variables) {
      const [own, others] = [this.contents(variable), other.contents(variable)];
      if (own !== others && own.joined(others, join, {}) !== own) return false;
    }
    return this.registers.covers(other.registers);
  }

  /** Makes the changes that lead from one state to another. */
  replay(before: State, after: State): void {
    before.memory.differences(after.memory, (index, _, contents) => this.memory.set(index, contents));
    this.registers.replay(before.registers, after.registers);
    this.enabled |= after.enabled;
    this.stale |= after.stale;
    this.writes += after.writes - before.writes;
    this.stores += after.stores - before.stores;
    this.answer = after.answer;
  }

  private mayForget({ storage, constant }: Variable, level: number): boolean {
    return (
      !constant &&
      level >= (storage === "global" ? Forgotten.globals : storage === "static" ? Forgotten.statics : Infinity)
    );
  }
}
