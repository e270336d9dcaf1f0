import { pointee, recordOf } from "../../c/semantics/types";
import { withoutCasts, type Value, type ValueOf } from "../../c/semantics/value";
import type { Atlas } from "../atlas";
import { readFamilies } from "../families";
import { offsetIn } from "../macro-registers";
import type { Register } from "../register";
import { namesInAddress, resolve, type Target } from "../resolve";
import { ACCESSORS, REGISTER_WORD, ROLES, type Operation } from "../spellings";
import { isMarkedAsRegister, wordsOf } from "../words";

/** A call of a driver's own function that takes a register, by address or by number, beside a value. */
export interface AccessorCall {
  readonly operation: Operation;
  readonly target: Target;
  /** The argument that names the register. */
  readonly place: Value;
  readonly value: Value | undefined;
  readonly mask: Value | undefined;
  /** It moves several registers at once. */
  readonly burst: boolean;
}

const spaced = (name: string | undefined): string => wordsOf(name ?? "").join(" ");

/** What an argument brings: itself, or what the variable that it points at holds. */
function carried(argument: Value): Value {
  const bare = withoutCasts(argument);
  return bare.kind === "address" && bare.operand.kind === "name" ? bare.operand : argument;
}

/** `offsetof(struct map, member)`, where the struct is a chip's register map. */
export function registerInMap(member: Value, atlas: Atlas): Register | undefined {
  if (member.kind !== "member" || member.object.address !== 0n || member.address === undefined || !member.record)
    return undefined;
  const { names, layout } = member.record;
  if (!layout.packed && !names.some((name) => wordsOf(name).some((word) => REGISTER_WORD.test(word)))) return undefined;
  const block = atlas.blockOf(member.record);
  const slot = block.instances.length === 0 ? block.slots.find(({ key }) => key === member.token.text) : undefined;
  return slot && atlas.onBus(block.register(slot), member.address);
}

function byNumber(argument: Value, parameter: string, atlas: Atlas): Register | undefined {
  const value = carried(argument);
  const { macros } = atlas.singles;
  const offsetOf = withoutCasts(value.holds ?? value);
  if (offsetOf.kind === "address") return registerInMap(offsetOf.operand, atlas);
  const isOffset = value.constant === undefined && !!offsetIn(value);
  if (recordOf(pointee(value.type)) || (value.type.kind !== "integer" && value.constant === undefined && !isOffset))
    return undefined;

  const names = namesInAddress(value, atlas).filter(
    ({ name, macro, value }) => !macro?.takesArguments || (isMarkedAsRegister(name) && value),
  );
  const isStated = ROLES.register.test(parameter);
  const evident = names.filter((each) => {
    if (macros.isEvident(each) || macros.recordFor(each) || (isOffset && macros.isPassedToAccessor(each))) return true;
    const hasFields = (): boolean =>
      readFamilies(macros.candidatesOf(each), [], "").fields.some(({ name }) => name !== "");
    return (
      !isMarkedAsRegister(each.name) &&
      !atlas.ownerOf(each.name) &&
      (isStated || (ROLES.address.test(parameter) && hasFields()))
    );
  });
  const { constant } = value;
  const mapped =
    constant !== undefined && constant > 0xffffn && (isStated || ROLES.address.test(parameter) || evident.length > 0);
  if (mapped) return atlas.singles.find({ address: constant, names: evident });
  if (!evident[0]) return undefined;
  return constant === undefined
    ? atlas.singles.find({ names: evident })
    : evident[0].constant === constant
      ? atlas.singles.ofDefinition(evident[0])
      : undefined;
}

function targetOf(argument: Value, parameter: string, atlas: Atlas): Target | undefined {
  const bare = withoutCasts(argument);
  const pointer = bare.kind === "address" ? bare : bare.holds && withoutCasts(bare.holds);
  const direct = pointer?.kind === "address" ? resolve(pointer.operand, atlas) : undefined;
  if (direct) return direct.copy ? undefined : direct;
  const isValue = ROLES.unrelated.test(parameter) || ROLES.mask.test(parameter) || ROLES.value.test(parameter);
  const register = isValue && !ROLES.register.test(parameter) ? undefined : byNumber(argument, parameter, atlas);
  return register && { register, named: carried(argument) };
}

export function accessorCall(call: ValueOf<"call">, atlas: Atlas): AccessorCall | undefined {
  const { callee } = call;
  const name = spaced(callee.kind === "name" || callee.kind === "member" ? callee.token.text : "");
  const verb = ACCESSORS.find(([, pattern]) => pattern.test(name))?.[0];
  if (!verb) return undefined;
  const signature = callee.type.kind === "pointer" ? callee.type.to : callee.type;
  const all = call.arguments.map((argument, i) => ({
    argument,
    i,
    name: spaced(signature.kind === "function" ? signature.parameters[i]?.name : ""),
  }));
  const stated = all.filter((each) => ROLES.register.test(each.name));
  const found = (stated.length > 0 ? stated : all)
    .map((each) => ({ ...each, target: targetOf(each.argument, each.name, atlas) }))
    .find(({ target }) => target);
  if (!found?.target) return undefined;

  const others = all.filter((each) => each.i !== found.i && !ROLES.unrelated.test(each.name));
  const after = others.filter(({ i }) => i > found.i);
  const masks = others.filter((each) => ROLES.mask.test(each.name));
  const values = others.filter((each) => ROLES.value.test(each.name) && !masks.includes(each));
  // A function that also takes a bit's number, or a position, puts the value somewhere that is not known.
  const isPlain = !all.some((each) => /\b(BIT|POS|SHIFT|START)\b/.test(each.name));
  const operation = verb === "write" && masks.length > 0 && values.length > 0 ? "update" : verb;
  const mask = operation === "update" ? (masks[0] ?? (after.length > 1 ? after.at(-2) : undefined)) : undefined;
  const value = values[0] ?? (operation === "update" ? after.at(-1) : (after[0] ?? masks[0] ?? others.at(-1)));
  const length = all.find((each) => /\b(LEN|LENGTH|SIZE|COUNT)\b/.test(each.name))?.argument;
  const bytes = BigInt(found.target.register.size / 8);
  const burst = !!length && length.constant !== 1n && length.constant !== bytes;
  const isUsable = isPlain && !burst && operation !== "read";
  return {
    operation,
    target: found.target,
    place: found.argument,
    value: isUsable && value ? carried(value.argument) : undefined,
    mask: isUsable ? mask?.argument : undefined,
    burst: burst || !isPlain,
  };
}
