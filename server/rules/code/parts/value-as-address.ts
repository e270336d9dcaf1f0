import { withoutCasts, type Value, type ValueOf } from "../../../c/semantics/value";
import type { Access } from "../../../registers/access/model";
import type { Origins } from "../../../registers/access/origins";
import { HOLDS_ADDRESS, PERIPHERAL_ADDRESS } from "../../../registers/names/spellings";
import type { Register } from "../../../registers/register";
import { identityOf } from "../../evidence/grounds";
import { fix, replace, textOfValue, written } from "../../fixes/edits";
import type { Report } from "../../rule";

/** The part of wrong-address that finds a register's value where the `&` for its address is missing. */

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
