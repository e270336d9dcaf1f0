import { addTo } from "../../../base/lists";
import type { Range } from "../../c/lines";
import { writtenRangeOf, type Span } from "../../c/preprocess/origin";
import type { Behaviour } from "../chip/behaviour";
import type { ChipRegister } from "../chip/chip";
import type { NamedBit } from "../chip/description";
import type { Code } from "../code/model";
import { joinBits, type Bits } from "../values/value";
import { isVendors } from "../vendors";
import type { Registers } from "./registers";

/** What a run saw. Each record holds what is true of every time that one chain of calls came to its place. */

/** A function, as one chain of calls reaches it. */
export interface Frame {
  readonly code: Code;
  readonly caller: Frame | undefined;
  /** The call in the caller. */
  readonly call: Span | undefined;
  readonly inInterrupt: boolean;
  /** No state is kept for it. A vendor's handlers are run often, are vast, and raise no findings. */
  readonly isUnwatched: boolean;
  readonly callees: Map<Span | undefined, Frame[]>;
  readonly accesses: Map<Span, Access[]>;
  /** The registers when it returns, if it does. */
  after: Registers | undefined;
}

/** Why the chip ignores a write. */
export type Obstacle =
  | { readonly kind: "clock"; readonly gate: NamedBit }
  | { readonly kind: "lock"; readonly lock: Behaviour["locks"][number] };

/** One of the first times that a write was made. */
export interface Visit {
  /** Which run of its function made it. */
  readonly invocation: number;
  readonly order: number;
  readonly before: Bits;
  readonly kept: bigint;
}

interface Seen {
  readonly frame: Frame;
  readonly span: Span;
  readonly register: ChipRegister;
  /** The code names the register itself, and not through a pointer that it was given. */
  readonly isDirect: boolean;
  /** What is written, or read. */
  value: Bits;
  obstacle: Obstacle | undefined;
}

export interface Read extends Seen {
  readonly kind: "read";
  /** Of its first time, among all accesses. */
  readonly order: number;
}

export interface Write extends Seen {
  readonly kind: "write";
  readonly order: number;
  readonly before: Registers;
  /** Absent only while the first write is under way. */
  after: Registers | undefined;
  /** The bits that it does not give back as it read them. */
  given: bigint;
  readonly visits: Visit[];
}

export type Access = Read | Write;

export interface Unknown {
  readonly range: Range;
  readonly reason: string;
}

const MOST_VISITS = 16;

export function chainOf(frame: Frame): Frame[] {
  return frame.caller ? [...chainOf(frame.caller), frame] : [frame];
}

/** What holds of the states so far and of one more. */
export function including(known: Registers | undefined, registers: Registers): Registers {
  known?.absorb(registers);
  return known ?? registers.copy();
}

export class Trace {
  readonly roots: Frame[] = [];
  readonly frames: Frame[] = [];
  readonly accesses: Access[] = [];
  readonly writes: Write[] = [];
  /** The bits of each register that some condition looks at. */
  readonly tested = new Map<bigint, bigint>();
  private readonly reasons = new Map<string, Unknown>();
  private count = 0;

  get unknowns(): Unknown[] {
    return [...this.reasons.values()];
  }

  frame(code: Code, caller: Frame | undefined, call: Span | undefined, inInterrupt: boolean): Frame {
    const siblings = caller ? (caller.callees.get(call) ?? []) : this.roots;
    const known = siblings.find((each) => each.code === code);
    if (known) return known;
    const isUnwatched = inInterrupt && isVendors(code.unit.file);
    const frame: Frame = {
      code,
      caller,
      call,
      inInterrupt,
      isUnwatched,
      callees: new Map(),
      accesses: new Map(),
      after: undefined,
    };
    siblings.push(frame);
    caller?.callees.set(call, siblings);
    this.frames.push(frame);
    return frame;
  }

  read(seen: Seen): void {
    if (!seen.frame.isUnwatched && !this.again(seen, "read")) this.add({ ...seen, kind: "read", order: this.count++ });
  }

  /** Before the registers change. */
  write(seen: Seen, given: bigint, registers: Registers, invocation: number): Write {
    const order = this.count++;
    if (seen.frame.isUnwatched)
      return { ...seen, kind: "write", order, before: registers, after: undefined, given, visits: [] };
    const known = this.again(seen, "write") as Write | undefined;
    const access = known ?? {
      ...seen,
      kind: "write",
      order,
      before: registers.copy(),
      after: undefined,
      given,
      visits: [],
    };
    if (known) known.before.absorb(registers);
    else this.add(access);
    access.given |= given;
    const { register } = seen;
    if (access.visits.length < MOST_VISITS)
      access.visits.push({ invocation, order, before: registers.cell(register).held, kept: register.all & ~given });
    return access;
  }

  unknown(span: Span, reason: string): void {
    const range = writtenRangeOf(span);
    const key = `${range.source.path} ${range.start} ${reason}`;
    if (!this.reasons.has(key)) this.reasons.set(key, { range, reason });
  }

  private again({ frame, span, register, value, obstacle }: Seen, kind: Access["kind"]): Access | undefined {
    const known = frame.accesses.get(span)?.find((each) => each.register === register && each.kind === kind);
    if (!known) return undefined;
    known.value = joinBits(known.value, value);
    if (known.obstacle?.kind !== obstacle?.kind) known.obstacle = undefined;
    return known;
  }

  private add(access: Access): void {
    addTo(access.frame.accesses, access.span, access);
    this.accesses.push(access);
    if (access.kind === "write") this.writes.push(access);
  }
}
