import type { BitRange } from "../../../svd/model";
import type { Range } from "../../c/lines";
import type { Value, ValueOf } from "../../c/semantics/value";
import type { OwnedConstant, Register } from "../register";

/** The one description of an access, which every feature and rule reads. */

/** What is known of each bit of a value, beside the register's old value. A bit may be both `kept` and `runtime`. */
export interface Bits {
  readonly ones: bigint;
  readonly zeros: bigint;
  /** Carried over from the register. */
  readonly kept: bigint;
  /** Carried over and inverted. */
  readonly flipped: bigint;
  /** Depends on something that is not known until the program runs. */
  readonly runtime: bigint;
}

export type Sense =
  /** Its ones are written. */
  | "set"
  /** `& ~it`, on the register's old value. */
  | "clear"
  /** `& it`, on the register's old value. */
  | "keep"
  | "toggle"
  /** `& it`, on a value on its way to the register. */
  | "limit"
  /** `& it`, on a value that was read. */
  | "test"
  | "compare"
  /** The amount of a shift. */
  | "shift";

/** A name, a number or a run-time value that meets a register. */
export interface Operand {
  readonly value: Value;
  /** The code in this function that leads to it: itself, or the name of a constant that it is part of. */
  readonly site: Value;
  readonly sense: Sense;
  /** Where its bit 0 lands in the register; unknown if a variable moves it. */
  readonly shift: number | undefined;
  /** Whether any shift lies between it and the register, even one of 0. */
  readonly moved: boolean;
  /** Under an odd number of `~`. */
  readonly inverted: boolean;
  /** The bits of the register that the masks beside it let through. */
  readonly limit: bigint | undefined;
  /** For the sense `shift`, the operation. */
  readonly operation?: ValueOf<"binary">;
  /** It is part of another operand: a macro that takes a value, or a number such as `1 << 3`. */
  readonly within?: Operand;
  /** What the header's name for it means, in this register or another. */
  readonly named?: OwnedConstant;
}

export interface Access {
  readonly kind: "read" | "write" | "modify";
  readonly register: Register;
  /** A bit-field, a byte or a bit-band alias reaches only these bits. */
  readonly part: BitRange | undefined;
  /**
   * How it is reached. An `alias` is an address at which a write sets, clears or toggles bits. A `copy` is a variable
   * that holds the register's value or has its layout.
   */
  readonly via: "lvalue" | "alias" | "call" | "table" | "copy";
  /** The lvalue, or the argument that names the register. */
  readonly place: Value;
  /** The assignment or the call; for a read, the widest expression that still has the register's bits. */
  readonly node: Value;
  /** Where the user wrote the register's name, or the macro that hides it. */
  readonly range: Range;
  /** The value on the right of the assignment, or the argument. */
  readonly value: Value | undefined;
  /** What a write leaves in the register. */
  readonly bits: Bits | undefined;
  /** The bits that a read goes on to look at, where it masks the others off. */
  readonly tested: bigint | undefined;
  readonly operands: readonly Operand[];
  /** Every constant expression on the way to the operands, such as `A | B`, and those themselves; outermost first. */
  readonly terms: readonly Operand[];
  /** It is some register, but which one is a guess. */
  readonly guessed: boolean;
  /** It lies in code that cannot run, or in a statement that is unfinished. */
  readonly doubtful: boolean;
  /** A false `#if` leaves it out. */
  readonly outsideBuild?: boolean;
}
