import { allOnes, rangeOf } from "../../../svd/bits";
import { isLocal, macrosOf, withoutCasts, type Value, type ValueOf } from "../../c/semantics/value";
import type { OwnedConstant, Register } from "../register";
import type { Operand } from "./model";
import type { Origins } from "./origins";

/** Where in an expression the walk stands. */
export type Stance = Omit<Operand, "value" | "site" | "named"> & { readonly site?: Value };

const MOST_OPERANDS = 2000;

/** Collects the names and numbers in the values that meet one register. */
export class OperandWalk {
  readonly operands: Operand[] = [];
  readonly terms: Operand[] = [];
  private readonly followed = new Set<Value>();
  private readonly carrying = new Map<Value, boolean>();

  /** `isOld` tells the register's own old value. */
  constructor(
    private readonly register: Register,
    private readonly origins: Origins,
    private readonly isOld: (value: Value) => boolean,
  ) {}

  visit(value: Value, stance: Stance): void {
    if (this.operands.length + this.terms.length > MOST_OPERANDS || this.isOld(value)) return;
    const named = this.nameOf(value);
    if (value.constant !== undefined) this.terms.push({ ...stance, value, site: stance.site ?? value, named });
    if (named && named.constant.role !== "builder") return void this.add(value, stance, named);
    if (named) stance = { ...stance, within: this.add(value, stance, named) };
    if (stance.sense === "shift" && value.kind !== "cast" && !value.holds) return this.visitAmount(value, stance);

    switch (value.kind) {
      case "cast":
        return this.visit(value.operand, stance);
      case "assign":
        return this.visit(value.stored, stance);
      case "unary":
        return value.operator === "~" ? this.visit(value.operand, complemented(stance)) : void this.add(value, stance);
      case "binary":
        return this.visitOperation(value, stance);
      case "conditional":
        return (value.holds ? [value.holds] : [value.whenTrue, value.whenFalse]).forEach((each) =>
          this.visit(each, stance),
        );
      case "merge":
        return value.options.forEach((each) => this.follow(each, stance));
      case "filled":
        return value.before && this.origins.callOf(value.call) && !this.origins.readBy(value)
          ? this.follow(value.before, stance)
          : undefined;
      default:
        if (value.holds && isLocal(value) && value.holds.kind !== "opaque") return this.follow(value.holds, stance);
        if (value.holds && value.constant !== undefined && value.kind === "name")
          return this.visit(value.holds, { ...stance, site: stance.site ?? value });
        this.add(value, stance);
    }
  }

  /** A local's value is shared by every use of it, so it is walked once. */
  private follow(value: Value, stance: Stance): void {
    if (this.followed.has(value) || (value.kind === "opaque" && value.constant === undefined)) return;
    this.followed.add(value);
    this.visit(value, stance);
  }

  private add(value: Value, stance: Stance, named?: OwnedConstant): Operand {
    const operand = { ...stance, value, site: stance.site ?? value, named };
    this.operands.push(operand);
    return operand;
  }

  /** The register's own constant of that name, or else another register's. */
  private nameOf(value: Value): OwnedConstant | undefined {
    const { registerMap } = this.origins;
    const names = macrosOf(value).map(({ macro }) => macro.name);
    if (value.kind === "name" && value.constant !== undefined && !isLocal(value)) names.push(value.token.text);
    let vague: OwnedConstant | undefined;
    for (const name of names) {
      const constant = this.register.constants.find((each) => each.name === name);
      const owned = constant
        ? { constant, register: this.register }
        : (registerMap.ownerOf(name) ?? this.ofSibling(name));
      if (owned && owned.constant.role !== "other") return owned;
      vague ??= owned;
    }
    // A name with no known role says less than the names that it is made of.
    const bare = withoutCasts(value);
    const isCompound = bare.kind === "binary" && ["|", "&"].includes(bare.operator);
    return isCompound || value.constant === undefined ? undefined : vague;
  }

  /** Members and constants may share a prefix that no type or instance has, which leaves only this way to them. */
  private ofSibling(name: string): OwnedConstant | undefined {
    const prefix = /^[^_]+_/.exec(this.register.name)?.[0];
    const siblings = prefix && name.startsWith(prefix) ? this.register.siblings() : [];
    for (const register of siblings.filter((each) => name.startsWith(`${each.name}_`))) {
      const constant = register.constants.find((each) => each.name === name);
      if (constant) return { constant, register };
    }
    return undefined;
  }

  /** The amount of a shift may be a sum, such as `X_Pos + 2 * n`, of which only the whole is a position. */
  private visitAmount(value: Value, stance: Stance): void {
    const whole = this.add(value, stance);
    if (value.kind !== "binary") return;
    for (const part of [value.left, value.right]) {
      const named = this.nameOf(part);
      if (named) this.add(part, { ...stance, within: whole }, named);
    }
  }

  /** Whether the register's old value is still in place in this value. */
  private carries(value: Value): boolean {
    const origin = this.origins.of(value);
    return (
      this.isOld(value) ||
      (!!origin && origin.shift === (origin.target.part?.lsb ?? 0) && this.isOld(origin.read)) ||
      this.carriesInside(withoutCasts(value))
    );
  }

  private carriesInside(value: Value): boolean {
    if (!this.carrying.has(value)) {
      const parts = value.constant === undefined ? bitwiseParts(value) : [];
      this.carrying.set(
        value,
        parts.some((part) => this.carries(part)),
      );
    }
    return !!this.carrying.get(value);
  }

  /** The constants around another register's value are that register's business. */
  private isForeign(value: Value): boolean {
    return !this.carries(value) && this.origins.involves(value);
  }

  private visitOperation(value: ValueOf<"binary">, stance: Stance): void {
    const { operator, left, right } = value;
    if (operator === "<<" || operator === ">>") return this.visitShift(value, stance);
    if (operator === "&") return this.visitAnd(value, stance);
    if (operator === ",") return this.visit(right, stance);
    const isSumOfParts =
      operator === "+" &&
      [left, right].some((each) => this.carries(each) || this.nameOf(each)?.constant.role === "mask");
    if (operator !== "|" && operator !== "^" && !isSumOfParts) return void this.add(value, stance);
    const foreign = [left, right]
      .map((each) => this.isForeign(each) && this.origins.of(each))
      .find((origin) => origin && !origin.moved && origin.mask === undefined);
    if (foreign) return;
    for (const [part, other] of [
      [left, right],
      [right, left],
    ] as const) {
      this.visit(part, operator === "^" && this.carries(other) ? { ...stance, sense: "toggle" } : stance);
    }
  }

  private visitShift(value: ValueOf<"binary">, stance: Stance): void {
    const { operator, left, right } = value;
    if (operator === ">>" && this.origins.involves(left)) return;
    const amount =
      right.constant === undefined || right.constant > 63n || right.constant < 0n ? undefined : Number(right.constant);
    const shift =
      stance.shift === undefined || amount === undefined
        ? undefined
        : stance.shift + (operator === "<<" ? amount : -amount);
    const isNumber =
      value.constant !== undefined &&
      [left, right].every((each) => withoutCasts(each).kind === "literal" && !this.nameOf(each));
    const within = isNumber ? this.add(value, stance) : stance.within;
    this.visit(left, { ...stance, shift, moved: true, within });
    this.visit(right, { ...stance, sense: "shift", inverted: false, operation: value, within });
  }

  /** Tells the mask from the data in `a & b`: a complement is most like one, then a named mask, then a run of ones. */
  private maskLikeness(value: Value): number {
    if (value.constant === undefined) return 0;
    const isComplement = withoutCasts(value).kind === "unary";
    const isNamedMask = !!this.nameOf(value)?.constant.role.endsWith("mask");
    const isRun = rangeOf(value.constant) !== undefined;
    return 1 + 4 * Number(isComplement) + 2 * Number(isNamedMask) + Number(isRun);
  }

  private visitAnd({ left, right }: ValueOf<"binary">, stance: Stance): void {
    const old = [left, right].find((each) => this.carries(each));
    if (old) {
      const other = old === left ? right : left;
      this.visit(old, stance);
      if (!this.isForeign(other))
        this.visit(other, this.carries(other) ? stance : { ...stance, sense: "keep", inverted: false });
      return;
    }
    if (this.isForeign(left) || this.isForeign(right)) return;
    const [mask, data] = this.maskLikeness(left) > this.maskLikeness(right) ? [left, right] : [right, left];
    const passes =
      mask.constant === undefined || stance.shift === undefined
        ? undefined
        : (mask.constant << BigInt(stance.shift)) & allOnes(64);
    this.visit(data, passes === undefined ? stance : { ...stance, limit: passes & (stance.limit ?? passes) });
    this.visit(mask, { ...stance, sense: "limit", inverted: false });
  }
}

/** The values whose bits may stand in this one at the same places. */
function bitwiseParts(value: Value): readonly Value[] {
  if (value.kind === "merge") return value.options;
  if (value.kind === "binary" && ["|", "&", "^"].includes(value.operator)) return [value.left, value.right];
  return value.holds ? [value.holds] : [];
}

function complemented(stance: Stance): Stance {
  const sense = stance.sense === "keep" ? "clear" : stance.sense === "clear" ? "keep" : stance.sense;
  return { ...stance, sense, inverted: !stance.inverted };
}
