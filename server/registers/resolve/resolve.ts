import { isLocal, type Value } from "../../c/semantics/value";
import { bitFieldsOf, isOneWord } from "../headers/structs/bit-fields";
import type { RegisterMap } from "../register-map";
import { byAddress } from "./by-address";
import { withoutAlias } from "./by-alias";
import { asCopy } from "./by-layout";
import { byName } from "./by-name";
import { byStruct } from "./by-struct";
import { routeOf } from "./route";
import type { Target } from "./target";

/** Whether a value is of a kind that can be a register. */
export function isPlace(value: Value): boolean {
  const { kind, address, type } = value;
  if (kind === "name") return address !== undefined || (!!type.volatile && !isLocal(value));
  return kind === "member" || kind === "deref" || kind === "index";
}

/** Finds the register by address where that is constant, else by the struct's type, else by name. */
export function resolve(lvalue: Value, registerMap: RegisterMap): Target | undefined {
  if (!isPlace(lvalue)) return undefined;
  const unaliased = withoutAlias(lvalue, registerMap);
  const target = unaliased && resolvePlain(unaliased.lvalue, registerMap);
  return target ? { ...target, alias: unaliased.alias } : resolvePlain(lvalue, registerMap);
}

function resolvePlain(lvalue: Value, registerMap: RegisterMap): Target | undefined {
  const route = routeOf(lvalue);
  const { record, steps, root } = route;
  const declared = byName(lvalue, route, registerMap);
  if (declared) return declared;
  if (!record) {
    const isNumber = steps.length === 0 && (root.type.kind === "integer" || root.type.kind === "unknown");
    return isNumber ? byAddress(lvalue, route, registerMap) : undefined;
  }
  const isOneRegister =
    isOneWord(record) && bitFieldsOf(record).length > 0 && (record.union || steps[0]?.member.type.kind !== "record");
  const alone = isOneRegister ? byAddress(lvalue, route, registerMap) : undefined;
  return alone ?? byStruct(lvalue, route, record, registerMap) ?? asCopy(lvalue, route, registerMap);
}
