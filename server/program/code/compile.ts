import { memoize } from "../../../base/memoize";
import { declare } from "../../c/semantics/declare";
import { lookUp, scopeInside } from "../../c/semantics/names";
import type { Scope } from "../../c/semantics/scope";
import { parameterType } from "../../c/semantics/type-of";
import { recordOf, UNKNOWN, type Member, type RecordType } from "../../c/semantics/types";
import type { Expression, Statement } from "../../c/syntax/ast";
import { Builder } from "./builder";
import { ownName, typeOf } from "./declarations";
import { unseen } from "./expressions";
import { construct, constructParts } from "./initializers";
import { placeFor } from "./locals";
import type { Code, Definition, Term } from "./model";
import { rvalue, scalarOf, store, type InMemory } from "./operands";
import { methodsOf, parametersOf, signatureOf } from "./overloads";
import { definesFunction, statement } from "./statements";

/** A definition such as `void Uart::start()`, with the names of its class or namespace in scope. */
export const inOwnScope = memoize((definition: Definition): Definition => {
  const { declarator, scope } = definition;
  const qualifiers = declarator.name?.qualifiers ?? [];
  const last = qualifiers.at(-1);
  const owner = last && scopeInside(lookUp({ ...last, qualifiers: qualifiers.slice(0, -1) }, scope));
  if (!owner) return definition;
  const inner = scope.nested(owner.record);
  inner.opened.push(owner);
  return { ...definition, scope: inner };
});

function classOf(definition: Definition): RecordType | undefined {
  const { scope, declaration, declarator, unit } = definition;
  const record = scope.enclosingRecord;
  const declared = record ? methodsOf(record, ownName(declarator), unit) : [];
  const same = declared.find((each) => signatureOf(each) === signatureOf(definition));
  return (same?.declaration ?? declaration).storage === "static" ? undefined : record;
}

function takeParameters(definition: Definition, firstSlot: number, scope: Scope, code: Builder): void {
  parametersOf(definition).forEach((parameter, i) => {
    const [declared] = declare(parameter, scope, { local: true });
    if (!declared) return;
    const type = parameterType(parameter, scope);
    const place = placeFor(declared.variable.name.text, type, code);
    const given: Term = { op: "local", slot: firstSlot + i, scalar: undefined };
    const to = scalarOf(type, code.target);
    // A caller that saw no prototype has not converted it.
    store(code, place, rvalue(type, to ? { op: "convert", operand: given, from: undefined, to } : given), parameter);
    code.locals.set(declared.variable, place);
  });
}

/** The front end puts a constructor's `: a(1), b(2)` before its body, as lists that follow their names. */
function construction(
  definition: Definition,
  object: InMemory,
  body: Statement,
  scope: Scope,
  code: Builder,
): Statement {
  const all = body.kind === "block" ? body.body : [];
  const lists = new Map<string, Expression & { kind: "list" }>();
  for (const each of all) {
    const list = each.kind === "expression" && each.value?.kind === "list" ? each.value : undefined;
    if (list) lists.set(list.tokens[list.first - 1]?.text ?? "", list);
  }
  const delegated = lists.get(ownName(definition.declarator));
  const given = ({ name, type }: Member): ReturnType<typeof lists.get> =>
    lists.get(name?.text ?? recordOf(type)?.tag ?? "");
  if (delegated)
    construct(
      object,
      delegated.items.map(({ value }) => value),
      delegated,
      scope,
      code,
    );
  else constructParts(object, given, definition.declarator, scope, code);
  return { kind: "block", body: all.slice(lists.size) };
}

function build(definition: Definition): Code {
  const { name, unit, declaration, declarator } = definition;
  const code = new Builder(unit, declaration);
  code.hasNested = !!declaration.body && definesFunction(declaration.body);
  const scope = definition.scope.nested();
  const type = typeOf(definition);
  const returns = type.kind === "function" ? type.returns : UNKNOWN;
  const record = classOf(definition);
  const self = record && code.slot();
  const into: Term | undefined =
    returns.kind === "record" ? { op: "local", slot: code.slot(), scalar: undefined } : undefined;
  const hidden = Number(!!record) + Number(!!into);
  const parameters = parametersOf(definition).map(() => code.slot()).length + hidden;
  code.returns = { type: returns, into };
  takeParameters(definition, hidden, scope, code);

  let { body } = declaration;
  if (record && self !== undefined) {
    const object: InMemory = {
      kind: "memory",
      type: { kind: "record", record },
      address: { op: "local", slot: self, scalar: undefined },
    };
    code.self = rvalue({ kind: "pointer", to: object.type }, object.address);
    code.isConstructor = ownName(declarator) === record.tag;
    if (body && code.isConstructor) body = construction(definition, object, body, scope, code);
  }
  if (body) statement(body, scope, code);
  code.checkLabels();
  return code.finish(name, parameters);
}

/** A function that is nested too deeply, or jumps to nowhere, becomes one that may do anything. */
export const compile = memoize((definition: Definition): Code => {
  try {
    return build(inOwnScope(definition));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const code = new Builder(definition.unit, definition.declaration);
    unseen(code, `${definition.name} could not be read`, definition.declarator);
    return code.finish(definition.name, 0);
  }
});
