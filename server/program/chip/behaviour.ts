import { allOnes, maskOf, maskOfAll } from "../../../svd/bits";
import type { BitRange } from "../../../svd/model";
import type { Field } from "../../registers/model";
import type { Register } from "../../registers/register";
import type { Family, Location, Unit } from "../families/family";
import type { LockData } from "../families/schema";
import { isVendors } from "../vendors";
import { bits, type Bits } from "../values/value";
import conventions from "./conventions.json";

/** `blur` changes the bits in some way that is not known. */
export type Effect = "set" | "clear" | "toggle" | "copy" | "blur";

/** Some bits of this register, and those elsewhere that they are tied to. */
export interface Link extends BitRange {
  readonly other: Location;
}

/** What a register does with a write, and what it gives back. Each mask is of its own bits. */
export interface Behaviour {
  readonly reset: Bits;
  /** The hardware decides them. */
  readonly driven: bigint;
  readonly drivenWhile: readonly { readonly mask: bigint; readonly formula: string }[];
  /** The hardware may clear them at any time, and a 0 that is written may not. */
  readonly selfClearing: bigint;
  /** Bits that count down from what others hold, and so stay below the most that those have held. */
  readonly reloads: readonly Link[];
  /** They always read as they do in `constantValue`. */
  readonly constant: bigint;
  readonly constantValue: bigint;
  /** They belong to no field, and may or may not keep what is written. */
  readonly reserved: bigint;
  readonly follows: readonly Link[];
  /** The ones that are written act on bits, mostly of another register. */
  readonly steers: readonly (Link & { readonly effect: Effect })[];
  readonly diverted: bigint;
  readonly locks: readonly (LockData & { readonly mask: bigint })[];
  /** It counts time. */
  readonly counts: boolean;
  readonly unit: Unit | undefined;
}

const [DRIVEN_REGISTER, COUNTER, DRIVEN_FIELD, DRIVEN_BY_PROSE] = [
  conventions.drivenRegisters,
  conventions.counters,
  conventions.drivenFields,
  conventions.drivenByProse,
].map((source) => new RegExp(source, "i")) as [RegExp, RegExp, RegExp, RegExp];
const STEERING = conventions.steering.map(([pattern, effect, target = ""]) => ({
  pattern: new RegExp(`^${pattern?.replace("(.*)", "(.*?)")}$`, "i"),
  effect: effect as Effect,
  target,
}));

const WHOLE_DIVISOR = new RegExp(conventions.wholeDivisors);

/** It divides a serial port's clock by its value plus one, and no other register adds a fraction to that. */
export function isWholeDivisor({ name }: Register): boolean {
  return WHOLE_DIVISOR.test(name);
}

/** A register such as `OUTSET` beside `OUT`. `INTENSET` keeps the state itself, and `INTENCLR` shows it too. */
function steeringByName(register: Register, address: bigint): Pick<Behaviour, "steers" | "follows"> | undefined {
  const { name, size, path } = register;
  const whole = { lsb: 0, width: size };
  const around = path.slice(0, -name.length);
  for (const { pattern, effect, target } of STEERING.filter((each) => each.pattern.test(name))) {
    const wanted = (around + name.replace(pattern, target)).toUpperCase();
    const other = register.siblings().find((each) => each.path.toUpperCase() === wanted)?.address;
    if (other === undefined) continue;
    const link = { ...whole, other: { address: other, ...whole } };
    return { steers: [{ ...link, effect }], follows: /^ICER|ENCLR/i.test(name) ? [link] : [] };
  }
  const isOwnState = /^ISER|ENSET/i.test(name) && register.access !== "write-only";
  return isOwnState ? { steers: [{ ...whole, other: { address, ...whole }, effect: "set" }], follows: [] } : undefined;
}

/** Some SVDs repeat the peripheral's name in each register's: `ADC1.ADC_CR`. */
function plainPath({ path }: Register): string {
  return path.replace(/^(([A-Z]+)\w*\.)\2\d*_/, "$1");
}

/** A project's own header may name only the fields that it uses. */
function hasAllFields({ fields, svd, declaration }: Register): boolean {
  return fields.length > 0 && (svd.length > 0 || (!!declaration && isVendors(declaration)));
}

function isDriven(field: Field, path: string, family: Family, mayGuess: boolean): boolean {
  if (field.access !== "read-write" || (field.onWrite && field.onWrite.value !== "modify") || field.onRead) return true;
  if (family.matches("driven", `${path}.${field.name}`)) return true;
  return (
    mayGuess &&
    !field.plain &&
    ((field.width === 1 && DRIVEN_FIELD.test(field.name)) || DRIVEN_BY_PROSE.test(field.description))
  );
}

/** What the SVD, the headers and names say that the hardware drives. */
function drivenBits(register: Register, family: Family, isDescribed: boolean): bigint {
  const { name, fields, size, access, onWrite, onRead } = register;
  const path = plainPath(register);
  const mayGuess = !isDescribed && !register.plain && !family.matches("held", path);
  const isWhole =
    (!isDescribed && family.matches("driven", path)) ||
    (mayGuess && (DRIVEN_REGISTER.test(name) || COUNTER.test(name))) ||
    (fields.length === 0 && (access !== "read-write" || !!onWrite || (!!onRead && !isDescribed)));
  if (isWhole) return hasAllFields(register) ? maskOfAll(fields) : allOnes(size);
  return maskOfAll(fields.filter((field) => isDriven(field, path, family, mayGuess)));
}

function resetOf(register: Register, address: bigint, family: Family): Bits {
  const all = allOnes(register.size);
  const stated = family.registerAt(address);
  if (stated?.reset) {
    const shift = (address - stated.address) * 8n;
    return bits((stated.reset.value >> shift) & all, (stated.reset.unknown >> shift) & all);
  }
  const [svd] = register.svd;
  if (register.resetValue !== undefined && svd) return bits(register.resetValue & all, ~(svd.resetMask ?? all) & all);
  return bits(0n, family.matches("zeroAtReset", plainPath(register)) ? 0n : all);
}

export function behaviourOf(register: Register, address: bigint, family: Family): Behaviour {
  const { size, fields } = register;
  const path = plainPath(register);
  const all = allOnes(size);
  const unit = family.registerAt(address)?.unit ?? family.units.find(({ name }) => name === register.peripheral);
  const data = unit?.data;
  const rangeOf = (field: string): BitRange | undefined => {
    const found = unit?.locate(field);
    const lsb = found && Number(found.address - address) * 8 + found.lsb;
    if (!found || lsb === undefined || lsb >= size || lsb + found.width <= 0) return undefined;
    return { lsb: Math.max(0, lsb), width: Math.min(size, lsb + found.width) - Math.max(0, lsb) };
  };
  const maskOfFields = (names: readonly string[] = []): bigint =>
    maskOfAll(names.flatMap((name) => rangeOf(name) ?? []));
  const linkOf = (own = "", other = ""): Link[] => {
    const [range, location] = [rangeOf(own), unit?.locate(other)];
    return range && location ? [{ ...range, other: location }] : [];
  };
  const steers = (data?.steers ?? []).flatMap(([own, effect, other]) =>
    linkOf(own, other).map((link) => ({ ...link, effect: effect as Effect })),
  );
  const byName = steers.length === 0 && !data?.described ? steeringByName(register, address) : undefined;
  const follows = byName?.follows ?? Object.entries(data?.follows ?? {}).flatMap(([own, other]) => linkOf(own, other));
  const constants = Object.entries(data?.constant ?? {}).flatMap(([name, value = ""]) => {
    const range = rangeOf(name);
    return range ? [{ mask: maskOf(range), value: BigInt(value) << BigInt(range.lsb) }] : [];
  });
  const zero = family.matches("readsZero", path)
    ? all
    : maskOfFields(data?.zero) |
      maskOfAll(fields.filter(({ name }) => family.matches("readsZero", `${path}.${name}`))) |
      (all & ~allOnes(register.svd[0]?.implementedBits ?? size));
  const keepsState = byName?.steers.some(({ other }) => other.address === address);
  const guessed = byName ? (keepsState ? 0n : all) : drivenBits(register, family, !!data?.described);
  const isComplete = register.svd.length > 0 && register.documented.length > 0;
  const named = maskOfFields(Object.keys(data?.fields ?? {}));
  const selfClearing = maskOfAll(fields.filter(({ name }) => family.matches("selfClearing", `${path}.${name}`)));
  // Some SVDs call a setting read-only, so the family has the last word on the fields that it names.
  const driven = ((guessed & ~named) | maskOfFields(data?.driven)) & all & ~selfClearing;
  const isStatus =
    hasAllFields(register) && (maskOfAll(fields) & ~driven) === 0n && family.matches("statusPadded", path);
  const constant = constants.reduce(
    (mask, each) => mask | each.mask,
    isStatus ? zero | (all & ~maskOfAll(fields)) : zero,
  );
  return {
    reset: resetOf(register, address, family),
    driven: driven & ~constant & ~maskOfAll(follows),
    drivenWhile: Object.entries(data?.drivenWhile ?? {})
      .map(([name, formula = ""]) => ({ mask: maskOfFields([name]), formula }))
      .filter(({ mask }) => mask !== 0n),
    selfClearing,
    reloads: Object.entries(data?.reloads ?? {}).flatMap(([own, other]) => linkOf(own, other)),
    constant,
    constantValue: constants.reduce((value, each) => value | each.value, 0n),
    reserved: isComplete && !data?.described ? all & ~maskOfAll(fields) & ~named : 0n,
    follows,
    steers: byName?.steers ?? withoutBlurs(steers),
    diverted: maskOfFields(data?.diverted),
    locks: (data?.locks ?? [])
      .map((lock) => ({ ...lock, mask: maskOfFields(lock.fields) }))
      .filter(({ mask }) => mask !== 0n),
    counts: COUNTER.test(register.name),
    unit,
  };
}

/** What a part's own data knows replaces its family's doubt. */
function withoutBlurs(steers: Behaviour["steers"]): Behaviour["steers"] {
  return steers.some(({ effect }) => effect !== "blur") ? steers.filter(({ effect }) => effect !== "blur") : steers;
}
