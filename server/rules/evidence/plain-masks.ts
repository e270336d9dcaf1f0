import { countBits } from "../../../svd/bits";
import { macrosOf, withoutCasts, type Value } from "../../c/semantics/value";
import { KEEPING_WORDS } from "../../registers/names/spellings";

/** Masks that are no register's constants, but whose spelling shows that they pick a few bits out. */

/** `0 << n`, in the user's own text. A macro that comes to that may be a setting which is off. */
export function isZeroBit(value: Value): boolean {
  const bare = withoutCasts(value);
  if (bare.kind !== "binary" || bare.operator !== "<<" || bare.token.origin) return false;
  const zero = withoutCasts(bare.left);
  return zero.kind === "literal" && zero.constant === 0n && macrosOf(zero).length === 0;
}

/** How many bits `1 << 4 | 3 << n` or `BIT5` picks. Nothing for a bare number, which may as well be a pattern. */
export function bitsPicked(value: Value): number | undefined {
  const bare = withoutCasts(value);
  const name = macrosOf(value)[0]?.macro;
  if (name && KEEPING_WORDS.test(name.name)) return undefined;
  if (name && !name.takesArguments) return countBits(BigInt.asUintN(64, bare.constant ?? 0n)) === 1 ? 1 : undefined;
  if (bare.kind !== "binary") return undefined;
  if (bare.operator === "|") {
    const [left, right] = [bitsPicked(bare.left), bitsPicked(bare.right)];
    return left === undefined || right === undefined ? undefined : left + right;
  }
  const number = withoutCasts(bare.left);
  const isShiftedNumber = bare.operator === "<<" && number.kind === "literal" && number.constant !== undefined;
  return isShiftedNumber && (number.constant !== 0n || isZeroBit(bare)) ? countBits(number.constant ?? 0n) : undefined;
}
