import { allOnes, maskOf } from "../../../svd/bits";
import type { Range } from "../../c/lines";
import { writtenRange, writtenRangeOf } from "../../c/preprocess/origin";
import { isDead, rootOf, withoutCasts, type Value, type ValueOf } from "../../c/semantics/value";
import { ROLES } from "../names/spellings";
import type { Target } from "../resolve/target";
import type { AccessorCall } from "./calls/accessor";
import { spaced } from "./calls/arguments";
import { and, bitsOf, constantBits, limitedTo, not, oldBits, or, shifted, xor } from "./effect";
import type { Access, Bits } from "./model";
import { OperandWalk, type Stance } from "./operands";
import type { Origins } from "./origins";

/** Where the user wrote a register's name. */
function rangeOfName(named: Value): Range {
  if (named.kind === "index") return rangeOfName(named.array);
  if (named.kind === "member" || named.kind === "name") return writtenRange(named.token);
  return writtenRangeOf(
    named.kind === "deref" && named.tokens[named.first]?.origin ? withoutCasts(named.operand) : named,
  );
}

export function accessTo(target: Target, place: Value, node: Value, via: Access["via"]): Access {
  const { register, part, named, copy, guessed } = target;
  const doubtful = isDead(place) || !!rootOf(place)?.damaged;
  return {
    kind: "read",
    register,
    part,
    via: copy ? "copy" : via,
    place,
    node,
    range: rangeOfName(named),
    value: undefined,
    bits: undefined,
    tested: undefined,
    operands: [],
    terms: [],
    guessed: register.guessed || !!guessed,
    doubtful,
  };
}

function sameTokens(a: Value, b: Value): boolean {
  const words = ({ tokens, first, last }: Value): string =>
    tokens
      .slice(first, last + 1)
      .map(({ text }) => text)
      .join("")
      .replace(/[()]/g, "");
  return words(a) === words(b);
}

/** With no address, only the code can tell. In an accessor's body, a call that its caller made names the register otherwise. */
function isSamePlace(read: Value, other: Target, target: Target): boolean {
  return sameTokens(other.named, target.named) || (read.kind === "call" && read.tokens !== target.named.tokens);
}

/** Tells the values that are the old value of the register being written. */
export function oldValueTest(target: Target, origins: Origins): (value: Value) => boolean {
  return (value) => {
    const other = value.constant === undefined ? origins.readBy(value) : undefined;
    if (other?.register !== target.register || other.part?.lsb !== target.part?.lsb || !!other.copy !== !!target.copy)
      return false;
    return (target.register.address !== undefined && !target.copy) || isSamePlace(value, other, target);
  };
}

function stanceAt({ part }: Target, sense: Stance["sense"] = "set"): Stance {
  return { sense, shift: part?.lsb ?? 0, moved: false, inverted: sense === "clear", limit: undefined };
}

/** Puts a value for a part of the register in its place. Hardware and compilers keep the rest. */
function inRegister(bits: Bits, { register, part }: Target): Bits {
  if (!part) return limitedTo(bits, allOnes(register.size));
  const move = (mask: bigint): bigint => mask << BigInt(part.lsb);
  const own = {
    ...shifted({ ...bits, kept: 0n, flipped: 0n }, part.lsb),
    kept: move(bits.kept),
    flipped: move(bits.flipped),
    zeros: move(bits.zeros),
  };
  const placed = limitedTo(own, maskOf(part));
  return limitedTo({ ...placed, kept: placed.kept | ~maskOf(part) }, allOnes(register.size));
}

export function describeAssignment(
  node: ValueOf<"assign">,
  target: Target,
  origins: Origins,
  isOld = oldValueTest(target, origins),
): Access {
  if (target.alias) {
    const value = node.operator === "=" ? node.value : undefined;
    return describeOperation(
      accessTo(target, node.target, node, "alias"),
      { operation: target.alias, target, value },
      origins,
    );
  }
  const walk = new OperandWalk(target.register, origins, isOld);
  walk.visit(node.stored, stanceAt(target));
  const bits = inRegister(
    bitsOf(node.stored, (value) => (isOld(value) ? oldBits() : undefined)),
    target,
  );
  const isBitField = node.target.kind === "member" && !!node.target.path.at(-1)?.bits;
  const kind = node.operator !== "=" || isBitField ? "modify" : "write";
  return {
    ...accessTo(target, node.target, node, "lvalue"),
    kind,
    value: node.value,
    bits,
    operands: walk.operands,
    terms: walk.terms,
  };
}

function describeOperation(
  access: Access,
  { operation, target, value, mask }: Omit<AccessorCall, "place" | "opaque">,
  origins: Origins,
): Access {
  const isOld = oldValueTest(target, origins);
  const walk = new OperandWalk(target.register, origins, isOld);
  const unknown = { ...constantBits(0n), zeros: 0n, runtime: allOnes(64) };
  const bitsIn = (each: Value | undefined): Bits =>
    each && each.type.kind !== "pointer" ? bitsOf(each, (inner) => (isOld(inner) ? oldBits() : undefined)) : unknown;
  if (mask) walk.visit(mask, stanceAt(target, "clear"));
  if (value)
    walk.visit(
      value,
      stanceAt(target, operation === "clear-bits" ? "clear" : operation === "toggle-bits" ? "toggle" : "set"),
    );
  const [old, given] = [oldBits(), bitsIn(value)];
  const results: Record<typeof operation, () => Bits> = {
    read: () => old,
    write: () => given,
    "set-bits": () => or(old, given),
    "clear-bits": () => and(old, not(given)),
    "toggle-bits": () => xor(old, given),
    "clear-then-set": () => or(and(old, not(bitsIn(mask))), given),
    update: () => or(and(old, not(bitsIn(mask))), and(given, bitsIn(mask))),
  };
  return {
    ...access,
    kind: operation === "write" ? "write" : "modify",
    value,
    bits: inRegister(results[operation](), target),
    operands: walk.operands,
    terms: walk.terms,
  };
}

export function describeCall(node: Value, call: AccessorCall, origins: Origins): Access {
  const access = accessTo(call.target, call.place, node, "call");
  return call.effect ? { ...access, ...call.effect, value: call.value } : describeOperation(access, call, origins);
}

/** The register that a table's entry gives by a pointer, a name or an address. */
function targetOfEntry(place: Value, origins: Origins): Target | undefined {
  const { definitions, declarations, standalone } = origins.registerMap;
  const bare = withoutCasts(place);
  if (bare.kind === "address") return origins.targetOf(bare.operand);
  const named = definitions.namesOf(place).find((each) => declarations.register(each.name));
  const address = place.constant;
  if (!named && address === undefined) return undefined;
  const register = named ? standalone.ofDefinition(named) : standalone.find({ address, names: [] });
  return register && (named || register.address === address) ? { register, named: place } : undefined;
}

/** An entry of a table of writes: `{.address = …, .value = …, .mask = …}`. */
export function describeEntry(list: ValueOf<"list">, origins: Origins): Access | undefined {
  const item = (role: RegExp): Value | undefined =>
    list.items.find(({ member }) => role.test(spaced(member?.name?.text)))?.value;
  const [place, value, mask] = [item(ROLES.register) ?? item(ROLES.address), item(ROLES.value), item(ROLES.mask)];
  if (!place || value?.type.kind !== "integer" || item(/\b(LEN|LENGTH|SIZE)\b/)) return undefined;
  const target = targetOfEntry(place, origins);
  const operation = mask ? "update" : "write";
  return (
    target && describeOperation(accessTo(target, place, list, "table"), { operation, target, value, mask }, origins)
  );
}
