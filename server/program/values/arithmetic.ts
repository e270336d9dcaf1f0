import { allOnes, bitLength } from "../../../svd/bits";
import { applyBinary, givesTruth, wrap, type IntegerKind } from "../../c/semantics/integers";
import { bits, integerOf, joinBits, truthOf, wrapped, type Bits, type Notes, type Rate } from "./value";

/** C's integer operators on numbers of which only some bits are known. Both operands are already of `kind`. */

/** Operands come promoted, so nothing is left for `int` to decide. */
const PROMOTED = { int: 1, long: 4 };

const AS_NUMBERS = new Set(["+", "-", "*", "/", "%", "<", ">", "<=", ">="]);

function leastOf({ value, unknown }: Bits, kind: IntegerKind): bigint {
  return unknown < 0n ? value | (-1n << BigInt(kind.size * 8 - 1)) : value;
}

function mostOf({ value, unknown }: Bits, kind: IntegerKind): bigint {
  return unknown < 0n ? (value | unknown) & allOnes(kind.size * 8 - 1) : value | unknown;
}

function add(a: Bits, b: Bits): Bits {
  const sum = a.value + b.value;
  return bits(sum, ((sum + a.unknown + b.unknown) ^ sum) | a.unknown | b.unknown);
}

function subtract(a: Bits, b: Bits): Bits {
  const difference = a.value - b.value;
  return bits(difference, ((difference + a.unknown) ^ (difference - b.unknown)) | a.unknown | b.unknown);
}

/** Long multiplication, in which each row that is not certain may be anything that its bits allow. */
function multiply(a: Bits, b: Bits, width: number): Bits {
  if (b.unknown === 0n && a.unknown !== 0n) return multiply(b, a, width);
  let doubt = bits(0n, 0n);
  for (let i = 0n, rows = BigInt.asUintN(width, a.value | a.unknown); rows >> i !== 0n; i++) {
    if ((a.value >> i) & 1n) doubt = add(doubt, bits(0n, b.unknown << i));
    else if ((a.unknown >> i) & 1n) doubt = add(doubt, bits(0n, (b.value | b.unknown) << i));
  }
  return add(bits(a.value * b.value, 0n), doubt);
}

function upTo(most: bigint): Bits {
  return bits(0n, most === 0n ? 0n : allOnes(bitLength(most)));
}

function divide(operator: string, a: Bits, b: Bits, kind: IntegerKind): Bits {
  const [least, most] = [leastOf(b, kind), mostOf(b, kind)];
  if (leastOf(a, kind) < 0n || least <= 0n) return bits(0n, -1n);
  if (least === most && (least & (least - 1n)) === 0n) {
    const shift = BigInt(bitLength(least) - 1);
    const rest = least - 1n;
    return operator === "/" ? bits(a.value >> shift, a.unknown >> shift) : bits(a.value & rest, a.unknown & rest);
  }
  return upTo(operator === "/" ? mostOf(a, kind) / least : most - 1n);
}

/** A count that is not known may be any that its bits allow. One past the width gives whatever the chip makes of it. */
function shift(operator: string, a: Bits, count: Bits, width: number): Bits {
  const by = (places: bigint): Bits =>
    operator === "<<" ? bits(a.value << places, a.unknown << places) : bits(a.value >> places, a.unknown >> places);
  const most = count.value | count.unknown;
  if (most < 0n || most >= width) {
    // Wherever it lands, a shift to the right brings in no new ones.
    return operator === ">>" && (a.value | a.unknown) >= 0n ? upTo(a.value | a.unknown) : bits(0n, -1n);
  }
  let result = by(count.value);
  for (let extra = count.unknown; extra !== 0n; extra = (extra - 1n) & count.unknown)
    result = joinBits(result, by(count.value | extra));
  return result;
}

function compare(operator: string, a: Bits, b: Bits, kind: IntegerKind): boolean | undefined {
  if (operator === "==" || operator === "!=") {
    const differ =
      ((a.value ^ b.value) & ~(a.unknown | b.unknown)) !== 0n ||
      (a.nonzero && truthOf(b) === false) ||
      (b.nonzero && truthOf(a) === false);
    return differ ? operator === "!=" : undefined;
  }
  const [low, high] = operator[0] === "<" ? [a, b] : [b, a];
  const slack = BigInt(operator.length === 2);
  const least = (each: Bits): bigint => leastOf(each, kind) || BigInt(each.nonzero);
  if (mostOf(low, kind) < least(high) + slack) return true;
  return least(low) >= mostOf(high, kind) + slack ? false : undefined;
}

function partly(operator: string, a: Bits, b: Bits, kind: IntegerKind): Bits {
  switch (operator) {
    case "&":
      return bits(a.value & b.value, (a.value | a.unknown) & (b.value | b.unknown) & ~(a.value & b.value));
    case "|":
      return bits(a.value | b.value, (a.unknown | b.unknown) & ~(a.value | b.value));
    case "^":
      return bits(a.value ^ b.value, a.unknown | b.unknown);
    case "+":
      return add(a, b);
    case "-":
      return subtract(a, b);
    case "*":
      return multiply(a, b, kind.size * 8);
    case "/":
    case "%":
      return divide(operator, a, b, kind);
    case "<<":
    case ">>":
      return shift(operator, a, b, kind.size * 8);
    default: {
      const truth = compare(operator, a, b, kind);
      return truth === undefined ? bits(0n, 1n) : bits(BigInt(truth), 0n);
    }
  }
}

function readingAfter(operator: string, a: Bits, b: Bits): Notes["reading"] {
  const [carrier, other] = a.notes?.reading ? [a, b] : [b, a];
  const reading = carrier.notes?.reading;
  if (reading && AS_NUMBERS.has(operator)) return { ...reading, inPlace: false, asNumber: true };
  if (!reading?.inPlace) return reading;
  if (operator === "&") return { ...reading, mask: reading.mask & other.value };
  if (operator !== "|" && operator !== "^") return { ...reading, inPlace: false };
  const second = other.notes?.reading;
  const alsoKept = second?.inPlace && second.address === reading.address ? second.mask : 0n;
  const isZero = ({ value, unknown }: Bits): bigint => ~(value | unknown);
  return { ...reading, mask: (reading.mask & isZero(other)) | (alsoKept & isZero(carrier)) };
}

/** A term that is added before a division is there to round it, and then the quotient is not the one that is meant. */
function quotientAfter(operator: string, a: Bits, b: Bits): number | undefined {
  const [own, others] = [a.notes?.rate, b.notes?.rate];
  const [x, y] = [Number(a.value), Number(b.value)];
  if (a.unknown !== 0n || b.unknown !== 0n) return undefined;
  if (others) return operator === "/" && !own && !others.divides && y % others.baud === 0 ? x / y : undefined;
  if (own?.quotient === undefined) return undefined;
  if (operator === "/" || operator === ">>")
    return x === Math.floor(own.quotient) ? own.quotient / (operator === "/" ? y : 2 ** y) : undefined;
  return (operator === "-" && y === 1) || (operator === "&" && (x & y) === x) ? own.quotient : undefined;
}

function rateAfter(operator: string, a: Bits, b: Bits): Rate | undefined {
  const [own, others] = [a.notes?.rate, b.notes?.rate];
  const divides = !!others && (operator === "/" || others.divides);
  const rate = divides ? others : (own ?? others);
  if (!rate || givesTruth(operator)) return undefined;
  return { baud: rate.baud, divides: divides || rate.divides, quotient: quotientAfter(operator, a, b) };
}

function notesAfter(operator: string, a: Bits, b: Bits, isExact: boolean): Notes | undefined {
  const base = isExact || operator !== "+" ? undefined : [a, b].find(({ value }) => value > 0xffffn)?.value;
  if (!a.notes && !b.notes && base === undefined) return undefined;
  return {
    reading: readingAfter(operator, a, b),
    ticks: a.notes?.ticks || b.notes?.ticks,
    rate: rateAfter(operator, a, b),
    near: isExact ? undefined : (a.notes?.near ?? b.notes?.near ?? base),
  };
}

export function operate(operator: string, a: Bits, b: Bits, kind: IntegerKind): Bits {
  if (a.unknown === 0n && b.unknown === 0n) {
    const { size, signed } = kind;
    const value = applyBinary(operator, { value: a.value, size, signed }, { value: b.value, size, signed }, PROMOTED);
    return bits(value?.value ?? 0n, value ? 0n : wrap(-1n, kind), notesAfter(operator, a, b, !!value));
  }
  const result = wrapped(partly(operator, a, b, kind), kind);
  return bits(result.value, result.unknown, notesAfter(operator, a, b, integerOf(result) !== undefined));
}
