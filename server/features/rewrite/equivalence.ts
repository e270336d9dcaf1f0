import { lowestBit } from "../../../svd/bits";
import { commonKind, promoted, type Integer, type IntegerKind, type Widths } from "../../c/semantics/integers";
import type { Type } from "../../c/semantics/types";
import type { Value } from "../../c/semantics/value";

/**
 * A header's names rarely have the type of the number that they replace: `0x10` is an `int`, a mask is often
 * `unsigned long`. That shows under `~`, so the difference is followed outwards until something cuts it off.
 */

/** What stands in place of an old expression. */
interface Stand {
  readonly kind: IntegerKind;
  /** How many of its low bits are those of the old one. */
  readonly same: number;
}

/** Both are one number, and it is not negative, so no conversion can tell them apart. */
const EXACT = Infinity;

function bitsIn(type: Type | undefined): number {
  return type?.kind === "integer" && !type.boolean ? type.size * 8 : EXACT;
}

function cannotBeNegative({ type, constant }: Value): boolean {
  return constant === undefined ? type.kind === "integer" && !type.signed : constant >= 0n;
}

/** The agreement left by an operator that fills the high bits, each side at its own width. */
function filled({ kind, same }: Stand, old: Type, widths: Widths): Stand {
  const wide = promoted(kind, widths);
  return { kind: wide, same: Math.min(same, wide.size * 8, bitsIn(old)) };
}

function combined(stand: Stand, operation: Value, other: Value, widths: Widths): Stand | undefined {
  if (other.type.kind !== "integer") return undefined;
  const kind = commonKind(stand.kind, other.type, widths);
  if (!cannotBeNegative(other)) return filled({ kind, same: stand.same }, operation.type, widths);
  const isCutOff = operation.kind === "binary" && operation.operator === "&" && stand.same >= bitsIn(other.type);
  return { kind, same: isCutOff ? EXACT : stand.same };
}

function holdsAbove(value: Value, stand: Stand, widths: Widths): boolean {
  const { type, parent } = value;
  const hasSameBits = type.kind === "integer" && type.size === stand.kind.size && stand.same >= type.size * 8;
  if (hasSameBits && type.signed === stand.kind.signed) return true;
  const isExact = stand.same === EXACT;

  switch (parent?.kind) {
    case "cast":
      return stand.same >= bitsIn(parent.type);
    case "assign":
      return ["=", "|=", "&=", "^="].includes(parent.operator) ? stand.same >= bitsIn(parent.target.type) : isExact;
    case "call": {
      const callee = parent.callee.type.kind === "pointer" ? parent.callee.type.to : parent.callee.type;
      const parameter = callee.kind === "function" ? callee.parameters[parent.arguments.indexOf(value)] : undefined;
      // Without a prototype, or with overloads, the argument's own type counts.
      return parameter ? !parent.function?.overloaded && stand.same >= bitsIn(parameter.type) : hasSameBits;
    }
    case "unary":
      if (parent.operator === "!") return isExact || hasSameBits;
      return holdsAbove(parent, filled(stand, parent.type, widths), widths);
    case "conditional": {
      if (value === parent.condition) return isExact || hasSameBits;
      const other = value === parent.whenTrue ? parent.whenFalse : parent.whenTrue;
      const next = combined(stand, parent, other, widths);
      return !!next && holdsAbove(parent, next, widths);
    }
    case "binary": {
      const other = value === parent.left ? parent.right : parent.left;
      const { operator } = parent;
      if (operator === "&&" || operator === "||") return isExact || hasSameBits;
      if (operator === "<<" || operator === ">>") {
        if (value === parent.right) return isExact;
        if (operator === "<<") return holdsAbove(parent, filled(stand, parent.type, widths), widths);
        return isExact && holdsAbove(parent, stand, widths);
      }
      if (operator === "==" || operator === "!=") {
        const isNoWider = hasSameBits && bitsIn(other.type) <= bitsIn(type);
        return isNoWider || (isExact && cannotBeNegative(other));
      }
      if (["<", ">", "<=", ">="].includes(operator)) return isExact && cannotBeNegative(other);
      const next = combined(stand, parent, other, widths);
      if (next && ["&", "|", "^"].includes(operator)) return holdsAbove(parent, next, widths);
      const wraps = ["+", "-", "*"].includes(operator);
      return !!next && wraps && holdsAbove(parent, filled(next, parent.type, widths), widths);
    }
    case "list":
      return stand.same >= bitsIn(parent.items.find((item) => item.value === value)?.member?.type);
    default:
      return isExact || (hasSameBits && parent?.kind === "root" && parent.role !== "return");
  }
}

/** Whether the program computes the same with `replacement` in place of a constant. */
export function isEquivalent(value: Value, replacement: Integer, widths: Widths): boolean {
  if (value.constant === undefined) return false;
  const difference = value.constant ^ replacement.value;
  const same = difference !== 0n ? lowestBit(difference) : value.constant < 0n ? 64 : EXACT;
  return holdsAbove(value, { kind: replacement, same }, widths);
}
