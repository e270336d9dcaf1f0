import type { BaseType, Declaration, Declarator, Derivation, EnumSyntax, Expression, Name } from "../syntax/ast";
import type { Target } from "../target";
import { evaluate } from "./evaluate";
import { lookUp } from "./names";
import { recordType } from "./records";
import type { Scope } from "./scope";
import { integerType, qualified, UNKNOWN, type Type } from "./types";

/** Turns the syntax of a type into the type. `pack` is the `#pragma pack` in force. */

export function constantOf(expression: Expression | undefined, scope: Scope): number | undefined {
  const constant = expression && evaluate(expression, { scope }).constant;
  return constant === undefined ? undefined : Number(constant);
}

function keywordType(words: readonly string[], target: Target): Type {
  const has = (word: string): boolean => words.includes(word);
  if (has("void")) return { kind: "void" };
  if (has("float") || has("double")) return { kind: "float", size: has("float") ? 4 : target.double };
  if (has("bool") || has("_Bool")) return { kind: "integer", size: 1, signed: false, boolean: true };
  const longs = words.filter((word) => word === "long").length;
  const size = has("char") ? 1 : has("short") ? 2 : longs > 1 ? 8 : longs === 1 ? target.long : target.int;
  return integerType({ size, signed: has("char") ? has("signed") : !has("unsigned") });
}

/** The fixed-width types still have their meaning when the header that brings them is missing. */
function standardType(name: string, target: Target): Type {
  const [, unsigned, bits] = /^_*(u?)int(8|16|32|64|ptr)_t$/.exec(name === "size_t" ? "uintptr_t" : name) ?? [];
  if (!bits) return { ...UNKNOWN, alias: name };
  return {
    ...integerType({ size: bits === "ptr" ? target.pointer : Number(bits) / 8, signed: !unsigned }),
    alias: name,
  };
}

export function namedType(name: Name, scope: Scope): Type {
  const entity = lookUp(name, scope);
  return entity?.kind === "type" ? entity.type : standardType(name.token.text, scope.dialect.target);
}

function enumType(syntax: EnumSyntax, scope: Scope): Type {
  const { target, language } = scope.dialect;
  const tag = syntax.tag?.token.text;
  const int = integerType({ size: target.int, signed: true });
  const underlying = syntax.underlying && baseType(syntax.underlying, scope);
  if (!syntax.enumerators) return (tag === undefined ? undefined : scope.lookupTag(tag)) ?? underlying ?? UNKNOWN;

  const own = scope.nested();
  let [least, most] = [0n, 0n];
  let next: bigint | undefined = 0n;
  for (const { token, value: written, end } of syntax.enumerators) {
    const value = written && evaluate(written, { scope: own });
    const constant: bigint | undefined = value ? value.constant : next;
    const wide = constant !== undefined && constant >> BigInt(target.int * 8 - 1) > 0n;
    const entity = {
      kind: "enumerator",
      name: token,
      type: underlying ?? (wide ? (value?.type ?? int) : int),
      value,
      constant,
      end,
    } as const;
    own.define(token.text, entity);
    if (!syntax.scoped) scope.define(token.text, entity);
    next = constant === undefined ? undefined : constant + 1n;
    if (constant !== undefined)
      [least, most] = [constant < least ? constant : least, constant > most ? constant : most];
  }
  const signed = least < 0n;
  const holds = (size: number): boolean =>
    (signed ? BigInt.asIntN(size * 8, least) === least : true) && most >> BigInt(size * 8 - Number(signed)) === 0n;
  const size =
    [1, 2, 4].find((each) => holds(each) && (each >= target.int || (target.shortEnums && !syntax.scoped))) ?? 8;
  const type: Type = {
    kind: "integer",
    size,
    signed,
    ...(underlying?.kind === "integer" && underlying),
    enumerators: own,
  };
  if (tag) scope.defineTag(tag, type);
  if (tag && language === "cpp") scope.define(tag, { kind: "type", type });
  return type;
}

export function baseType(base: BaseType, scope: Scope, pack = 0): Type {
  switch (base.kind) {
    case "keywords":
      return keywordType(base.words, scope.dialect.target);
    case "named":
      return namedType(base.name, scope);
    case "record":
      return recordType(base, scope, pack);
    case "enum":
      return enumType(base, scope);
    case "typeof":
      return typeOfEither(base.of, scope);
    case "auto":
      return UNKNOWN;
  }
}

function derive(type: Type, derivation: Derivation, scope: Scope): Type {
  switch (derivation.kind) {
    case "pointer":
      return qualified({ kind: "pointer", to: type }, derivation);
    case "reference":
      return { kind: "reference", to: type };
    case "array":
      // NaN keeps an array of unknown length apart from a flexible one, which takes no room.
      return { kind: "array", of: type, length: derivation.length && (constantOf(derivation.length, scope) ?? NaN) };
    case "function": {
      const parameters = derivation.parameters.map((each) => ({
        name: each.declarators[0]?.name?.token.text,
        type: parameterType(each, scope),
      }));
      const returns = derivation.returns ? typeOfDeclaration(derivation.returns, scope) : type;
      return { kind: "function", returns, parameters: parameters.filter((each) => each.type.kind !== "void") };
    }
  }
}

export function declaredType(base: Type, declarator: Declarator | undefined, scope: Scope): Type {
  const size = declarator?.attributes.mode;
  const sized = size && base.kind === "integer" ? { ...base, size } : base;
  return declarator?.derivations.reduce((type, derivation) => derive(type, derivation, scope), sized) ?? base;
}

/** The type of a declaration with at most one declarator, such as the one in a cast. */
export function typeOfDeclaration(declaration: Declaration, scope: Scope): Type {
  return declaredType(qualified(baseType(declaration.base, scope), declaration), declaration.declarators[0], scope);
}

export function parameterType(declaration: Declaration, scope: Scope): Type {
  const type = typeOfDeclaration(declaration, scope);
  return type.kind === "array" ? { kind: "pointer", to: type.of } : type;
}

/** The grammar cannot tell a lone type's name from a variable's. */
export function typeOfEither(node: Expression | Declaration, scope: Scope): Type {
  if (node.kind === "group") return typeOfEither(node.inner, scope);
  const name = loneName(node);
  const entity = name && lookUp(name, scope);
  if (entity && "type" in entity) return entity.type;
  if (name && !entity) return namedType(name, scope);
  return node.kind === "declaration" ? typeOfDeclaration(node, scope) : evaluate(node, { scope }).type;
}

export function loneName(node: Expression | Declaration): Name | undefined {
  if (node.kind === "name") return node.name;
  return node.kind === "declaration" && node.base.kind === "named" && node.declarators.length === 0 && !node.volatile
    ? node.base.name
    : undefined;
}
