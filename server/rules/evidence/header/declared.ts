import { addTo, best, unique } from "../../../../base/lists";
import { rangeOf } from "../../../../svd/bits";
import type { Device, Peripheral, Register as SvdRegister } from "../../../../svd/model";
import type { Token } from "../../../c/preprocess/token";
import { withoutCasts, type Value } from "../../../c/semantics/value";
import { isAmongPeripherals, offsetIn } from "../../../registers/headers/addresses";
import type { Definition } from "../../../registers/headers/definitions";
import { SMALLEST_ADDRESS } from "../../../registers/headers/readers/number-macro";
import { localPath, nameLikeness, peripheralsCalled } from "../../../registers/join/svd-lookup";
import { BASE_NAME } from "../../../registers/names/spellings";
import { hasRegisterName, keyOf, stemsOfName, withoutNumber, wordsOf } from "../../../registers/names/words";
import type { RegisterMap } from "../../../registers/register-map";
import { lastShift } from "./placement";

/** The registers that a header declares one by one, each matched with the SVD's by name, so that its place can be judged. */

export interface Declared {
  readonly definition: Definition;
  /** Its name's words, less those such as `OFFSET` and `REG`. */
  readonly words: readonly string[];
  readonly kind: "offset" | "address";
  readonly number: bigint;
  /** The SVD's registers of its name, in each peripheral that it may belong to. */
  readonly namesakes: readonly SvdRegister[];
  readonly peripherals: readonly Peripheral[];
}

type Unmatched = Omit<Declared, "namesakes" | "peripherals">;

/** A vendor's prefix and a peripheral's name may stand before the register's own. */
const MOST_LEADING_WORDS = 2;

function sumIn(value: Value): Value {
  return withoutCasts(value.kind === "deref" ? value.operand : value);
}

function placeOf(definition: Definition, { declarations }: RegisterMap): Pick<Declared, "kind" | "number"> | undefined {
  const { name, value, constant, macro } = definition;
  if (!value || BASE_NAME.test(name) || (value.type.kind === "pointer" && value.type.to.kind === "record"))
    return undefined;
  const isLvalue = (value.kind === "deref" || value.kind === "member") && declarations.isLvalue(definition);
  const number = isLvalue ? value.address : constant;
  const sum = sumIn(value);
  if (number === undefined) {
    // `MMIO32((base) + 0x04)`. With an index in it, the number is only a part of the offset.
    const isPlain = sum.kind === "binary" && withoutCasts(sum.left).kind === "name";
    const offset = macro?.takesArguments && isPlain && (isLvalue || hasRegisterName(name)) ? offsetIn(sum) : undefined;
    return offset?.constant === undefined ? undefined : { kind: "offset", number: offset.constant };
  }
  if (lastShift(value)) return undefined;
  if (number < SMALLEST_ADDRESS) return !isLvalue && hasRegisterName(name) ? { kind: "offset", number } : undefined;
  const isSum = sum.kind === "binary" && sum.operator === "+";
  // A plain number may as well be a mask, which seldom has its bits in several runs.
  const isPlace = sum.kind === "literal" && !rangeOf(number) && isAmongPeripherals(number);
  return isLvalue || isSum || isPlace || hasRegisterName(name) ? { kind: "address", number } : undefined;
}

export function namesIn({ macro }: Definition): Token[] {
  return macro?.replacement.body.filter(({ kind }) => kind === "name") ?? [];
}

function baseOf({ definition: { value }, number }: Unmatched): bigint | undefined {
  const offset = value && offsetIn(sumIn(value))?.constant;
  return offset === undefined ? undefined : number - offset;
}

function namesakesIn({ registers }: Peripheral, words: readonly string[]): SvdRegister[] {
  for (let skipped = 0; skipped <= MOST_LEADING_WORDS && skipped < words.length; skipped++) {
    const name = words.slice(skipped).join("_");
    const found = registers.filter((each) => nameLikeness(each, name) >= 2);
    if (found.length > 0) return best(found, (each) => nameLikeness(each, name));
  }
  return [];
}

function peripheralsNamed(devices: readonly Device[], { words, kind }: Unmatched): Peripheral[] {
  const runs = [words.slice(0, 2), words.slice(1, 3), words.slice(0, 1), words.slice(1, 2)];
  const names = runs.filter((run) => run.length > 0 && run.at(-1) !== words.at(-1)).map((run) => run.join("_"));
  const found = names.map((name) => peripheralsCalled(devices, [name], kind === "address"));
  const ofKind = kind === "offset" ? names.map((name) => peripheralsCalled(devices, [withoutNumber(name)], false)) : [];
  return [...found, ...ofKind].find(({ length }) => length > 0) ?? [];
}

export function declaredAmong(definitions: readonly Definition[], registerMap: RegisterMap): Declared[] {
  const { devices } = registerMap;
  const all = definitions.flatMap((definition): Unmatched[] => {
    const place = placeOf(definition, registerMap);
    const stem = place && (stemsOfName(definition.name).at(-1) ?? keyOf(definition.name));
    return stem ? [{ definition, words: stem.split("_"), ...place }] : [];
  });
  const byBase = new Map<bigint | undefined, Peripheral[]>();
  for (const { hasAddresses, peripherals } of all.length > 0 ? devices : [])
    for (const each of hasAddresses ? peripherals : []) addTo(byBase, each.baseAddress, each);
  // An offset belongs to the peripherals at the bases that it is added to.
  const placed = new Map<string, Peripheral[]>();
  for (const each of all) {
    const there = each.kind === "address" ? (byBase.get(baseOf(each)) ?? []) : [];
    for (const name of [each.definition.name, ...namesIn(each.definition).map(({ text }) => text)])
      for (const peripheral of there) addTo(placed, name, peripheral);
  }
  return all.map((each) => {
    const there = unique(placed.get(each.definition.name) ?? []);
    const peripherals = there.length > 0 ? there : peripheralsNamed(devices, each);
    return { ...each, peripherals, namesakes: peripherals.flatMap((one) => namesakesIn(one, each.words)) };
  });
}

/** Whether a register of its name is there, or the first of a cluster of its name. */
export function isWhereDescribed({ kind, number, namesakes, peripherals, words }: Declared): boolean {
  const isThere = ({ offset, address }: SvdRegister): boolean =>
    number === (kind === "offset" ? BigInt(offset) : address);
  const tails = words.slice(0, MOST_LEADING_WORDS + 1).map((_, skipped) => `${words.slice(skipped).join("_")}_`);
  const isNamed = (each: SvdRegister): boolean =>
    tails.some((tail) => `${wordsOf(localPath(each)).join("_")}_`.startsWith(tail));
  return (
    namesakes.some(isThere) ||
    (namesakes.length > 0 &&
      peripherals.some(({ registers }) => registers.some((each) => isThere(each) && isNamed(each))))
  );
}
