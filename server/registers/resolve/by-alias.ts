import { derivedValue, withoutCasts, type Shape, type Value } from "../../c/semantics/value";
import type { AliasOperation } from "../facts/atomic-aliases";
import { isAmongPeripherals } from "../headers/addresses";
import type { RegisterMap } from "../register-map";

/** Takes an atomic alias's offset out of an lvalue, which then is the register itself. */

type Offsets = ReadonlyMap<bigint, AliasOperation>;

export interface Unaliased {
  readonly lvalue: Value;
  readonly alias: AliasOperation;
}

/** The pointer or number to which the code adds an offset, as in `SET_ALIAS + (uintptr_t)&uart->cr`. */
function addendOf(pointer: Value, offsets: Offsets): { base: Value; offset: bigint } | undefined {
  const bare = withoutCasts(pointer);
  if (bare.kind !== "binary") return bare.holds && addendOf(bare.holds, offsets);
  if ((bare.operator !== "+" && bare.operator !== "|") || bare.type.kind !== "integer") return undefined;
  const offset = [bare.left, bare.right].find(({ constant }) => constant !== undefined && offsets.has(constant));
  return offset?.constant === undefined
    ? undefined
    : { base: offset === bare.left ? bare.right : bare.left, offset: offset.constant };
}

/** The same members and indexes, from another start. */
function rebuilt(lvalue: Value, offset: bigint, base: Value | undefined): Value {
  const address = lvalue.address === undefined ? undefined : lvalue.address - offset;
  if (lvalue.kind === "member") return { ...lvalue, address, object: rebuilt(lvalue.object, offset, base) };
  if (lvalue.kind === "index") return { ...lvalue, address, array: rebuilt(lvalue.array, offset, base) };
  if (lvalue.kind !== "deref") return lvalue;
  const shape: Shape = base ? { kind: "cast", operand: base } : { kind: "opaque", parts: [] };
  return {
    ...lvalue,
    address,
    operand: derivedValue(shape, lvalue.operand, lvalue.operand.type, { constant: address }),
  };
}

function pointerUnder(lvalue: Value): Value | undefined {
  if (lvalue.kind === "member") return pointerUnder(lvalue.object);
  if (lvalue.kind === "index") return pointerUnder(lvalue.array);
  return lvalue.kind === "deref" ? lvalue.operand : undefined;
}

function offsetInAddress({ address }: Value, offsets: Offsets, registerMap: RegisterMap): bigint | undefined {
  const offset = address === undefined ? 0n : address & [...offsets.keys()].reduce((all, each) => all | each);
  if (address === undefined || offset === 0n || !isAmongPeripherals(address)) return undefined;
  return !registerMap.registerAt(address) && registerMap.registerAt(address - offset) ? offset : undefined;
}

export function withoutAlias(lvalue: Value, registerMap: RegisterMap): Unaliased | undefined {
  const offsets = registerMap.atomicAliases();
  const pointer = offsets && pointerUnder(lvalue);
  if (!offsets || !pointer) return undefined;
  const addend = addendOf(pointer, offsets);
  const offset = lvalue.address === undefined ? addend?.offset : offsetInAddress(lvalue, offsets, registerMap);
  const alias = offset === undefined ? undefined : offsets.get(offset);
  if (offset === undefined || !alias) return undefined;
  return { alias, lvalue: rebuilt(lvalue, offset, addend?.offset === offset ? addend.base : undefined) };
}
