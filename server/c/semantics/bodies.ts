import type { Declaration } from "../syntax/ast";
import { Flow } from "./flow";
import { bindTemplateParameters, lookUp, scopeInside } from "./names";
import { withObject } from "./objects";
import type { FunctionEntity, Scope } from "./scope";
import { baseType, typeOfDeclaration } from "./type-of";
import type { ValueOf } from "./value";

/** The scope of the class or namespace that a definition such as `void Uart::start()` belongs to. */
function ownerScope({ declarators }: Declaration, scope: Scope): Scope {
  const qualifiers = declarators[0]?.name?.qualifiers ?? [];
  const last = qualifiers.at(-1);
  const owner = last && scopeInside(lookUp({ ...last, qualifiers: qualifiers.slice(0, -1) }, scope));
  if (!owner) return scope;
  const inner = scope.nested(owner.record);
  inner.opened.push(owner);
  return inner;
}

/** Every whole expression in a top-level declaration: in its initialisers, its body, or its methods' bodies. */
export function rootsOf(declaration: Declaration, outer: Scope): ValueOf<"root">[] {
  const { templateParameters, base, body } = declaration;
  const scope = ownerScope(
    declaration,
    templateParameters ? bindTemplateParameters(templateParameters, outer).scope : outer,
  );
  if (body) {
    const type = typeOfDeclaration(declaration, scope);
    const signature = declaration.declarators[0]?.derivations.findLast((each) => each.kind === "function");
    const flow = new Flow(declaration, type.kind === "function" ? type.returns : undefined);
    flow.runFunction(signature?.parameters ?? [], body, scope);
    return flow.roots;
  }
  const flow = new Flow(declaration);
  if (declaration.declarators.some(({ initializer }) => initializer)) {
    flow.declare({ ...declaration, templateParameters: undefined }, scope.nested(), false);
  }
  if (base.kind !== "record" || !base.members || scope.dialect.language === "c") return flow.roots;
  const known = base.tag && !templateParameters ? scope.lookupTag(base.tag.token.text) : undefined;
  const type = known?.kind === "record" && known.record.definition === base ? known : baseType(base, scope.nested());
  return [
    ...flow.roots,
    ...base.members.flatMap((member) => (type.kind === "record" ? rootsOf(member, type.record.scope) : [])),
  ];
}

/** The expressions of a function's body. With `call`, its parameters and its object hold what that call gives them. */
export function rootsOfFunction(
  { declaration, declarator, type, scope: outer }: FunctionEntity,
  call?: ValueOf<"call">,
): ValueOf<"root">[] {
  if (!declaration.body) return [];
  const signature = declarator.derivations.findLast((each) => each.kind === "function");
  const flow = new Flow(declaration, type.kind === "function" ? type.returns : undefined);
  flow.runFunction(
    signature?.parameters ?? [],
    declaration.body,
    withObject(ownerScope(declaration, outer), call?.object),
    call?.arguments,
  );
  return flow.roots;
}
