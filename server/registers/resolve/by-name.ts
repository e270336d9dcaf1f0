import { isLocal, macrosOf, type Value } from "../../c/semantics/value";
import { isNumbered } from "../headers/structs/numbered";
import type { RegisterMap } from "../register-map";
import { partOf, type Route } from "./route";
import type { Target } from "./target";

/** A register that is a variable, or a macro over a member that is named only by its offset. */
export function byName(
  lvalue: Value,
  { root, record, steps }: Route,
  { declarations, standalone }: RegisterMap,
): Target | undefined {
  const member = record && steps.length === 1 && isNumbered(record) ? steps[0]?.value : undefined;
  const variable = root.kind === "name" && !isLocal(root) ? root : undefined;
  const written = member ?? variable;
  if (!written) return undefined;
  const names = [
    ...macrosOf(written).map(({ macro }) => macro.name),
    ...(variable && !member ? [variable.token.text] : []),
  ];
  const declaration = names.map((name) => declarations.register(name)).find((each) => each?.isLvalue);
  const register = declaration && standalone.ofDefinition(declaration.definition);
  if (!register) return undefined;
  if (member) return { register, named: member };
  const { bit } = declaration;
  return { register, named: root, part: bit === undefined ? partOf(steps, lvalue) : { lsb: bit, width: 1 } };
}
