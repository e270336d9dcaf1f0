import { withoutCasts, type Value, type ValueOf } from "../../../c/semantics/value";
import { argumentsOf } from "../../../registers/access/calls/arguments";
import type { Access } from "../../../registers/access/model";
import type { Origins } from "../../../registers/access/origins";
import { HOLDS_ADDRESS, PERIPHERAL_ADDRESS, ROLES } from "../../../registers/names/spellings";
import type { Register } from "../../../registers/register";
import { identityOf } from "../../evidence/grounds";
import { fix, replace, textOfValue, withBrackets, written } from "../../fixes/edits";
import type { Report } from "../../rule";

/** The part of wrong-address that finds a register's value where its address is meant. */

function mayHoldAddress({ name, description, fields }: Register): boolean {
  return [name, description, ...fields.map((each) => each.name)].some((text) => HOLDS_ADDRESS.test(text));
}

function* lacksAmpersand(value: Value, taker: string, origins: Origins): Generator<Report> {
  const target = value.type.kind === "integer" ? origins.targetOf(value) : undefined;
  const text = textOfValue(value);
  if (!target || target.copy || target.part || !text || mayHoldAddress(target.register)) return;
  yield {
    at: value,
    message: `${taker} takes an address, but this is the value of ${target.register.name}.`,
    restsOn: [identityOf(target.register)],
    fixes: [fix("Take its address", [replace(written(value), `&${text}`)])],
  };
}

/** `STREAM->PAR = (uint32_t)PORT->DR`. */
export function* intoAddressRegister({ register, value, kind }: Access, origins: Origins): Generator<Report> {
  if (kind === "write" && value && register.size >= 32 && PERIPHERAL_ADDRESS.test(register.name))
    yield* lacksAmpersand(withoutCasts(value), register.name, origins);
}

/** A register, with no cast, for a parameter that is a pointer. */
export function* intoPointer(call: ValueOf<"call">, origins: Origins): Generator<Report> {
  const { type, name, overloaded } = call.function ?? {};
  if (type?.kind !== "function" || !name || overloaded) return;
  for (const [i, argument] of call.arguments.entries())
    if (type.parameters[i]?.type.kind === "pointer") yield* lacksAmpersand(argument, name.text, origins);
}

/** What a store or a call takes for an address, and what for the value. */
function addressAndValue(node: Value): readonly (Value | undefined)[] {
  if (node.kind === "assign") return node.target.kind === "deref" ? [node.target.operand, node.value] : [];
  const all = node.kind === "call" && node.arguments.length > 1 ? argumentsOf(node) : [];
  return [ROLES.address, ROLES.value].map((role) => all.find(({ parameter }) => role.test(parameter))?.value);
}

/** `write(ADDRESS, copy)`, for a function or a macro that takes the value first. */
export function* swapped(node: Value, origins: Origins): Generator<Report> {
  const [address, value] = addressAndValue(node).map((each) => each && withoutCasts(each));
  const register = address && value?.constant ? origins.of(address)?.target.register : undefined;
  if (!address || !value || !register || register.onBus || register.address !== value.constant) return;
  const [a, b] = [address, value].map(textOfValue);
  yield {
    at: value,
    message: `The address of ${register.name} is taken as the value here, and ${a ?? "its value"} as the address.`,
    fixes: [fix("Swap them", [replace(withBrackets(address), b), replace(withBrackets(value), a)])],
  };
}
