import { macrosOf, withoutCasts, type Value } from "../../c/semantics/value";
import type { Atlas } from "../atlas";
import type { Definition } from "../definitions";
import { bitBandTarget } from "../facts/bit-band";
import { isRegisterLvalue, offsetIn } from "../macro-registers";
import type { Register } from "../register";
import { slotAt } from "../slots";
import { RAM } from "../spellings";
import { hasRegisterName, unique } from "../words";
import { partOf, pointerOf, sumOf, type Route } from "./route";
import { isDescribed, isInRam, partAt, type Target } from "./target";

/** Registers that the code reaches through an address or a macro, and not as a member of a peripheral's struct. */

/** The macros and constants that name the register in an address: the whole address, or an offset added to a base. */
export function namesInAddress(address: Value, atlas: Atlas, depth = 0): Definition[] {
  const { definitions, singles } = atlas;
  const whole = definitions.namesOf(address).filter(({ name }) => !/_BASE(_ADDR(ESS)?)?$/.test(name));
  const inner = address.kind === "cast" ? address.operand : address.holds;
  if (inner) return depth > 16 ? whole : [...whole, ...namesInAddress(inner, atlas, depth + 1)];
  const offset = offsetIn(address);
  const isRegister = (each: Definition): boolean =>
    !each.name.startsWith("_") && (hasRegisterName(each.name) || singles.macros.candidatesOf(each).length > 0);
  return [...whole, ...(offset ? namesInAddress(offset, atlas, depth + 1).filter(isRegister) : [])];
}

/** The macros that name the register which a pointer is followed to. */
function namesOfRoot(root: Value, { definitions, singles }: Atlas, inAddress: readonly Definition[]): Definition[] {
  const own = macrosOf(root)
    .flatMap(({ macro }) => definitions.get(macro.name) ?? [])
    .filter(isRegisterLvalue);
  const isTelling = (each: Definition): boolean => {
    const passesOn = each.macro?.takesArguments && !(each.value && withoutCasts(each.value).kind === "binary");
    return (
      !passesOn &&
      !each.name.startsWith("_") &&
      (root.address !== undefined || hasRegisterName(each.name) || singles.macros.candidatesOf(each).length > 0)
    );
  };
  return unique([...own, ...inAddress.filter(isTelling)]);
}

function byBitBand(root: Value, atlas: Atlas): Target | undefined {
  const band = root.address === undefined ? undefined : bitBandTarget(root.address);
  const byte = band && band.address + BigInt(band.bit >> 3);
  const register = byte === undefined ? undefined : atlas.registerAt(byte);
  if (!band || !byte || register?.address === undefined) return undefined;
  return { register, named: root, part: { lsb: Number(byte - register.address) * 8 + (band.bit & 7), width: 1 } };
}

/** A number added to a pointer to a peripheral's struct, or a register's address with something unknown added. */
function bySum(root: Value, pointer: Value, names: readonly Definition[], atlas: Atlas): Target | undefined {
  const { record, offset, exact } = sumOf(pointer);
  if (!record) {
    const first = exact || offset < RAM.end ? undefined : atlas.registerAt(offset);
    return first?.address === offset && first.offset
      ? { register: atlas.nearby(first), named: root, guessed: true }
      : undefined;
  }
  const block = exact && atlas.instances.of(record).length > 0 ? atlas.blockOf(record) : undefined;
  const found = block && slotAt(block.slots, Number(offset));
  const addresses = block?.instances.flatMap(({ address }) => (address === undefined ? [] : address + offset)) ?? [];
  const register = found ? block.register(found.slot, found.indexes) : atlas.singles.atAnyOf(addresses, names);
  return register && { register, named: root };
}

/** A fixed address may as well be a buffer or a variable in RAM. */
function isCredible(register: Register, { address, type }: Value, names: readonly Definition[]): boolean {
  if (isDescribed(register)) return register.svd.length > 0 || !isInRam(address) || !!type.volatile;
  const isNamed =
    register.offset !== undefined ||
    names.some((each) => isRegisterLvalue(each) || hasRegisterName(each.name) || !each.value);
  return isNamed && !!type.volatile && !isInRam(address);
}

/** The register at a plain address, or behind a macro such as `USART_CR1(base)`. */
export function byAddress(lvalue: Value, route: Route, atlas: Atlas): Target | undefined {
  const { root, record, steps } = route;
  const { address, type } = root;
  const pointer = pointerOf(root);
  if (address === 0n || (address === undefined && !(pointer && type.volatile))) return undefined;
  const size = record?.layout.size ?? (type.kind === "integer" ? type.size : undefined);
  const names = namesOfRoot(root, atlas, pointer && root.kind === "deref" ? namesInAddress(pointer, atlas) : []);
  if (root.kind === "name" && root.entity?.kind === "variable")
    names.push({ name: root.token.text, range: root.entity.name, value: undefined, constant: address });

  let register = atlas.singles.find({ address, names, size: size && size * 8, record });
  if (!register || !isDescribed(register)) {
    const isSum = address === undefined && root.kind === "deref";
    const other = isSum ? bySum(root, root.operand, names, atlas) : byBitBand(root, atlas);
    if (other) return other;
    const mayBeMember = address !== undefined && type.volatile && !record && !isInRam(address);
    if (mayBeMember) register = atlas.registerAt(address) ?? register;
  }
  if (!register || !isCredible(register, root, names)) return undefined;
  const part = partAt(address, register.address, size, partOf(steps, lvalue));
  return { register, named: root, part, guessed: route.strays };
}
