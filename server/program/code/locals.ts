import { once } from "../../../base/memoize";
import type { Span } from "../../c/preprocess/origin";
import type { Segment } from "../../c/segment";
import { declare } from "../../c/semantics/declare";
import type { Entity, Scope } from "../../c/semantics/scope";
import { elementOf, recordOf, type Type } from "../../c/semantics/types";
import type { Declaration, Declarator, Expression } from "../../c/syntax/ast";
import { ANY, pointerTo } from "../values/value";
import { Builder } from "./builder";
import { callMethod } from "./calls";
import { completeType, construct, initialize, needsConstruction } from "./initializers";
import type { Code, Variable } from "./model";
import { constant, count, intOf, rvalue, scalarOf, store, valueOf, type InMemory, type Operand } from "./operands";
import { methodsOf } from "./overloads";

/** Gives variables their places and their first values. */

/** The code that gives a variable of static storage its first value. `outer` has the locals that it may name. */
export function initializerOf(
  type: Type,
  declarator: Span & Pick<Declarator, "initializer"> & Partial<Declarator>,
  scope: Scope,
  unit: Segment,
  outer?: Builder,
): Code {
  const code = new Builder(unit, declarator, outer?.locals);
  code.isStatic = true;
  const object: InMemory = { kind: "memory", type, address: { op: "local", slot: code.slot(), scalar: undefined } };
  if (declarator.initializer) initialize(object, declarator.initializer, scope, code, true);
  else if (needsConstruction(type, code)) construct(object, [], declarator, scope, code);
  return code.finish(declarator.name?.token.text ?? "", 1);
}

export function isConstant(type: Type): boolean {
  const element = elementOf(type);
  return !!element.const && !element.volatile;
}

/** A scalar whose address is never taken needs no memory. */
export function placeFor(name: string, type: Type, code: Builder): Operand {
  const isPlain = type.kind === "reference" || (scalarOf(type, code.target) && !code.mayAddress(name));
  return isPlain
    ? { kind: "slot", type, slot: code.slot() }
    : { kind: "memory", type, address: code.automatic(name, type) };
}

function staticPlace(name: string, type: Type, initializer?: Variable["initializer"]): InMemory {
  const variable: Variable = {
    name,
    storage: "static",
    type,
    constant: !!initializer && isConstant(type),
    initializer,
  };
  return { kind: "memory", type, address: constant(pointerTo(variable)) };
}

/** Outside a function, a compound literal lasts as long as the program. */
export function lastingLiteral(type: Type, list: Expression, scope: Scope, code: Builder): InMemory {
  const { tokens, first, last } = list;
  const declarator = { tokens, first, last, initializer: list };
  return staticPlace(
    "a literal",
    type,
    once(() => initializerOf(type, declarator, scope, code.unit, code)),
  );
}

/** In C++ an initialiser that has to be run is run when it is first reached. */
function declareStatic(entity: Entity, type: Type, declarator: Declarator, scope: Scope, code: Builder): void {
  const { initializer, name } = declarator;
  const words = initializer?.tokens.slice(initializer.first, initializer.last + 1) ?? [];
  const mayRun = needsConstruction(type, code) || words.some(({ kind }) => kind === "name");
  const isLate = scope.dialect.language === "cpp" && mayRun;
  const early = isLate ? undefined : once(() => initializerOf(type, declarator, scope, code.unit, code));
  const place = code.statics.get(declarator) ?? staticPlace(name?.token.text ?? "", type, early);
  code.statics.set(declarator, place);
  code.locals.set(entity, place);
  if (!isLate) return;
  const done = staticPlace("a guard", intOf(code.target));
  const [yes, no] = [code.label(), code.label()];
  code.emit({
    op: "branch",
    condition: valueOf(done, code.target).term,
    yes,
    no,
    leaves: undefined,
    inTime: undefined,
  });
  code.place(no);
  store(code, done, rvalue(done.type, count(1)), declarator);
  if (initializer) initialize(place, initializer, scope, code);
  else construct(place, [], declarator, scope, code);
  code.place(yes);
}

export function declareLocals(declaration: Declaration, scope: Scope, code: Builder): void {
  if (declaration.body) code.functions.add(declaration);
  for (const { variable: entity, declarator } of declare(declaration, scope, { local: true })) {
    if (declaration.storage === "extern") continue;
    const name = entity.name.text;
    const { initializer } = declarator;
    const type = completeType(entity.type, initializer, scope, code);
    if (declaration.storage === "static") {
      declareStatic(entity, type, declarator, scope, code);
      continue;
    }
    const place = placeFor(name, type, code);
    code.locals.set(entity, place);
    if (place.kind === "memory") code.emit({ op: "fill", address: place.address, size: undefined, zero: false });
    if (initializer) initialize(place, initializer, scope, code);
    else if (place.kind === "slot") code.emit({ op: "set", slot: place.slot, value: constant(ANY) });
    else if (place.kind === "memory" && needsConstruction(type, code)) construct(place, [], declarator, scope, code);

    const record = scope.dialect.language === "cpp" ? recordOf(type) : undefined;
    const destructors = record ? methodsOf(record, `~${record.tag}`, code.unit) : [];
    if (destructors.length > 0)
      code.destructors.push(() => callMethod(destructors, place, [], declarator, scope, code, true));
  }
}
