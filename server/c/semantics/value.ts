import { expansionsOf, type Span } from "../preprocess/origin";
import type { Expansion, Token } from "../preprocess/token";
import type { Entity, FunctionEntity, Variable } from "./scope";
import type { Member, RecordType, Type } from "./types";

interface Common extends Span {
  readonly type: Type;
  /** The integer or pointer that it comes to. */
  readonly constant: bigint | undefined;
  /** Where an lvalue lies. */
  readonly address: bigint | undefined;
  /** The expression that gave a variable, a constant table's entry or a one-line function its value. */
  readonly holds: Value | undefined;
  /** The pairs of brackets around it, which its span leaves out. */
  brackets: number;
  parent: Value | undefined;
}

export interface ListItem {
  readonly member?: Member;
  readonly index?: number;
  readonly value: Value;
  /** A constructor gave it to a member that is not expected to change. */
  readonly lasting?: boolean;
}

export type Role = "statement" | "condition" | "switch" | "return";

export type Shape =
  | { readonly kind: "literal" }
  | { readonly kind: "name"; readonly token: Token; readonly entity: Entity | undefined }
  /** `a->b` is a member of a `deref`. `path` ends with the member itself, and is empty if that is not known. */
  | {
      readonly kind: "member";
      readonly object: Value;
      readonly token: Token;
      readonly path: readonly Member[];
      readonly record: RecordType | undefined;
    }
  | { readonly kind: "index"; readonly array: Value; readonly index: Value }
  | { readonly kind: "deref" | "address" | "cast"; readonly operand: Value }
  | { readonly kind: "unary"; readonly operator: string; readonly token: Token; readonly operand: Value }
  | {
      readonly kind: "binary";
      readonly operator: string;
      readonly token: Token;
      readonly left: Value;
      readonly right: Value;
    }
  /** `stored` is what the target ends up with: for `a |= b`, the value `a | b`. A declaration has no `token`. */
  | {
      readonly kind: "assign";
      readonly operator: string;
      readonly token: Token | undefined;
      readonly target: Value;
      readonly value: Value;
      readonly stored: Value;
    }
  | { readonly kind: "conditional"; readonly condition: Value; readonly whenTrue: Value; readonly whenFalse: Value }
  | {
      readonly kind: "call";
      readonly callee: Value;
      readonly arguments: readonly Value[];
      readonly function: FunctionEntity | undefined;
      /** For a method, what it is called on. */
      readonly object?: Value;
    }
  | { readonly kind: "list"; readonly items: readonly ListItem[] }
  /** What a variable holds where paths join. */
  | { readonly kind: "merge"; readonly options: readonly Value[] }
  /** What a variable holds after a call was given its address. */
  | { readonly kind: "filled"; readonly call: Value; readonly before: Value | undefined }
  /** A whole expression of a function. `cases` are the labels of a `switch` on it. */
  | {
      readonly kind: "root";
      readonly role: Role;
      readonly operand: Value;
      readonly dead: boolean;
      readonly damaged: boolean;
      /** It lies in a branch or a loop, so it may not run, or run again. */
      readonly conditional: boolean;
      /** All those of its function, in the order that they are reached. */
      readonly siblings: readonly Value[];
      readonly cases: Value[];
      /** For the condition of a loop, those of its body and its step. */
      readonly loop: readonly Value[] | undefined;
    }
  | { readonly kind: "opaque"; readonly parts: readonly Value[] };

/** An expression with its type and what is known of its value. */
export type Value = Common & Shape;
export type ValueOf<Kind extends Value["kind"]> = Value & { readonly kind: Kind };

export interface Known {
  readonly constant?: bigint;
  readonly address?: bigint;
  readonly holds?: Value;
}

export function childrenOf(value: Shape): readonly Value[] {
  switch (value.kind) {
    case "member":
      return [value.object];
    case "index":
      return [value.array, value.index];
    case "deref":
    case "address":
    case "cast":
    case "unary":
      return [value.operand];
    case "root":
      return [value.operand, ...value.cases];
    case "binary":
      return [value.left, value.right];
    case "assign":
      return [value.target, value.value];
    case "conditional":
      return [value.condition, value.whenTrue, value.whenFalse];
    case "call":
      return [value.callee, ...value.arguments];
    case "list":
      return value.items.map((item) => item.value);
    case "opaque":
      return value.parts;
    default:
      return [];
  }
}

/** Makes a value that stands for no code of its own, so its operands keep their parents. */
export function derivedValue<S extends Shape>(
  shape: S,
  { tokens, first, last }: Span,
  type: Type,
  known: Known = {},
): Common & S {
  const { constant, address, holds } = known;
  return { tokens, first, last, type, constant, address, holds, brackets: 0, parent: undefined, ...shape };
}

export function makeValue<S extends Shape>(shape: S, span: Span, type: Type, known?: Known): Common & S {
  const value = derivedValue(shape, span, type, known);
  for (const child of childrenOf(shape)) child.parent = value;
  return value;
}

/** Visits a value and then its operands, unless the visitor returns false. */
export function walk(value: Value, visit: (value: Value) => boolean | undefined): void {
  if (visit(value) !== false) for (const child of childrenOf(value)) walk(child, visit);
}

export function withoutCasts(value: Value): Value {
  return value.kind === "cast" ? withoutCasts(value.operand) : value;
}

/** The local variable that a value names, if it names one. */
export function localIn(value: Value): Variable | undefined {
  return value.kind === "name" && value.entity?.kind === "variable" && value.entity.automatic
    ? value.entity
    : undefined;
}

export function isLocal(value: Value): boolean {
  return localIn(value) !== undefined;
}

/** Its tokens with the brackets around them. */
export function outerSpan({ tokens, first, last, brackets }: Value): Span {
  return { tokens, first: first - brackets, last: last + brackets };
}

/** The macro uses that expand to exactly this value, outermost first. */
export function macrosOf({ tokens, first, last, brackets }: Value): Expansion[] {
  const found: Expansion[] = [];
  for (let pairs = brackets; pairs >= 0; pairs--) found.push(...expansionsOf(tokens, first - pairs, last + pairs));
  return found;
}

export function isInside(value: Value, outer: Value): boolean {
  return value === outer || (!!value.parent && isInside(value.parent, outer));
}

/** By their tokens. */
export function isWithin(inner: Value, outer: Value): boolean {
  return outer.first <= inner.first && inner.last <= outer.last;
}

export function rootOf(value: Value): ValueOf<"root"> | undefined {
  while (value.parent) value = value.parent;
  return value.kind === "root" ? value : undefined;
}

/** Whether a constant condition keeps the program from ever evaluating it. */
export function isDead(value: Value): boolean {
  const { parent } = value;
  if (!parent) return value.kind === "root" && value.dead;
  if (parent.kind === "conditional" && parent.condition.constant !== undefined) {
    if (value === (parent.condition.constant ? parent.whenFalse : parent.whenTrue)) return true;
  }
  if (parent.kind === "binary" && value === parent.right && parent.left.constant !== undefined) {
    if (parent.operator === (parent.left.constant ? "||" : "&&")) return true;
  }
  return isDead(parent);
}
