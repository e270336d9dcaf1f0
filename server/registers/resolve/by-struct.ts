import type { RecordType } from "../../c/semantics/types";
import { macrosOf, type Value } from "../../c/semantics/value";
import { isAmongPeripherals, isInRam } from "../headers/addresses";
import { isPadding, isVolatile } from "../headers/structs/bit-fields";
import { lastStep } from "../headers/structs/slots";
import type { Instance } from "../join/match";
import type { RegisterBlock } from "../join/register-block";
import { peripheralsCalled } from "../join/svd-lookup";
import type { Register } from "../register";
import type { RegisterMap } from "../register-map";
import { isMadeFromNumber, partOf, pointerOf, type Route } from "./route";
import { isDescribed, partAt, type Target } from "./target";

/** Registers that the code reaches as members of a peripheral's struct. */

/** The values of an enumeration may look like masks, but nothing bears them out. */
function hasSureFields({ svd, fields, constants }: Register): boolean {
  return (
    svd.length > 0 ||
    (fields.length > 0 &&
      (constants.length === 0 || constants.some(({ role, guessed }) => role !== "other" && !guessed)))
  );
}

/** A struct that nothing places is still a peripheral if it is volatile throughout and something else agrees. */
function looksLikeHardware(block: RegisterBlock, pointer: Value | undefined): boolean {
  const slots = block.slots.filter((slot) => !isPadding(lastStep(slot)));
  if (
    !pointer ||
    slots.length === 0 ||
    slots.some(({ type }) => type.kind === "float") ||
    !slots.every(({ type }) => isVolatile(type) || ("to" in pointer.type && pointer.type.to.volatile))
  )
    return false;
  return isMadeFromNumber(pointer) || slots.some((slot) => hasSureFields(block.register(slot)));
}

/** With no description to ask, a named struct among the peripherals, with members in capitals, is taken for one. */
function lacksOnlyVolatile(
  { slots }: RegisterBlock,
  instance: Instance | undefined,
  { devices }: RegisterMap,
): boolean {
  const isPlaced = !!instance?.name && isAmongPeripherals(instance.address);
  return (
    isPlaced && devices.length === 0 && slots.every((slot) => isPadding(lastStep(slot)) || !/[a-z]{2}/.test(slot.key))
  );
}

/** The instance that a route starts from. `false` means that it starts in RAM. */
export function instanceOf(root: Value, block: RegisterBlock, registerMap: RegisterMap): Instance | undefined | false {
  if (root.address) {
    const names = [root, pointerOf(root) ?? root].flatMap((each) => macrosOf(each).map(({ macro }) => macro.name));
    return (
      block.instances.find(({ name, address }) => names.includes(name) && address === root.address) ??
      block.instanceAt(root.address)
    );
  }
  if (pointerOf(root)) return undefined;
  // An object that the linker places, such as `extern volatile uart_dev_t UART0`.
  if (root.kind !== "name" || root.entity?.kind !== "variable" || root.entity.automatic || !isVolatile(root.type))
    return false;
  const [peripheral] = peripheralsCalled(registerMap.devices, [root.token.text], true);
  const declared = block.instances.find(({ name }) => name === root.token.text);
  if (declared && !peripheral?.device.hasAddresses) return declared;
  return (
    !!peripheral && {
      name: root.token.text,
      address: peripheral.device.hasAddresses ? peripheral.baseAddress : undefined,
    }
  );
}

/** A header may have a member for each byte of what is one register in the SVD. */
function bytesIntoSvd({ address, size, svd }: Register): bigint {
  const start = svd.length === 1 && svd[0]?.peripheral.device.hasAddresses ? svd[0].address : undefined;
  const distance = address === undefined || start === undefined ? 0n : address - start;
  return distance > 0n && distance < size / 8 ? distance : 0n;
}

export function byStruct(
  lvalue: Value,
  route: Route,
  record: RecordType,
  registerMap: RegisterMap,
): Target | undefined {
  const { root, steps } = route;
  const isHardware = isVolatile(lvalue.type) || !!root.address;
  if (!isHardware && registerMap.instances.of(record).length === 0) return undefined;
  let block = registerMap.blockOf(record);
  const instance = instanceOf(root, block, registerMap);
  if (instance === false) return undefined;
  const embedding = !instance && block.instances.length === 0 ? registerMap.embeddingOf(record) : undefined;
  if (!instance && block.instances.length === 0 && !embedding && !looksLikeHardware(block, pointerOf(root)))
    return undefined;
  block = embedding?.block ?? block;

  let key = embedding?.key ?? "";
  for (const [i, step] of steps.entries()) {
    key += step.member.name?.text ?? "";
    const slot = block.slots.find((each) => each.key === key);
    key += ".";
    if (!slot) continue;
    const given = steps.slice(0, i + 1).flatMap(({ indexes }) => indexes);
    const indexes = [...(embedding ? slot.dimensions.slice(given.length).map(() => undefined) : []), ...given];
    const register = block.register(block.wholeWord(slot), indexes, instance);
    const isGuess = register.svd.length === 0 && !isVolatile(lvalue.type);
    if (isGuess && !lacksOnlyVolatile(block, instance, registerMap)) return undefined;
    if (register.svd.length === 0 && isInRam(instance?.address) && !isDescribed(register)) return undefined;
    const inner = step.member.bits ?? partOf(steps.slice(i + 1), lvalue);
    const isCast = !!pointerOf(lvalue) && lvalue.type.kind === "integer";
    const bytes = isCast ? lvalue.type.size : slot.bytes;
    const wider =
      bytes > slot.bytes
        ? registerMap.standalone.find({ address: register.address, size: bytes * 8, names: [] })
        : undefined;
    if (wider && wider.size > register.size) return { register: wider, named: step.value, guessed: route.strays };
    // With the index unknown, so is the byte of the SVD's register.
    const part = register.offset === undefined ? inner : partAt(register, bytesIntoSvd(register), bytes, inner);
    return { register, named: step.value, part, guessed: route.strays || isGuess };
  }
  return undefined;
}
