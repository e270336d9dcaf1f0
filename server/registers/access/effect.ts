import { allOnes } from "../../../svd/bits";
import type { Value } from "../../c/semantics/value";
import type { Bits } from "./model";

/** Follows each bit through C's operators. */

const ALL = allOnes(64);
const NONE: Bits = { ones: 0n, zeros: 0n, kept: 0n, flipped: 0n, runtime: 0n };
const TRUTH: Bits = { ...NONE, runtime: 1n, zeros: ALL - 1n };

export function constantBits(value: bigint): Bits {
  return { ...NONE, ones: value & ALL, zeros: ~value & ALL };
}

export function oldBits(mask = ALL): Bits {
  return { ...NONE, kept: mask, zeros: ALL & ~mask };
}

function unknownBits({ type }: Value): Bits {
  const mask = type.kind === "integer" && !type.signed ? allOnes(type.boolean ? 1 : type.size * 8) : ALL;
  return { ...NONE, runtime: mask, zeros: ALL & ~mask };
}

function settled(ones: bigint, zeros: bigint, a: Bits, b: Bits): Bits {
  const open = ~(ones | zeros);
  return {
    ones,
    zeros,
    kept: (a.kept | b.kept) & open,
    flipped: (a.flipped | b.flipped) & open,
    runtime: (a.runtime | b.runtime) & open,
  };
}

export function or(a: Bits, b: Bits): Bits {
  return settled(a.ones | b.ones, a.zeros & b.zeros, a, b);
}

export function and(a: Bits, b: Bits): Bits {
  return settled(a.ones & b.ones, a.zeros | b.zeros, a, b);
}

export function not({ ones, zeros, kept, flipped, runtime }: Bits): Bits {
  return { ones: zeros, zeros: ones, kept: flipped, flipped: kept, runtime };
}

export function xor(a: Bits, b: Bits): Bits {
  const both = (a.kept | a.flipped) & (b.kept | b.flipped);
  const carried = (from: Bits, by: Bits): [bigint, bigint] => [
    (from.kept & ~by.ones) | (from.flipped & by.ones),
    (from.kept & by.ones) | (from.flipped & ~by.ones),
  ];
  const [[keptA, flippedA], [keptB, flippedB]] = [carried(a, b), carried(b, a)];
  return {
    ones: (a.ones & b.zeros) | (a.zeros & b.ones),
    zeros: (a.zeros & b.zeros) | (a.ones & b.ones),
    kept: (keptA | keptB) & ~both,
    flipped: (flippedA | flippedB) & ~both,
    runtime: a.runtime | b.runtime | both,
  };
}

/** Moves bits up, or down for a negative amount. Moved bits of the old value are no longer kept where they were. */
export function shifted(bits: Bits, amount: number): Bits {
  if (amount === 0) return bits;
  const move = (mask: bigint): bigint => (mask << BigInt(amount)) & ALL;
  // Moving down brings in copies of the top bit.
  const extended = (mask: bigint): bigint => move(BigInt.asIntN(64, mask));
  const [ones, runtime] = [extended(bits.ones), extended(bits.kept | bits.flipped | bits.runtime)];
  return { ...NONE, ones, runtime, zeros: ALL & ~(ones | runtime) };
}

export function either(options: readonly Bits[]): Bits {
  return options.reduce((a, b) => {
    const differing = (a.ones ^ b.ones) | (a.zeros ^ b.zeros);
    const joined = settled(a.ones & b.ones, a.zeros & b.zeros, a, b);
    return { ...joined, runtime: joined.runtime | differing };
  });
}

/** The value in a narrower unsigned type; a signed one spreads its top bit, which is left unknown. */
function fitted(bits: Bits, { type }: Value): Bits {
  if (type.kind !== "integer") return bits;
  if (type.boolean) return (bits.zeros | 1n) === ALL ? bits : TRUTH;
  const low = allOnes(type.size * 8);
  const cut = and(bits, constantBits(low));
  const isNegative = type.signed && (bits.zeros & ((low + 1n) >> 1n)) === 0n;
  return isNegative ? { ...cut, zeros: cut.zeros & low, runtime: cut.runtime | (ALL & ~low) } : cut;
}

/** `old` gives the bits of a value that is the register itself. */
export function bitsOf(
  value: Value,
  old: (value: Value) => Bits | undefined = () => undefined,
  known = new Map<Value, Bits>(),
): Bits {
  const inner = (operand: Value): Bits => bitsOf(operand, old, known);
  const compute = (): Bits => {
    if (value.constant !== undefined) return constantBits(value.constant);
    const own = old(value);
    if (own) return own;
    switch (value.kind) {
      case "cast":
        return inner(value.operand);
      case "assign":
        return inner(value.stored);
      case "unary":
        return value.operator === "~" ? not(inner(value.operand)) : value.operator === "!" ? TRUTH : unknownBits(value);
      case "binary":
        return (
          operate(value.operator, inner(value.left), inner(value.right), value.right.constant) ?? unknownBits(value)
        );
      case "conditional":
        return value.holds ? inner(value.holds) : either([inner(value.whenTrue), inner(value.whenFalse)]);
      case "merge":
        return either(value.options.map(inner));
      default:
        return value.holds && value.kind !== "call" ? inner(value.holds) : unknownBits(value);
    }
  };
  const bits = known.get(value) ?? (value.kind === "merge" ? compute() : fitted(compute(), value));
  known.set(value, bits);
  return bits;
}

function operate(operator: string, a: Bits, b: Bits, amount: bigint | undefined): Bits | undefined {
  if (operator === "|") return or(a, b);
  if (operator === "&") return and(a, b);
  if (operator === "^") return xor(a, b);
  if (operator === ",") return b;
  if (operator === "+") return (a.zeros | b.zeros) === ALL ? or(a, b) : undefined;
  if (operator !== "<<" && operator !== ">>") return /^[=!<>]|&&|\|\|/.test(operator) ? TRUTH : undefined;
  return amount === undefined || amount < 0n || amount > 63n
    ? undefined
    : shifted(a, operator === "<<" ? Number(amount) : -Number(amount));
}

/** What two writes in a row come to. */
export function after(first: Bits, second: Bits): Bits {
  const [kept, flipped] = [
    second.kept & ~second.flipped & ~second.runtime,
    second.flipped & ~second.kept & ~second.runtime,
  ];
  const carried = second.kept | second.flipped;
  return {
    ones: second.ones | (kept & first.ones) | (flipped & first.zeros),
    zeros: second.zeros | (kept & first.zeros) | (flipped & first.ones),
    kept: (second.kept & first.kept) | (second.flipped & first.flipped),
    flipped: (second.kept & first.flipped) | (second.flipped & first.kept),
    runtime: second.runtime | (carried & first.runtime) | (second.kept & second.flipped & (first.ones | first.zeros)),
  };
}

/** Says nothing of the bits outside the mask. */
export function limitedTo(bits: Bits, mask: bigint): Bits {
  const { ones, zeros, kept, flipped, runtime } = bits;
  return {
    ones: ones & mask,
    zeros: zeros & mask,
    kept: kept & mask,
    flipped: flipped & mask,
    runtime: runtime & mask,
  };
}
