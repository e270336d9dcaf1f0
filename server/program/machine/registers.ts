import { allOnes, bitLength, maskOf } from "../../../svd/bits";
import type { Chip, ChipRegister } from "../chip/chip";
import type { Location, Reader } from "../families/family";
import { calculate } from "../families/formula";
import { bits, joinBits, ZERO, type Bits } from "../values/value";
import { Table } from "./table";
import type { Write } from "./trace";

export interface RegisterCell {
  readonly register: ChipRegister;
  /** What the program has left in it. */
  readonly held: Bits;
  /** The bits that an interrupt may set, and may clear, at any time. */
  readonly maySet: bigint;
  readonly mayClear: bigint;
  /** The bits to which the program has given a value, and its writes, the last one last. */
  readonly written: bigint;
  readonly writes: readonly Write[];
}

/** A register keeps the places of this many writes. */
export const MOST_WRITES = 64;

export function withBits(value: Bits, mask: bigint, from: Bits): Bits {
  return bits((value.value & ~mask) | (from.value & mask), (value.unknown & ~mask) | (from.unknown & mask));
}

export function blurred(value: Bits, mask: bigint): Bits {
  return (mask & ~value.unknown) === 0n ? value : bits(value.value, value.unknown | mask);
}

function historyOf(a: RegisterCell, b: RegisterCell): Pick<RegisterCell, "written" | "writes"> {
  const further = a.writes === b.writes ? [] : b.writes.filter((each) => !a.writes.includes(each));
  return {
    written: a.written | b.written,
    writes: further.length > 0 ? [...a.writes, ...further].slice(-MOST_WRITES) : a.writes,
  };
}

/** What all of the chip's registers hold at one point of the program. */
export class Registers {
  constructor(
    readonly chip: Chip,
    private table = new Table<RegisterCell>(),
    /** Those that have no cell are not known, rather than as they were at reset. */
    private isForgotten = false,
    /** An interrupt may run code that cannot be seen. */
    public isBeyondKnowing = false,
  ) {}

  copy(): Registers {
    return new Registers(this.chip, this.table.copy(), this.isForgotten, this.isBeyondKnowing);
  }

  cell(register: ChipRegister): RegisterCell {
    const held = this.isForgotten ? bits(0n, register.all) : register.reset;
    return this.table.get(register.index) ?? { register, held, maySet: 0n, mayClear: 0n, written: 0n, writes: [] };
  }

  set(cell: RegisterCell): void {
    this.table.set(cell.register.index, cell);
  }

  /** Those that the program has written, by address. */
  written(): RegisterCell[] {
    return this.table
      .values()
      .filter(({ writes }) => writes.length > 0)
      .sort((a, b) => Number(a.register.address - b.register.address));
  }

  blur(register: ChipRegister, mask: bigint): void {
    const cell = this.cell(register);
    const held = blurred(cell.held, mask & register.all);
    if (held !== cell.held) this.set({ ...cell, held });
  }

  forget(): void {
    this.isForgotten = true;
    for (const { register } of this.table.values()) this.blur(register, register.all);
  }

  /** What a read would give. */
  peek(register: ChipRegister): Bits {
    if (this.isBeyondKnowing || this.chip.lent?.test(register.peripheral)) return bits(0n, register.all);
    const own = this.settled(register);
    let value = blurred(own, register.driven | (own.value & register.selfClearing));
    for (const link of register.reloads) {
      const start = this.bitsAt(link.other, (each) => this.settled(each));
      const above = maskOf(link) & ~allOnes(bitLength(start.value | start.unknown | own.value | own.unknown));
      value = withBits(value, above, ZERO);
    }
    for (const { mask, formula } of register.drivenWhile) {
      const names = register.unit?.names(
        (location) => exactly(this.bitsAt(location, (each) => this.settled(each))),
        undefined,
      );
      // Where that is not known either, the program's own word stands.
      if (names && calculate(formula, names)) value = blurred(value, mask);
    }
    for (const link of register.follows) {
      const source = this.bitsAt(link.other, (each) => this.settled(each));
      value = withBits(value, maskOf(link), bits(source.value << BigInt(link.lsb), source.unknown << BigInt(link.lsb)));
    }
    return register.constant === 0n ? value : withBits(value, register.constant, bits(register.constantValue, 0n));
  }

  /** Bits that may lie in several registers. */
  bitsAt({ address, lsb, width }: Location, read = (register: ChipRegister): Bits => this.peek(register)): Bits {
    let [value, unknown] = [0n, 0n];
    for (let byte = lsb >> 3; byte * 8 < lsb + width;) {
      const register = this.chip.at(address + BigInt(byte));
      const start = register ? Number(register.address - address) : byte;
      const part = register ? read(register) : bits(0n, 0xffn);
      value |= part.value << BigInt(start * 8);
      unknown |= part.unknown << BigInt(start * 8);
      byte = start + Math.ceil((register?.size ?? 8) / 8);
    }
    return bits((value >> BigInt(lsb)) & allOnes(width), (unknown >> BigInt(lsb)) & allOnes(width));
  }

  readonly read: Reader = (location) => exactly(this.bitsAt(location));

  /** Visits the registers whose cells may differ. */
  differences(other: Registers, visit: (own: RegisterCell, others: RegisterCell) => void): void {
    this.table.differences(other.table, (_, own, others) => {
      const { register } = (own ?? others) as RegisterCell;
      visit(own ?? this.cell(register), others ?? other.cell(register));
    });
  }

  covers(other: Registers): boolean {
    let covers = other.isForgotten === this.isForgotten && other.isBeyondKnowing === this.isBeyondKnowing;
    this.differences(other, (a, b) => {
      const held = blurred(a.held, a.register.driven);
      covers &&= joinBits(held, b.held) === held && a.maySet === b.maySet && a.mayClear === b.mayClear;
    });
    return covers;
  }

  /** Makes the changes that lead from one state to another. */
  replay(before: Registers, after: Registers): void {
    before.differences(after, (_, cell) => this.set({ ...cell, ...historyOf(this.cell(cell.register), cell) }));
  }

  /** Takes in what another path leaves. Gives whether that changed what is known. */
  absorb(other: Registers): boolean {
    let changed = (other.isForgotten && !this.isForgotten) || (other.isBeyondKnowing && !this.isBeyondKnowing);
    this.differences(other, (a, b) => {
      const held = joinBits(a.held, b.held);
      const [maySet, mayClear] = [a.maySet | b.maySet, a.mayClear | b.mayClear];
      const { written, writes } = historyOf(a, b);
      const differs = held !== a.held || maySet !== a.maySet || mayClear !== a.mayClear;
      changed ||= differs;
      if (differs || writes !== a.writes || other.isForgotten !== this.isForgotten)
        this.set({ register: a.register, held, maySet, mayClear, written, writes });
    });
    this.isForgotten ||= other.isForgotten;
    this.isBeyondKnowing ||= other.isBeyondKnowing;
    return changed;
  }

  /** What the program and its interrupts leave in it. */
  private settled(register: ChipRegister): Bits {
    const { held, maySet, mayClear } = this.cell(register);
    return blurred(held, (maySet & ~held.value) | (mayClear & held.value));
  }
}

function exactly({ value, unknown }: Bits): bigint | undefined {
  return unknown === 0n ? value : undefined;
}
