import { formatHex, lowestBit } from "../../../svd/bits";
import { elementOf } from "../../c/semantics/types";
import { macrosOf, walk, withoutCasts, type Value, type ValueOf } from "../../c/semantics/value";
import { isAccessed } from "../../registers/access/accesses";
import { bitsOf } from "../../registers/access/effect";
import type { Access } from "../../registers/access/model";
import { chipOf } from "../../registers/facts/families/chip";
import { SMALLEST_ADDRESS } from "../../registers/headers/readers/number-macro";
import { registersCovering } from "../../registers/join/svd-lookup";
import { wordsOf } from "../../registers/names/words";
import type { RegisterMap } from "../../registers/register-map";
import { isFixed, isTested } from "../evidence/conditions";
import { choiceOf } from "../evidence/grounds";
import { lanesOf } from "../evidence/lanes";
import { computed, isChecked } from "../evidence/variables";
import { fix, operandText, replace, textOfValue, withBrackets, written } from "../fixes/edits";
import { misplacedBase } from "../headers/parts/bases";
import { copiedPlace } from "../headers/parts/copied";
import type { Report, Rule } from "../rule";
import { intoAddressRegister, intoPointer, swapped } from "./parts/value-as-address";

const BITWISE = ["&", "|", "^"];

/** The least index that passes the end, where the code plainly means to reach it. A mask alone may be generous. */
function firstPast(index: Value, length: bigint): bigint | undefined {
  if (index.constant !== undefined) return isFixed(index) && index.constant >= length ? index.constant : undefined;
  const bare = computed(index);
  if (bare.kind !== "binary") return undefined;
  const { number, count, stride } = lanesOf(bare);
  const possible = bare.operator === "&" ? BigInt.asUintN(32, ~bitsOf(bare).zeros) : 0n;
  const least = possible === 0n ? 0n : 1n << BigInt(lowestBit(possible));
  const past = bare.operator === "%" && stride === 1n && count && count > length ? length : least;
  return past >= length && ![number, bare.left, index].some(isChecked) ? past : undefined;
}

/** `AFR[2]` or `AFR[pin & 8]`, of two registers. */
function* pastArray(value: ValueOf<"index">, registerMap: RegisterMap): Generator<Report> {
  const { array, index } = value;
  if (array.kind !== "member" || array.type.kind !== "array" || !array.record || !isAccessed(value)) return;
  const { length } = array.type;
  // An array of one stands for one of any length.
  const past = length && length > 1 && elementOf(array.type).volatile ? firstPast(index, BigInt(length)) : undefined;
  if (past === undefined || registerMap.instances.of(array.record).length === 0) return;
  yield {
    at: index,
    message: `${array.token.text} has ${length} registers, but this index ${index.constant === undefined ? "can be" : "is"} ${past}.`,
    restsOn: [choiceOf(chipOf(registerMap))],
  };
}

function baseAndCount(value: Value): readonly [Value, Value] | undefined {
  if (value.kind === "index") return [value.array, value.index];
  const sum = value.kind === "deref" ? computed(value.operand) : undefined;
  return sum?.kind === "binary" && sum.operator === "+" ? [sum.left, sum.right] : undefined;
}

/** `*(words + 0x14)`, where the manual's offset counts bytes. */
function* bytesAsWords(value: Value, registerMap: RegisterMap): Generator<Report> {
  const [base, count] = baseAndCount(value) ?? [];
  if (base?.type.kind !== "pointer" || base.type.to.kind !== "integer" || !base.constant || !count?.constant) return;
  const size = BigInt(base.type.to.size);
  const isHex = withoutCasts(count).kind === "literal" && /^0x/i.test(count.tokens[count.first]?.text ?? "");
  if (size < 2n || count.constant % size !== 0n || !isFixed(count) || (!isHex && macrosOf(count).length === 0)) return;
  const { devices } = registerMap;
  const address = base.constant + count.constant * size;
  const [meant] = registersCovering(devices, base.constant + count.constant);
  const [reached] = registersCovering(devices, address);
  if (meant?.peripheral.baseAddress !== base.constant || meant.address !== base.constant + count.constant) return;
  const isNamedFor = (name: string): boolean => macrosOf(count).some(({ macro }) => wordsOf(macro.name).includes(name));
  if (reached && (!isNamedFor(meant.name) || isNamedFor(reached.name))) return;
  const text = operandText(count);
  yield {
    at: written(count) ? count : value,
    message: `The pointer counts in steps of ${size} bytes, so this reaches ${reached?.path ?? `${formatHex(address, 32)}, where there is no register`}. ${meant.path} is ${formatHex(count.constant, 8)} bytes in.`,
    restsOn: [choiceOf(chipOf(registerMap))],
    fixes: [fix(`Divide by ${size}`, [replace(withBrackets(count), text && `${text} / ${size}`)])],
  };
}

/** `while (STATUS_ADDRESS & STATUS_BUSY)`. */
function* addressTested(value: ValueOf<"binary">, registerMap: RegisterMap): Generator<Report> {
  if (value.operator !== "&" || !isTested(value)) return;
  const { left, right } = value;
  if (left.constant === undefined || left.constant < SMALLEST_ADDRESS || !isFixed(left)) return;
  const { register } =
    macrosOf(right)
      .map(({ macro }) => registerMap.ownerOf(macro.name))
      .find(Boolean) ?? {};
  const addresses = register ? [register.address, ...register.svd.map(({ address }) => address)] : [];
  if (!register || !addresses.includes(left.constant)) return;
  yield { at: left, message: `${textOfValue(left) ?? "This"} is the address of ${register.name}, not its value.` };
}

/** `write(ADDRESS, ADDRESS | BIT)`, where the read was left out. */
function* addressWritten({ register, value, kind }: Access): Generator<Report> {
  const { address, name, onBus } = register;
  if (kind !== "write" || !value || onBus || address === undefined || address < SMALLEST_ADDRESS) return;
  const found: Value[] = [];
  walk(value, (each) => {
    const bare = withoutCasts(each);
    const isBitwise = bare.kind === "binary" && BITWISE.includes(bare.operator);
    if (isBitwise && bare.left.constant === address && macrosOf(bare.left).length > 0) found.push(bare.left);
    return isBitwise && found.length === 0;
  });
  for (const at of found)
    yield {
      at,
      message: `${textOfValue(at) ?? "This"} is the address of ${name}, not its value: nothing reads ${name} here.`,
    };
}

export const wrongAddress: Rule = {
  name: "wrong-address",
  severity: "warning",
  summary: "An address is not the register's, or is confused with the register's value.",
  anyChip: true,
  *access(access, { analysis }) {
    yield* addressWritten(access);
    yield* intoAddressRegister(access, analysis.origins);
  },
  *expression(value, { analysis: { registerMap, origins } }) {
    yield* swapped(value, origins);
    if (value.kind === "call") yield* intoPointer(value, origins);
    else if (value.kind === "binary") yield* addressTested(value, registerMap);
    else yield* bytesAsWords(value, registerMap);
    if (value.kind === "index") yield* pastArray(value, registerMap);
  },
  *definition(definition, header) {
    yield* misplacedBase(definition, header);
    yield* copiedPlace(definition, header);
  },
};
