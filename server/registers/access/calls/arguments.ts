import { signatureOf } from "../../../c/semantics/calls";
import { pointee, recordOf } from "../../../c/semantics/types";
import { withoutCasts, type Value, type ValueOf } from "../../../c/semantics/value";
import { isAmongPeripherals, offsetIn } from "../../headers/addresses";
import { readFamilies } from "../../headers/constants/families";
import { SMALLEST_ADDRESS } from "../../headers/readers/number-macro";
import { layoutNamed } from "../../headers/structs/layouts";
import { REGISTER_WORD, ROLES } from "../../names/spellings";
import { hasRegisterName, isMarkedAsRegister, wordsOf } from "../../names/words";
import type { Register } from "../../register";
import type { RegisterMap } from "../../register-map";
import { namesInAddress } from "../../resolve/by-address";
import { resolve } from "../../resolve/resolve";
import type { Target } from "../../resolve/target";

/** Which register an argument names. */

export interface Argument {
  readonly value: Value;
  /** The words of its parameter's name. */
  readonly parameter: string;
}

/** A name as the patterns of `ROLES` and `ACCESSORS` take it. */
export function spaced(name: string | undefined): string {
  return wordsOf(name ?? "").join(" ");
}

/** What an argument brings: itself, or what the variable that it points at holds. */
export function carried(argument: Value): Value {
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
  // A register's value is not its address, so whatever takes it is no accessor: most likely a macro that is missing.
  if (offsetOf.kind === "deref" || (offsetOf.kind === "name" && offsetOf.type.volatile)) return undefined;
  if (offsetOf.kind === "address") return registerInMap(offsetOf.operand, registerMap);
  const isOffset = value.constant === undefined && !!offsetIn(value);
  if (recordOf(pointee(value.type)) || (value.type.kind !== "integer" && value.constant === undefined && !isOffset))
    return undefined;

  const names = namesInAddress(value, registerMap).filter(
    ({ name, macro, value }) => !macro?.takesArguments || (isMarkedAsRegister(name) && value),
  );
  // A peripheral, passed as `void *`, is none of its registers.
  if (names.some(({ name }) => registerMap.instances.named(name))) return undefined;
  const isStated = ROLES.register.test(parameter);
  const evident = names.filter((each) => {
    if (
      declarations.register(each.name) ||
      layoutNamed(each.name, definitions) ||
      (isOffset && (hasRegisterName(each.name) || declarations.isPassedToAccessor(each)))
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
  if (mapped)
    return registerMap.standalone.find({ address: constant, names: isAmongPeripherals(constant) ? names : evident });
  const [first] = evident;
  if (!first) return undefined;
  if (constant === undefined) return registerMap.standalone.find({ names: evident });
  return first.constant === constant ? registerMap.standalone.ofDefinition(first) : undefined;
}

export function targetOfArgument(argument: Value, parameter: string, registerMap: RegisterMap): Target | undefined {
  const bare = withoutCasts(argument);
  const pointer = bare.kind === "address" ? bare : bare.holds && withoutCasts(bare.holds);
  const direct = pointer?.kind === "address" ? resolve(pointer.operand, registerMap) : undefined;
  if (direct) return direct.copy ? undefined : direct;
  const isValue = ROLES.unrelated.test(parameter) || ROLES.mask.test(parameter) || ROLES.value.test(parameter);
  const register = isValue && !ROLES.register.test(parameter) ? undefined : byNumber(argument, parameter, registerMap);
  return register && { register, named: carried(argument) };
}

export function argumentsOf(call: ValueOf<"call">): Argument[] {
  const parameters = signatureOf(call.function ?? call.callee)?.parameters ?? [];
  return call.arguments.map((value, i) => ({ value, parameter: spaced(parameters[i]?.name) }));
}

export function nameOfCallee({ callee }: ValueOf<"call">): string {
  return callee.kind === "name" || callee.kind === "member" ? callee.token.text : "";
}
