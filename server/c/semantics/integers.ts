/** C's integer arithmetic at a target's widths. Sizes are in bytes. */

export interface IntegerKind {
  readonly size: number;
  readonly signed: boolean;
}

export interface Integer extends IntegerKind {
  readonly value: bigint;
}

export interface Widths {
  readonly int: number;
  readonly long: number;
}

const LITERAL = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(u?l{0,2}|l{1,2}u)$/;
/** Most literals are, and any `int` holds them. */
const SMALL = /^(?:0|[1-9]\d*)u?$/i;
const ESCAPES: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 };
const COMPARISONS = new Set(["==", "!=", "<", ">", "<=", ">=", "&&", "||"]);

export function wrap(value: bigint, { size, signed }: IntegerKind): bigint {
  return signed ? BigInt.asIntN(size * 8, value) : BigInt.asUintN(size * 8, value);
}

function integer(value: bigint, { size, signed }: IntegerKind): Integer {
  return { value: wrap(value, { size, signed }), size, signed };
}

/** An integer literal, in the first type of C11 6.4.4.1 that holds it. */
export function readInteger(spelling: string, widths: Widths): Integer | undefined {
  if (spelling.length <= 3 && SMALL.test(spelling)) {
    const signed = spelling[spelling.length - 1]?.toLowerCase() !== "u";
    return { value: BigInt(parseInt(spelling)), size: widths.int, signed };
  }
  const [, digits, suffix = ""] = LITERAL.exec(spelling.toLowerCase().replaceAll("'", "")) ?? [];
  if (!digits) return undefined;
  const value = BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits);
  const unsigned = suffix.includes("u");
  for (const size of [widths.int, widths.long, 8].slice(suffix.length - Number(unsigned))) {
    if (!unsigned && value >> BigInt(size * 8 - 1) === 0n) return { value, size, signed: true };
    if ((unsigned || digits.startsWith("0")) && value >> BigInt(size * 8) === 0n) return { value, size, signed: false };
  }
  return integer(value, { size: 8, signed: false });
}

export function readCharacter(spelling: string, widths: Widths): Integer {
  let value = 0n;
  const inside = spelling.slice(spelling.indexOf("'") + 1, -1);
  for (const [whole, hex, octal, escaped] of inside.matchAll(/\\x([\da-fA-F]{1,8})|\\([0-7]{1,3})|\\(.)|./g)) {
    const plain = escaped ? (ESCAPES[escaped] ?? escaped.charCodeAt(0)) : whole.charCodeAt(0);
    value = (value << 8n) | BigInt(hex ? parseInt(hex, 16) : octal ? parseInt(octal, 8) : plain);
  }
  return integer(value, { size: widths.int, signed: true });
}

export function promoted(kind: IntegerKind, widths: Widths): IntegerKind {
  return kind.size < widths.int ? { size: widths.int, signed: true } : kind;
}

/** The usual arithmetic conversions. */
export function commonKind(left: IntegerKind, right: IntegerKind, widths: Widths): IntegerKind {
  const [a, b] = [promoted(left, widths), promoted(right, widths)];
  return a.size === b.size ? { size: a.size, signed: a.signed && b.signed } : a.size > b.size ? a : b;
}

export function givesTruth(operator: string): boolean {
  return COMPARISONS.has(operator);
}

export function resultKind(operator: string, left: IntegerKind, right: IntegerKind, widths: Widths): IntegerKind {
  if (givesTruth(operator)) return { size: widths.int, signed: true };
  return operator === "<<" || operator === ">>" ? promoted(left, widths) : commonKind(left, right, widths);
}

export function applyUnary(operator: string, operand: Integer, widths: Widths): Integer {
  const { value } = operand;
  if (operator === "!") return integer(BigInt(value === 0n), { size: widths.int, signed: true });
  return integer(operator === "~" ? ~value : operator === "-" ? -value : value, promoted(operand, widths));
}

const OPERATIONS: Readonly<Record<string, (a: bigint, b: bigint) => bigint | boolean | undefined>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => (b === 0n ? undefined : a / b),
  "%": (a, b) => (b === 0n ? undefined : a % b),
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  ">": (a, b) => a > b,
  "<=": (a, b) => a <= b,
  ">=": (a, b) => a >= b,
  "&&": (a, b) => a !== 0n && b !== 0n,
  "||": (a, b) => a !== 0n || b !== 0n,
};

/** Gives nothing where C leaves the result undefined: a division by zero, or a shift past the type's width. */
export function applyBinary(operator: string, left: Integer, right: Integer, widths: Widths): Integer | undefined {
  const kind = resultKind(operator, left, right, widths);
  if (operator === "<<" || operator === ">>") {
    if (right.value < 0n || right.value >= kind.size * 8) return undefined;
    return integer(operator === "<<" ? left.value << right.value : left.value >> right.value, kind);
  }
  const common = commonKind(left, right, widths);
  const result = OPERATIONS[operator]?.(wrap(left.value, common), wrap(right.value, common));
  return result === undefined ? undefined : integer(BigInt(result), kind);
}
