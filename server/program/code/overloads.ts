import type { Segment } from "../../c/segment";
import { pointee, recordOf, type RecordType, type Type } from "../../c/semantics/types";
import type { Declaration } from "../../c/syntax/ast";
import { basesOf, isFunction, membersOf, ownName, typeOf } from "./declarations";
import type { Definition, Reference } from "./model";

/** C++: which of the functions of one name a call means. */

export interface Method extends Definition {
  readonly record: RecordType;
  /** Where its class lies in the one that was asked. */
  readonly offset: number;
}

export function parametersOf({ declarator }: Definition): readonly Declaration[] {
  const last = declarator.derivations.at(-1);
  const isVoid = ({ base, declarators }: Declaration): boolean =>
    base.kind === "keywords" && base.words.includes("void") && !declarators[0]?.derivations.length;
  return last?.kind === "function" ? last.parameters.filter((each) => !isVoid(each)) : [];
}

function keyOf(type: Type): string {
  if (type.kind === "integer") return `${type.boolean ? "b" : type.signed ? "i" : "u"}${type.size}`;
  if (type.kind === "float") return `f${type.size}`;
  if (type.kind === "record") return type.record.tag ?? type.record.names[0] ?? "";
  return "to" in type ? `${keyOf(type.to)}${type.kind === "pointer" ? "*" : "&"}` : type.kind;
}

export function signatureOf(definition: Definition): string {
  const type = typeOf(definition);
  return type.kind === "function" ? type.parameters.map((each) => keyOf(each.type)).join() : "";
}

export function referenceTo(definition: Definition): Reference {
  const { name, unit, declaration } = definition;
  return { name, unit, signature: signatureOf(definition), definition: declaration.body && definition };
}

/** A class's own methods of this name, or failing those its bases'. */
export function methodsOf(
  record: RecordType,
  name: string,
  unit: Segment,
  fits = (method: Method): boolean => !!method,
  offset = 0,
): Method[] {
  const own = membersOf(record).flatMap((declaration) =>
    declaration.declarators
      .filter((declarator) => isFunction(declarator) && ownName(declarator) === name)
      .map((declarator) => {
        const full = `${record.tag ?? record.names[0]}::${name}`;
        return { name: full, unit, declaration, declarator, scope: record.scope, record, offset };
      }),
  );
  return own.some(fits)
    ? own.filter(fits)
    : basesOf(record).flatMap((base) => methodsOf(base.record, name, unit, fits, offset + base.offset));
}

export function isVirtual({ record, declaration, declarator, unit }: Method): boolean {
  const name = ownName(declarator);
  return !!declaration.virtual || basesOf(record).some((base) => methodsOf(base.record, name, unit).some(isVirtual));
}

/** Where a class lies in one that derives from it. */
export function offsetOfBase(derived: RecordType, base: RecordType): number | undefined {
  if (derived === base) return 0;
  for (const { record, offset } of basesOf(derived)) {
    const inner = offsetOfBase(record, base);
    if (inner !== undefined) return offset + inner;
  }
  return undefined;
}

/** How far an argument is from a parameter: 0 for the same type. */
function distance(argument: Type, declared: Type, int: number): number {
  const parameter = declared.kind === "reference" ? declared.to : declared;
  const [from, to] = [pointee(argument), pointee(parameter)];
  if (from && to) return keyOf(from) === keyOf(to) ? 0 : to.kind === "void" || from.kind === to.kind ? 2 : 50;
  if (keyOf(argument) === keyOf(parameter)) return 0;
  const isNumber = ({ kind }: Type): boolean => kind === "integer" || kind === "float";
  if (isNumber(argument) && isNumber(parameter))
    return keyOf(parameter) === `i${int}` && argument.kind === "integer" ? 1 : argument.kind === parameter.kind ? 2 : 3;
  return recordOf(argument) && recordOf(parameter) ? 4 : 20;
}

/** Nothing where two fit alike. */
export function choose<T extends Definition>(candidates: readonly T[], actuals: readonly Type[]): T | undefined {
  const scored = candidates.flatMap((candidate) => {
    const type = typeOf(candidate);
    if (type.kind !== "function") return [];
    const required = parametersOf(candidate).filter((each) => !defaultOf(each)).length;
    const { tokens, first, last } = candidate.declarator;
    const isVariadic = tokens.slice(first, last + 1).some(({ text }) => text === "...");
    if (actuals.length < required || (actuals.length > type.parameters.length && !isVariadic)) return [];
    const { int } = candidate.unit.dialect.target;
    const score = actuals.reduce(
      (sum, actual, i) => sum + distance(actual, type.parameters[i]?.type ?? actual, int),
      0,
    );
    return [{ candidate, score }];
  });
  const least = Math.min(...scored.map(({ score }) => score));
  const best = scored.filter(({ score }) => score === least).map(({ candidate }) => candidate);
  return new Set(best.map(signatureOf)).size === 1 ? best[0] : undefined;
}

export function defaultOf({ declarators }: Declaration): Declaration["declarators"][number]["initializer"] {
  return declarators[0]?.initializer;
}
