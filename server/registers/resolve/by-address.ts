import { unique } from "../../../base/lists";
import { macrosOf, withoutCasts, type Value } from "../../c/semantics/value";
import { bitBandTarget } from "../facts/bit-band";
import { isAmongPeripherals, isInRam, offsetIn } from "../headers/addresses";
import type { Declarations } from "../headers/declarations";
import type { Definition } from "../headers/definitions";
import { slotAt } from "../headers/structs/slots";
import { RAM } from "../names/spellings";
import { hasRegisterName } from "../names/words";
import type { Register } from "../register";
import type { RegisterMap } from "../register-map";
import { partOf, pointerOf, sumOf, type Route } from "./route";
import { isDescribed, partAt, type Target } from "./target";

/** Registers that the code reaches through an address or a macro, and not as a member of a peripheral's struct. */

/** The macros and constants that name the register in an address: the whole address, or an offset added to a base. */
export function namesInAddress(address: Value, registerMap: RegisterMap, depth = 0): Definition[] {
  const { definitions, ties } = registerMap;
  const whole = definitions.namesOf(address).filter(({ name }) => !/_BASE(_ADDR(ESS)?)?$/.test(name));
  const inner = address.kind === "cast" ? address.operand : address.holds;
  if (inner) return depth > 16 ? whole : [...whole, ...namesInAddress(inner, registerMap, depth + 1)];
  const offset = offsetIn(address);
  const isRegister = (each: Definition): boolean =>
    !each.name.startsWith("_") && (hasRegisterName(each.name) || ties.candidatesOf(each).length > 0);
  return [...whole, ...(offset ? namesInAddress(offset, registerMap, depth + 1).filter(isRegister) : [])];
}

/** In `*pointer`, or in `words[OFFSET / 4]`. */
function namesInPointer(root: Value, registerMap: RegisterMap): Definition[] {
  if (root.kind === "deref") return namesInAddress(root.operand, registerMap);
  const index = root.kind === "index" ? withoutCasts(root.index) : undefined;
  if (index?.kind !== "binary" || root.type.kind !== "integer" || index.constant === undefined) return [];
  return index.left.constant === index.constant * BigInt(root.type.size) ? namesInAddress(index.left, registerMap) : [];
}

/** The macros that name the register which a pointer is followed to. */
function namesOfRoot(root: Value, { declarations, ties }: RegisterMap, inAddress: readonly Definition[]): Definition[] {
  const own = macrosOf(root)
    .flatMap(({ macro }) => declarations.register(macro.name) ?? [])
    .flatMap(({ isLvalue, definition }) => (isLvalue ? definition : []));
  const isTelling = (each: Definition): boolean => {
    const passesOn = each.macro?.takesArguments && !(each.value && withoutCasts(each.value).kind === "binary");
    return (
      !passesOn &&
      !each.name.startsWith("_") &&
      (root.address !== undefined || hasRegisterName(each.name) || ties.candidatesOf(each).length > 0)
    );
  };
  return unique([...own, ...inAddress.filter(isTelling)]);
}

function byBitBand(root: Value, registerMap: RegisterMap): Target | undefined {
  const band = root.address === undefined ? undefined : bitBandTarget(root.address);
  const byte = band && band.address + BigInt(band.bit >> 3);
  const register = byte === undefined ? undefined : registerMap.registerAt(byte);
  if (!band || !byte || register?.address === undefined) return undefined;
  return { register, named: root, part: { lsb: Number(byte - register.address) * 8 + (band.bit & 7), width: 1 } };
}

/** A number added to a pointer to a peripheral's struct, or a register's address with something unknown added. */
function bySum(
  root: Value,
  pointer: Value,
  names: readonly Definition[],
  registerMap: RegisterMap,
): Target | undefined {
  const { record, offset, exact } = sumOf(pointer);
  if (!record) {
    const first = exact || offset < RAM.end ? undefined : registerMap.registerAt(offset);
    return first?.address === offset && first.offset
      ? { register: registerMap.nearby(first), named: root, guessed: true }
      : undefined;
  }
  const block = exact && registerMap.instances.of(record).length > 0 ? registerMap.blockOf(record) : undefined;
  const found = block && slotAt(block.slots, Number(offset));
  const addresses = block?.instances.flatMap(({ address }) => (address === undefined ? [] : address + offset)) ?? [];
  const register = found ? block.register(found.slot, found.indexes) : registerMap.standalone.atAnyOf(addresses, names);
  return register && { register, named: root };
}

/** A fixed address may as well be a buffer or a variable in RAM. */
function isCredible(
  register: Register,
  { address, type }: Value,
  names: readonly Definition[],
  declarations: Declarations,
): boolean {
  if (isDescribed(register)) return register.svd.length > 0 || !isInRam(address) || !!type.volatile;
  const isNamed =
    register.offset !== undefined ||
    names.some((each) => declarations.isLvalue(each) || hasRegisterName(each.name) || !each.value);
  return (isNamed || isAmongPeripherals(address)) && !!type.volatile && !isInRam(address);
}

/** The register at a plain address, or behind a macro such as `USART_CR1(base)`. */
export function byAddress(lvalue: Value, route: Route, registerMap: RegisterMap): Target | undefined {
  const { root, record, steps } = route;
  const { address, type } = root;
  const pointer = pointerOf(root);
  if (address === 0n || (address === undefined && !(pointer && type.volatile))) return undefined;
  const size = record?.layout.size ?? (type.kind === "integer" ? type.size : undefined);
  const names = namesOfRoot(root, registerMap, namesInPointer(root, registerMap));
  if (root.kind === "name" && root.entity?.kind === "variable")
    names.push({ name: root.token.text, range: root.entity.name, value: undefined, constant: address });

  let register = registerMap.standalone.find({ address, names, size: size && size * 8, record });
  if (!register || !isDescribed(register)) {
    const isSum = address === undefined && root.kind === "deref";
    const other = isSum ? bySum(root, root.operand, names, registerMap) : byBitBand(root, registerMap);
    if (other) return other;
    const mayBeMember = address !== undefined && type.volatile && !record && !isInRam(address);
    if (mayBeMember) register = registerMap.registerAt(address) ?? register;
  }
  if (type.volatile && isAmongPeripherals(address)) register ??= registerMap.standalone.unnamed(address, size);
  if (!register || !isCredible(register, root, names, registerMap.declarations)) return undefined;
  const skipped = address === undefined ? 0n : address - (register.address ?? address);
  const part = partAt(register, skipped, size, partOf(steps, lvalue));
  return { register, named: root, part, guessed: route.strays };
}
