import type { Value, ValueOf } from "../../../c/semantics/value";
import { ACCESSORS, ROLES, type Operation } from "../../names/spellings";
import type { Register } from "../../register";
import type { Target } from "../../resolve/target";
import type { AccessorCall } from "./accessor";
import { argumentsOf, carried, nameOfCallee, spaced, type Argument } from "./arguments";

/** Tells the value from the mask by their parameters' names, or else by their order after the register. */
function rolesOf(
  verb: Operation,
  all: readonly Argument[],
  place: Argument,
): { operation: Operation; value?: Value; mask?: Value } {
  const others = all.filter((each) => each !== place && !ROLES.unrelated.test(each.parameter));
  const after = others.filter((each) => all.indexOf(each) > all.indexOf(place));
  const masks = others.filter((each) => ROLES.mask.test(each.parameter));
  const values = others.filter((each) => ROLES.value.test(each.parameter) && !masks.includes(each));
  if (verb === "update" || (verb === "write" && masks.length > 0 && values.length > 0))
    return {
      operation: ROLES.clear.test(masks[0]?.parameter ?? "") ? "clear-then-set" : "update",
      value: (values[0] ?? after.at(-1))?.value,
      mask: (masks[0] ?? after.at(-2))?.value,
    };
  return { operation: verb, value: (values[0] ?? after[0] ?? masks[0] ?? others.at(-1))?.value };
}

/** With a length it moves several registers, and with a bit's number it puts the value somewhere that is not known. */
function isOpaque(all: readonly Argument[], { size }: Register): boolean {
  const length = all.find(({ parameter }) => /\b(LEN|LENGTH|SIZE|COUNT)\b/.test(parameter))?.value;
  const isBurst = !!length && length.constant !== 1n && length.constant !== BigInt(size / 8);
  return isBurst || all.some(({ parameter }) => /\b(BIT|POS|SHIFT|START)\b/.test(parameter));
}

export function verbOf(call: ValueOf<"call">): Operation | undefined {
  const name = spaced(nameOfCallee(call));
  return ACCESSORS.find(([, pattern]) => pattern.test(name))?.[0];
}

/** Where a function has no body in sight, the words of its name and of its parameters tell what it does. */
export function accessorByName(
  call: ValueOf<"call">,
  targetOf: (place: Argument) => Target | undefined,
): AccessorCall | undefined {
  const verb = verbOf(call);
  if (!verb) return undefined;
  const all = argumentsOf(call);
  const stated = all.filter(({ parameter }) => ROLES.register.test(parameter));
  for (const place of stated.length > 0 ? stated : all) {
    const target = targetOf(place);
    if (!target) continue;
    const { operation, value, mask } = rolesOf(verb, all, place);
    const opaque = isOpaque(all, target.register);
    const access = { operation, target, place: place.value, opaque };
    return opaque || operation === "read" ? access : { ...access, value: value && carried(value), mask };
  }
  return undefined;
}
