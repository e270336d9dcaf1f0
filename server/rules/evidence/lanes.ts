import { withoutCasts, type Value } from "../../c/semantics/value";
import type { Access, Operand } from "../../registers/access/model";
import type { Field } from "../../registers/model";
import { withoutDigits } from "../../registers/names/words";
import type { Register } from "../../registers/register";
import { computed, isSameNumber } from "./variables";

/** `REG[n / 8] |= value << (n % 8 * 4)`: a number picks a register of a row, and a lane of bits in it. */

const SHORTEST_ROW = 4;

/** The amount of a shift, as `number % count * stride`. */
export interface Lanes {
  readonly number: Value;
  /** Absent where no remainder is taken. */
  readonly count?: bigint;
  readonly stride: bigint;
}

/** An operation's run-time operand and its constant. */
function withConstant(value: Value): { operator: string; operand: Value; constant: bigint } | undefined {
  const bare = computed(value);
  if (bare.kind !== "binary" || bare.constant !== undefined) return undefined;
  const { operator, left, right } = bare;
  if (right.constant !== undefined) return { operator, operand: left, constant: right.constant };
  const commutes = operator === "*" || operator === "&";
  return commutes && left.constant !== undefined ? { operator, operand: right, constant: left.constant } : undefined;
}

function powerOfTwo(exponent: bigint): bigint | undefined {
  return exponent >= 0n && exponent < 32n ? 1n << exponent : undefined;
}

export function lanesOf(amount: Value): Lanes {
  const plain = { number: computed(amount), stride: 1n };
  const step = withConstant(amount);
  if (!step || step.constant <= 0n) return plain;
  const { operator, operand, constant } = step;
  const inner = lanesOf(operand);
  const factor = operator === "*" ? constant : operator === "<<" ? powerOfTwo(constant) : undefined;
  if (factor) return { ...inner, stride: inner.stride * factor };
  const isLowBits = operator === "&" && (constant & (constant + 1n)) === 0n;
  const modulus = operator === "%" ? constant : isLowBits ? constant + 1n : undefined;
  if (!modulus || modulus % inner.stride !== 0n) return plain;
  const count = modulus / inner.stride;
  if (inner.count === undefined || inner.count % count === 0n) return { ...inner, count };
  return inner.count < count ? inner : plain;
}

/** What a number is divided by, if that is all that an index does with it. */
function divisorIn(index: Value, number: Value): bigint | undefined {
  const step = withConstant(index);
  if (!step || !isSameNumber(computed(step.operand), number)) return undefined;
  return step.operator === "/" ? step.constant : step.operator === ">>" ? powerOfTwo(step.constant) : undefined;
}

/** How many of a number's values share one register, where the access picks its register from a row by that number. */
export function sharingOne({ place }: Access, number: Value): bigint | undefined {
  const bare = withoutCasts(place);
  return bare.kind === "index" ? divisorIn(bare.index, number) : undefined;
}

/** The amounts of shifts that are known only at run time, and that alone place a value in the register. */
export function runTimeAmounts({ operands }: Access): Operand[] {
  return operands.filter(
    ({ sense, value, shift, within }) =>
      sense === "shift" && value.constant === undefined && shift === 0 && within?.sense !== "shift",
  );
}

/** The width of each field, in a register that has one for each pin or channel. */
export function widthOfRow({ fields }: Register): number | undefined {
  const [first] = fields;
  const isInRow = ({ name, lsb, width }: Field, i: number): boolean =>
    width === first?.width && lsb === i * width && withoutDigits(name) === withoutDigits(first.name);
  return fields.length >= SHORTEST_ROW && fields.every(isInRow) ? first?.width : undefined;
}
