import { bitLength, countBits, lowestBit } from "../../../svd/bits";
import type { Call, Variable } from "../code/model";
import library from "../library.json";
import { ANY, exact, integerOf, pointerTo, soleTarget, truthOf, type Value } from "../values/value";
import { adrift } from "../values/operators";
import type { Machine, Where } from "./machine";
import { copy, expose, fill, variableOf } from "./memory";
import { Forgotten } from "./state";

/** Functions that are known without their bodies: the compiler's, the C library's and a kernel's. */

const [HARMLESS, PASSED_OVER] = [library.harmless, library.passedOver].map(
  (patterns) => new RegExp(`^(${patterns.join("|")})$`),
) as [RegExp, RegExp];
/** AVR's `in` and `out` count addresses from here. */
const IO_OFFSET = 0x20n;
const LONGEST_STRING = 1024;

function reversed(value: bigint, digits: number, radix: number): bigint {
  const size = radix === 2 ? 1 : 2;
  const parts =
    value
      .toString(radix)
      .padStart(digits, "0")
      .match(new RegExp(`.{${size}}`, "g")) ?? [];
  return BigInt((radix === 2 ? "0b" : "0x") + parts.reverse().join(""));
}

/** Each is given a number and its width in bits. */
const ON_WORDS: Readonly<Record<string, (value: bigint, width: number) => bigint | number | undefined>> = {
  __builtin_clz: (value, width) => (value === 0n ? undefined : width - bitLength(value)),
  __builtin_ctz: (value) => (value === 0n ? undefined : lowestBit(value)),
  __builtin_ffs: (value) => (value === 0n ? 0 : lowestBit(value) + 1),
  __builtin_popcount: countBits,
  __builtin_bswap32: (value) => reversed(value, 8, 16),
  __CLZ: (value) => (value === 0n ? 32 : 32 - bitLength(value)),
  __RBIT: (value) => reversed(value, 32, 2),
};

/** It touches no register, and writes only through the pointers that it is given. */
export function isHarmless(name: string): boolean {
  return HARMLESS.test(name.replace(/^std::/, ""));
}

/** Harmless too, and not worth following even where its body is there. */
export function isPassedOver(name: string): boolean {
  return PASSED_OVER.test(name);
}

export function harmless(machine: Machine, where: Where, actuals: readonly Value[], { readOnly, callee }: Call): Value {
  const name = callee.op === "function" ? callee.reference.name : "";
  // Only the first argument of these is written, whether or not their prototypes were found.
  const written = /printf|^(mem|str)(?!to)/.test(name)
    ? /^(v?sn?printf|\w+(cpy|cat|set|move))/.test(name)
      ? 1
      : 0
    : Infinity;
  let result: Value = ANY;
  actuals.forEach((actual, i) => {
    if (actual.kind !== "pointer") return;
    if (i < written && !readOnly[i]) fill(machine, where, actual, undefined, false);
    // It may keep a function to call it later, and may give back a pointer into what it was given.
    if (actual.targets.some((each) => !variableOf(each)) && !isPassedOver(name)) expose(machine, actual);
    if (i === 0 && /^(mem|str)(r?chr|str|tok|n?cpy|n?cat|pbrk)/.test(name))
      result = { ...adrift(actual), otherwise: exact(0n) };
  });
  return result;
}

function lengthOf({ state }: Where, text: Value): Value {
  const target = soleTarget(text);
  const variable = target && variableOf(target);
  for (let length = 0; variable && target.offset !== undefined && length < LONGEST_STRING; length++) {
    const byte = integerOf(state.contents(variable).load(target.offset + length, target.offset + length + 1));
    if (!byte) return byte === 0n ? exact(BigInt(length)) : ANY;
  }
  return ANY;
}

/** A block for each of the first few times that one call is made. Later ones may be any of those. */
function allocate(machine: Machine, where: Where, operation: Call, zero: boolean): Value {
  const block: Variable | undefined = machine.allocate(operation);
  if (!block || where.state.forgotten !== Forgotten.none) return ANY;
  fill(machine, where, pointerTo(block), undefined, zero);
  return pointerTo(block);
}

function reallocate(machine: Machine, where: Where, operation: Call, old: Value, bytes: Value): Value {
  const [block, size] = [allocate(machine, where, operation, false), integerOf(bytes)];
  if (truthOf(old) !== false)
    copy(machine, where, block, old, size === undefined ? size : Number(size), operation.span);
  return block;
}

/** Assembly may store through a pointer, or to a register whose address it is given. */
function assembly(machine: Machine, where: Where, actuals: readonly Value[]): void {
  const isSmall = where.frame.code.unit.dialect.target.pointer < 4;
  for (const actual of actuals) {
    const address = integerOf(actual);
    if (actual.kind === "pointer") fill(machine, where, actual, undefined, false);
    for (const each of address === undefined ? [] : isSmall ? [address, address + IO_OFFSET] : [address]) {
      const register = machine.chip.at(each);
      if (register) where.state.registers.blur(register, register.all);
    }
  }
}

/** What the function returns, if it is one whose effect is worked out here. */
export function libraryFunction(
  machine: Machine,
  where: Where,
  name: string,
  actuals: readonly Value[],
  operation: Call,
): Value | undefined {
  const [first = ANY, second = ANY, third = ANY] = actuals;
  const size = integerOf(third) === undefined ? undefined : Number(integerOf(third));
  const [, stem = "", longs = ""] = /^(.*?)(l{0,2})$/.exec(name) ?? [];
  if (Object.hasOwn(ON_WORDS, stem)) {
    const { target } = where.frame.code.unit.dialect;
    const width = /32$/.test(stem) ? 32 : ([target.int, target.long][longs.length] ?? 8) * 8;
    const number = integerOf(first);
    const result = number === undefined ? undefined : ON_WORDS[stem]?.(BigInt.asUintN(width, number), width);
    return result === undefined ? ANY : exact(BigInt(result));
  }
  if (library.allocators.includes(name)) return allocate(machine, where, operation, name === "calloc");
  switch (name.replace(/^(__builtin_|std::)/, "")) {
    case "memset":
      fill(machine, where, first, size, size !== undefined && integerOf(second) === 0n, operation.span);
      return first;
    case "memcpy":
    case "memmove":
      copy(machine, where, first, second, size, operation.span);
      return first;
    case "realloc":
      return reallocate(machine, where, operation, first, second);
    case "strlen":
      return lengthOf(where, first);
    case "__assembly":
      assembly(machine, where, actuals);
      return ANY;
    default:
      return undefined;
  }
}
