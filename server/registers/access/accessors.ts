import { pointee, recordOf } from "../../c/semantics/types";
import { withoutCasts, type Value, type ValueOf } from "../../c/semantics/value";
import { readFamilies } from "../headers/constants/families";
import { offsetIn } from "../headers/offsets";
import { SMALLEST_ADDRESS } from "../headers/readers/number-macro";
import { layoutNamed } from "../headers/structs/layouts";
import { ACCESSORS, REGISTER_WORD, ROLES, type Operation } from "../names/spellings";
import { isMarkedAsRegister, wordsOf } from "../names/words";
import type { Register } from "../register";
import type { RegisterMap } from "../register-map";
import { namesInAddress } from "../resolve/by-address";
import { resolve } from "../resolve/resolve";
import type { Target } from "../resolve/target";

/** A call of a driver's own function that takes a register, by address or by number, beside a value. */
export interface AccessorCall {
  readonly operation: Operation;
  readonly target: Target;
  /** The argument that names the register. */
  readonly place: Value;
  readonly value?: Value;
  readonly mask?: Value;
  /** Its value is not simply the register's, so it is not decoded. */
  readonly opaque: boolean;
}

interface Argument {
  readonly value: Value;
  /** The words of its parameter's name. */
  readonly parameter: string;
}

/** A name as the patterns of `ROLES` and `ACCESSORS` take it. */
export function spaced(name: string | undefined): string {
  return wordsOf(name ?? "").join(" ");
}

/** What an argument brings: itself, or what the variable that it points at holds. */
function carried(argument: Value): Value {
  const bare = withoutCasts(argument);
  return bare.kind === "address" && bare.operand.kind === "name" ? bare.operand : argument;
}

/** `offsetof(struct map, member)`, where the struct is a chip's register map. */
export function registerInMap(member: Value, registerMap: RegisterMap): Register | undefined {
  if (member.kind !== "member" || member.object.address !== 0n || member.address === undefined || !member.record)
    return undefined;
  const { names, layout } = member.record;
  if (!layout.packed && !names.some((name) => wordsOf(name).some((word) => REGISTER_WORD.test(word)))) return undefined;
  const block = registerMap.blockOf(member.record);
  const slot = block.instances.length === 0 ? block.slots.find(({ key }) => key === member.token.text) : undefined;
  return slot && registerMap.onBus(block.register(slot), member.address);
}

function byNumber(argument: Value, parameter: string, registerMap: RegisterMap): Register | undefined {
  const value = carried(argument);
  const { definitions, declarations, ties } = registerMap;
  const offsetOf = withoutCasts(value.holds ?? value);
  if (offsetOf.kind === "address") return registerInMap(offsetOf.operand, registerMap);
  const isOffset = value.constant === undefined && !!offsetIn(value);
  if (recordOf(pointee(value.type)) || (value.type.kind !== "integer" && value.constant === undefined && !isOffset))
    return undefined;

  const names = namesInAddress(value, registerMap).filter(
    ({ name, macro, value }) => !macro?.takesArguments || (isMarkedAsRegister(name) && value),
  );
  const isStated = ROLES.register.test(parameter);
  const evident = names.filter((each) => {
    if (
      declarations.register(each.name) ||
      layoutNamed(each.name, definitions) ||
      (isOffset && declarations.isPassedToAccessor(each))
    )
      return true;
    const hasFields = (): boolean =>
      readFamilies(ties.candidatesOf(each), [], "").fields.some(({ name }) => name !== "");
    return (
      !isMarkedAsRegister(each.name) &&
      !registerMap.ownerOf(each.name) &&
      (isStated || (ROLES.address.test(parameter) && hasFields()))
    );
  });
  const { constant } = value;
  const mapped =
    constant !== undefined &&
    constant >= SMALLEST_ADDRESS &&
    (isStated || ROLES.address.test(parameter) || evident.length > 0);
  if (mapped) return registerMap.standalone.find({ address: constant, names: evident });
  const [first] = evident;
  if (!first) return undefined;
  if (constant === undefined) return registerMap.standalone.find({ names: evident });
  return first.constant === constant ? registerMap.standalone.ofDefinition(first) : undefined;
}

function targetOf(argument: Value, parameter: string, registerMap: RegisterMap): Target | undefined {
  const bare = withoutCasts(argument);
  const pointer = bare.kind === "address" ? bare : bare.holds && withoutCasts(bare.holds);
  const direct = pointer?.kind === "address" ? resolve(pointer.operand, registerMap) : undefined;
  if (direct) return direct.copy ? undefined : direct;
  const isValue = ROLES.unrelated.test(parameter) || ROLES.mask.test(parameter) || ROLES.value.test(parameter);
  const register = isValue && !ROLES.register.test(parameter) ? undefined : byNumber(argument, parameter, registerMap);
  return register && { register, named: carried(argument) };
}

function argumentsOf(call: ValueOf<"call">): Argument[] {
  const { type } = call.callee;
  const signature = type.kind === "pointer" ? type.to : type;
  const parameters = signature.kind === "function" ? signature.parameters : [];
  return call.arguments.map((value, i) => ({ value, parameter: spaced(parameters[i]?.name) }));
}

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
    return { operation: "update", value: (values[0] ?? after.at(-1))?.value, mask: (masks[0] ?? after.at(-2))?.value };
  return { operation: verb, value: (values[0] ?? after[0] ?? masks[0] ?? others.at(-1))?.value };
}

/** With a length it moves several registers, and with a bit's number it puts the value somewhere that is not known. */
function isOpaque(all: readonly Argument[], { size }: Register): boolean {
  const length = all.find(({ parameter }) => /\b(LEN|LENGTH|SIZE|COUNT)\b/.test(parameter))?.value;
  const isBurst = !!length && length.constant !== 1n && length.constant !== BigInt(size / 8);
  return isBurst || all.some(({ parameter }) => /\b(BIT|POS|SHIFT|START)\b/.test(parameter));
}

export function accessorCall(call: ValueOf<"call">, registerMap: RegisterMap): AccessorCall | undefined {
  const { callee } = call;
  const name = spaced(callee.kind === "name" || callee.kind === "member" ? callee.token.text : "");
  const verb = ACCESSORS.find(([, pattern]) => pattern.test(name))?.[0];
  if (!verb) return undefined;
  const all = argumentsOf(call);
  const stated = all.filter(({ parameter }) => ROLES.register.test(parameter));
  for (const place of stated.length > 0 ? stated : all) {
    const target = targetOf(place.value, place.parameter, registerMap);
    if (!target) continue;
    const { operation, value, mask } = rolesOf(verb, all, place);
    const opaque = isOpaque(all, target.register);
    const access = { operation, target, place: place.value, opaque };
    return opaque || operation === "read" ? access : { ...access, value: value && carried(value), mask };
  }
  return undefined;
}
