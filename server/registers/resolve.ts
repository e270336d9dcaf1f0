import type { BitRange } from "../../svd/model";
import type { RecordType } from "../c/semantics/types";
import { macrosOf, withoutCasts, type Value } from "../c/semantics/value";
import type { Atlas } from "./atlas";
import { bitFieldsOf, isOneWord, isPadding, isVolatile } from "./bit-fields";
import type { Block } from "./block";
import type { Definition } from "./definitions";
import { peripheralsCalled } from "./devices";
import { bitBandTarget } from "./facts/bit-band";
import type { Site } from "./join";
import { isRegisterLvalue, offsetIn, stemsOfType } from "./macro-registers";
import type { Register } from "./register";
import { isMadeFromNumber, partOf, pointerOf, routeOf, sumOf, type Route } from "./route";
import { lastStep, slotAt } from "./slots";
import { RAM, REGISTER_WORD } from "./spellings";
import { hasRegisterName, keyOf, unique, wordsOf } from "./words";

/** The register that an lvalue is. */
export interface Target {
  readonly register: Register;
  /** A bit-field, a byte or a bit-band alias reaches only these bits. */
  readonly part?: BitRange;
  /** The expression that ends with the register's own name. */
  readonly named: Value;
  /** A variable with the register's layout, and not the hardware. */
  readonly copy?: boolean;
  /** It may be a neighbour of this register. */
  readonly guessed?: boolean;
}

function isInRam(address: bigint | undefined): boolean {
  return address !== undefined && address >= RAM.start && address < RAM.end;
}

function isDescribed({ svd, fields }: Register): boolean {
  return svd.length > 0 || fields.length > 0;
}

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

/** The register at a plain address, or behind a macro such as `USART_CR1(base)`. */
function byAddress(lvalue: Value, route: Route, atlas: Atlas): Target | undefined {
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
    const other =
      address === undefined ? root.kind === "deref" && bySum(root, root.operand, names, atlas) : byBitBand(root, atlas);
    if (other) return other;
    register =
      (address !== undefined && type.volatile && !record && !isInRam(address)
        ? atlas.registerAt(address)
        : undefined) ?? register;
  }
  if (!register) return undefined;
  const isNamed =
    register.offset !== undefined ||
    names.some((each) => isRegisterLvalue(each) || hasRegisterName(each.name) || !each.value);
  if (!isDescribed(register) && (!type.volatile || !isNamed || isInRam(address))) return undefined;
  if (register.svd.length === 0 && isInRam(address) && !type.volatile) return undefined;
  const skipped = address !== undefined && register.address !== undefined ? Number(address - register.address) * 8 : 0;
  const part = partOf(steps, lvalue) ?? (skipped > 0 && size ? { lsb: 0, width: size * 8 } : undefined);
  return { register, named: root, part: part && { ...part, lsb: part.lsb + skipped }, guessed: route.strays };
}

/** A struct that nothing places is still a peripheral if it is volatile throughout and something else agrees. */
function looksLikeHardware(block: Block, pointer: Value | undefined): boolean {
  const slots = block.slots.filter((slot) => !isPadding(lastStep(slot)));
  if (
    !pointer ||
    slots.length === 0 ||
    !slots.every(({ type }) => isVolatile(type) || ("to" in pointer.type && pointer.type.to.volatile))
  )
    return false;
  return isMadeFromNumber(pointer) || slots.some((slot) => isDescribed(block.register(slot)));
}

/** The instance that a route starts from. `false` means that it starts in RAM. */
export function siteOf(root: Value, block: Block, atlas: Atlas): Site | undefined | false {
  if (root.address) {
    const names = [root, pointerOf(root) ?? root].flatMap((each) => macrosOf(each).map(({ macro }) => macro.name));
    return (
      block.instances.find(({ name, address }) => names.includes(name) && address === root.address) ??
      block.siteAt(root.address)
    );
  }
  if (pointerOf(root)) return undefined;
  // An object that the linker places, such as `extern volatile uart_dev_t UART0`.
  if (root.kind !== "name" || root.entity?.kind !== "variable" || root.entity.automatic || !isVolatile(root.type))
    return false;
  const [peripheral] = peripheralsCalled(atlas.devices, [root.token.text], true);
  return (
    !!peripheral && {
      name: root.token.text,
      address: peripheral.device.hasAddresses ? peripheral.baseAddress : undefined,
    }
  );
}

function byStruct(lvalue: Value, route: Route, record: RecordType, atlas: Atlas): Target | undefined {
  const { root, steps } = route;
  const isHardware = isVolatile(lvalue.type) || !!root.address;
  if (!isHardware && atlas.instances.of(record).length === 0) return undefined;
  let block = atlas.blockOf(record);
  const site = siteOf(root, block, atlas);
  if (site === false) return undefined;
  const embedding = !site && block.instances.length === 0 ? atlas.embeddingOf(record) : undefined;
  if (!site && block.instances.length === 0 && !embedding && !looksLikeHardware(block, pointerOf(root)))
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
    const register = block.register(block.wholeWord(slot), indexes, site);
    if (register.svd.length === 0 && (!isVolatile(lvalue.type) || (isInRam(site?.address) && !isDescribed(register))))
      return undefined;
    const { bits } = step.member;
    const inSvd =
      site?.address !== undefined && register.svd.length === 1 && register.svd[0]?.peripheral.device.hasAddresses
        ? register.svd[0].address
        : undefined;
    const skipped =
      inSvd !== undefined &&
      register.address !== undefined &&
      register.address > inSvd &&
      register.address - inSvd < register.size / 8
        ? Number(register.address - inSvd) * 8
        : 0;
    const part =
      bits ?? partOf(steps.slice(i + 1), lvalue) ?? (skipped > 0 ? { lsb: 0, width: slot.bytes * 8 } : undefined);
    return { register, named: step.value, part: part && { ...part, lsb: part.lsb + skipped }, guessed: route.strays };
  }
  return undefined;
}

/** The register whose layout a struct of bit-fields has. */
export function registerOfLayout(record: RecordType, atlas: Atlas): Register | undefined {
  if (bitFieldsOf(record).length === 0) return undefined;
  const { definitions, singles } = atlas;
  const stems = record.names.flatMap(stemsOfType);
  const marked = stems.map((stem) => singles.macros.withStem(stem)).find(Boolean);
  const definition =
    marked ??
    stems
      .flatMap((stem) => definitions.spelled(stem))
      .map((name) => definitions.get(name))
      .find((each) => each?.constant !== undefined && keyOf(each.name) === each.name);
  if (definition) return singles.ofDefinition(definition);
  const embedding = atlas.embeddingOf(record);
  const slot = embedding?.block.slots.find(({ key }) => `${key}.` === embedding.key);
  if (slot) return embedding?.block.register(slot);
  return record.names.some((name) => wordsOf(name).some((word) => REGISTER_WORD.test(word)))
    ? singles.find({ names: [], record })
    : undefined;
}

/** A member of a variable that has a register's layout. */
function asCopy(lvalue: Value, { record, steps, root }: Route, atlas: Atlas): Target | undefined {
  const records = [
    record,
    ...steps.map(({ member }) => (member.type.kind === "record" ? member.type.record : undefined)),
  ];
  const depth = records.findIndex((each, i) => each && i < steps.length && isOneWord(each));
  const register = records[depth] && registerOfLayout(records[depth], atlas);
  return (
    register && {
      register,
      named: steps[depth - 1]?.value ?? root,
      part: partOf(steps.slice(depth), lvalue),
      copy: true,
    }
  );
}

/** Whether a value is of a kind that can be a register. */
export function isPlace({ kind, address }: Value): boolean {
  return kind === "member" || kind === "deref" || kind === "index" || (kind === "name" && address !== undefined);
}

/** Finds the register by address where that is constant, else by the struct's type, else by name. */
export function resolve(lvalue: Value, atlas: Atlas): Target | undefined {
  if (!isPlace(lvalue)) return undefined;
  const route = routeOf(lvalue);
  const { record, steps, root } = route;
  if (!record)
    return steps.length === 0 && (root.type.kind === "integer" || root.type.kind === "unknown")
      ? byAddress(lvalue, route, atlas)
      : undefined;
  const isWord = isOneWord(record) && bitFieldsOf(record).length > 0;
  const hardware =
    (isWord && steps[0]?.member.type.kind !== "record") || (isWord && record.union)
      ? byAddress(lvalue, route, atlas)
      : undefined;
  return hardware ?? byStruct(lvalue, route, record, atlas) ?? asCopy(lvalue, route, atlas);
}
