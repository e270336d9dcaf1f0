import { memoize } from "../../../base/memoize";
import { allOnes, maskOf } from "../../../svd/bits";
import type { Value, ValueOf } from "../../c/semantics/value";
import type { RegisterMap } from "../register-map";
import { isPlace, resolve } from "../resolve/resolve";
import type { Target } from "../resolve/target";
import { accessorCall, type AccessorCall } from "./calls/accessor";

/** How a value's bits lie in the register that it came from. */
export interface Frame {
  /** Where its bit 0 is in the register; unknown after a shift by a variable. */
  readonly shift: number | undefined;
  readonly moved: boolean;
  /** The register's bits that it still has, once it has been masked. */
  readonly mask: bigint | undefined;
}

export interface Origin extends Frame {
  readonly target: Target;
  /** The lvalue or the call that read the register. */
  readonly read: Value;
}

export function frameOf({ part }: Target): Frame {
  return { shift: part?.lsb ?? 0, moved: false, mask: part && maskOf(part) };
}

/** The frame after `& other`. */
export function masked<F extends Frame>(frame: F, other: Value): F {
  if (other.constant === undefined || frame.shift === undefined) return frame;
  return { ...frame, mask: (frame.mask ?? allOnes(64)) & (other.constant << BigInt(frame.shift)) };
}

/** The frame after a shift of the value that was read. */
export function movedBy<F extends Frame>(frame: F, { operator, right }: ValueOf<"binary">): F {
  const amount = right.constant === undefined || right.constant > 63n ? undefined : Number(right.constant);
  const shift =
    frame.shift === undefined || amount === undefined
      ? undefined
      : frame.shift + (operator === ">>" ? amount : -amount);
  return { ...frame, shift, moved: true };
}

/** Tells which values are registers, and which came from one. */
export class Origins {
  constructor(readonly registerMap: RegisterMap) {}

  private readonly resolved = memoize((value: Value) => resolve(value, this.registerMap));
  private readonly accessor = memoize((call: ValueOf<"call">) => accessorCall(call, this));

  // Most values are neither, and telling so is cheaper than remembering it.
  readonly targetOf = (value: Value): Target | undefined =>
    value.type.kind !== "array" && isPlace(value) ? this.resolved(value) : undefined;

  callOf(value: Value): AccessorCall | undefined {
    return value.kind === "call" ? this.accessor(value) : undefined;
  }

  /** The register that a value is, or was read from, by this very expression. */
  readBy(value: Value): Target | undefined {
    if (value.kind === "filled") {
      const call = this.callOf(value.call);
      return call?.operation === "read" && (!call.opaque || value.type.kind === "array") ? call.target : undefined;
    }
    const call = this.callOf(value);
    if (!call || value.kind !== "call") return this.targetOf(value);
    if (call.returnsValue !== undefined) return call.returnsValue ? call.target : undefined;
    // A function that fills a buffer returns a status.
    const fills = value.arguments
      .slice(value.arguments.indexOf(call.place) + 1)
      .some(({ type }) => type.kind === "pointer" || type.kind === "array");
    return call.operation === "read" && !fills && !call.opaque ? call.target : undefined;
  }

  readonly of = (value: Value): Origin | undefined => (value.constant === undefined ? this.traced(value) : undefined);

  private readonly traced = memoize((value: Value): Origin | undefined => {
    const target = this.readBy(value);
    if (target) return { target, read: value, ...frameOf(target) };
    switch (value.kind) {
      case "cast":
        return this.of(value.operand);
      case "assign":
        return this.of(value.stored);
      case "index":
        return value.index.constant === 0n && value.array.type.kind === "array" ? this.of(value.array) : undefined;
      case "filled":
        return this.callOf(value.call) && value.before ? this.of(value.before) : undefined;
      case "binary":
        return this.ofOperation(value);
      case "merge": {
        const [first, ...others] = value.options.map(this.of);
        const agree = others.every(
          (each) => each?.target.register === first?.target.register && each?.shift === first?.shift,
        );
        return first && agree
          ? { ...first, mask: others.every((each) => each?.mask === first.mask) ? first.mask : undefined }
          : undefined;
      }
      default:
        return value.holds && value.kind !== "call" ? this.of(value.holds) : undefined;
    }
  });

  private ofOperation(value: ValueOf<"binary">): Origin | undefined {
    const { operator, left, right } = value;
    const [a, b] = [this.of(left), this.of(right)];
    if (operator === ">>" || operator === "<<") return a && movedBy(a, value);
    const origin = a && b && a.target.register !== b.target.register ? undefined : (a ?? b);
    if (!origin) return undefined;
    if (operator === "&") return masked(origin, a ? right : left);
    return operator === "|" || operator === "^" ? { ...origin, mask: undefined } : undefined;
  }

  /** Whether any register's value goes into this one. */
  readonly involves = memoize((value: Value): boolean => {
    if (value.constant !== undefined) return false;
    if (this.of(value)) return true;
    if (value.kind === "binary") return this.involves(value.left) || this.involves(value.right);
    if (value.kind === "merge") return value.options.some(this.involves);
    const inner = value.kind === "cast" || value.kind === "unary" ? value.operand : value.holds;
    return !!inner && this.involves(inner);
  });
}
