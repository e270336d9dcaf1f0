import type { Span } from "../preprocess/origin";
import type { Token } from "../preprocess/token";
import type { Declaration, Expression, Qualifiers } from "../syntax/ast";
import type { Target } from "../target";
import type { IntegerKind } from "./integers";
import type { Scope } from "./scope";

export interface Parameter {
  readonly name: string | undefined;
  readonly type: Type;
}

export type Type = Qualifiers & {
  /** The typedef that it was last spelled with. */
  readonly alias?: string;
  /** From an `aligned` attribute on a typedef. */
  readonly align?: number;
} & (
    | { readonly kind: "void" | "unknown" }
    | ({ readonly kind: "integer"; readonly boolean?: boolean; readonly enumerators?: Scope } & IntegerKind)
    | { readonly kind: "float"; readonly size: number }
    | { readonly kind: "pointer" | "reference"; readonly to: Type }
    | { readonly kind: "array"; readonly of: Type; readonly length: number | undefined }
    | { readonly kind: "function"; readonly returns: Type; readonly parameters: readonly Parameter[] }
    | { readonly kind: "record"; readonly record: RecordType }
  );

export interface Member {
  /** Absent for a base class, an anonymous struct or union, and a bit-field that only pads. */
  readonly name: Token | undefined;
  readonly type: Type;
  /** In bytes; for a bit-field, that of the unit of its type that holds it. Unknown after a member of unknown size. */
  readonly offset: number | undefined;
  readonly bits?: { readonly lsb: number; readonly width: number };
  readonly declaration?: Declaration;
  readonly declarator?: Span;
  readonly initializer?: Expression;
}

export interface Layout {
  readonly members: readonly Member[];
  readonly size: number | undefined;
  readonly align: number;
  readonly packed: boolean;
}

export interface RecordType {
  readonly tag: string | undefined;
  /** The typedefs declared with it, then its tag. */
  readonly names: string[];
  readonly union: boolean;
  /** Absent while it is only declared. */
  readonly definition: Span | undefined;
  /** Both are worked out on first use. The scope holds a C++ class's methods, static members and nested types. */
  readonly layout: Layout;
  readonly scope: Scope;
}

export const UNKNOWN: Type = { kind: "unknown" };

export function integerType({ size, signed }: IntegerKind): Type {
  return { kind: "integer", size, signed };
}

export function qualified(type: Type, qualifiers: Qualifiers): Type {
  if (!qualifiers.const && !qualifiers.volatile) return type;
  if (type.kind === "array") return { ...type, of: qualified(type.of, qualifiers) };
  return { ...type, const: type.const || qualifiers.const, volatile: type.volatile || qualifiers.volatile };
}

/** What a pointer or an array leads to. */
export function pointee(type: Type): Type | undefined {
  return type.kind === "pointer" ? type.to : type.kind === "array" ? type.of : undefined;
}

export function elementOf(type: Type): Type {
  return type.kind === "array" ? elementOf(type.of) : type;
}

export function recordOf(type: Type | undefined): RecordType | undefined {
  return type?.kind === "record" ? type.record : undefined;
}

export function sizeOf(type: Type, target: Target): number | undefined {
  switch (type.kind) {
    case "integer":
    case "float":
      return type.size;
    case "pointer":
    case "reference":
      return target.pointer;
    case "record":
      return type.record.layout.size;
    case "array": {
      const each = sizeOf(type.of, target);
      return each === undefined || type.length === undefined ? undefined : each * type.length;
    }
    default:
      return undefined;
  }
}

export function alignOf(type: Type, target: Target): number {
  if (type.align) return type.align;
  if (type.kind === "array") return alignOf(type.of, target);
  return type.kind === "record" ? type.record.layout.align : Math.min(sizeOf(type, target) ?? 1, target.maxAlign);
}

/** The way to a member: any anonymous records or base classes around it, then the member. */
export function findMember(record: RecordType, name: string): Member[] | undefined {
  const { members } = record.layout;
  const direct = members.find((member) => member.name?.text === name);
  if (direct) return [direct];
  for (const member of members) {
    const inner =
      !member.name &&
      member.type.kind === "record" &&
      member.type.record !== record &&
      findMember(member.type.record, name);
    if (inner) return [member, ...inner];
  }
  return undefined;
}

/** A record's named members with their offsets in it, those of anonymous records and base classes included. */
export function namedMembers(record: RecordType): Member[] {
  return record.layout.members.flatMap((member) => {
    if (member.name) return [member];
    const inner =
      member.type.kind === "record" && member.type.record !== record ? namedMembers(member.type.record) : [];
    return inner.map((each) => ({
      ...each,
      type: qualified(each.type, member.type),
      offset: addOffsets(member.offset, each.offset),
    }));
  });
}

export function addOffsets(a: number | undefined, b: number | undefined): number | undefined {
  return a === undefined || b === undefined ? undefined : a + b;
}
