import fc from "fast-check";
import { expect, test } from "vitest";
import { applyBinary, wrap } from "../../../server/c/semantics/integers";
import { namesDefinedIn } from "../../../server/program/link/top-level";
import { operate } from "../../../server/program/values/arithmetic";
import { bits, joinBits, wrapped, type Bits } from "../../../server/program/values/value";
import "../../seed";

const kinds = fc.record({ size: fc.constantFrom(2, 4, 8), signed: fc.boolean() });
const words = fc.oneof(
  fc.bigInt(-70n, 70n),
  fc.bigInt(-(2n ** 63n), 2n ** 63n),
  fc.nat(63).map((bit) => 1n << BigInt(bit)),
);
const doubts = fc.oneof(fc.constant(0n), words);
const operators = fc.constantFrom(..."+ - * / % & | ^ << >> == != < > <= >=".split(" "));

const allows = ({ value, unknown }: Bits, number: bigint) => (number & ~unknown) === value;

test("what is known of a result holds for any numbers that its operands allow", () => {
  const property = fc.property(
    operators,
    kinds,
    words,
    doubts,
    words,
    doubts,
    (operator, kind, a, aDoubt, b, bDoubt) => {
      const [x, y] = [wrap(a, kind), wrap(b, kind)];
      const real = applyBinary(operator, { ...kind, value: x }, { ...kind, value: y }, { int: 2, long: 4 });
      const known = operate(operator, wrapped(bits(x, aDoubt), kind), wrapped(bits(y, bDoubt), kind), kind);
      return !real || (allows(known, real.value) && (aDoubt !== 0n || bDoubt !== 0n || known.unknown === 0n));
    },
  );
  fc.assert(property, { numRuns: 20_000 });
});

test("a join allows what either side does, and keeps what they agree on", () => {
  const property = fc.property(words, doubts, words, doubts, (a, aDoubt, b, bDoubt) => {
    const joined = joinBits(bits(a, aDoubt), bits(b, bDoubt));
    return allows(joined, a) && allows(joined, b) && (joined.unknown & ~(aDoubt | bDoubt | (a ^ b))) === 0n;
  });
  fc.assert(property);
});

const DEFINITIONS = [
  "void N(void) { if (x) { y('}'); } }",
  "static int\nN (int a)\n{\n/* } */\n}",
  "Handle N;",
  "int a, N[4] = { 1, 2 };",
  "void (*N)(void);",
  "Port N(&one, 2);",
  'extern "C" { void N() {} }',
  "namespace n { int N = f(1); }",
  "ISR(N) {\n#if A\n{\n#else\n{\n#endif\n}\n}",
];
const OTHERS = [
  "void M(void);",
  "extern int M;",
  "// void M(void) {}",
  "#define A \\\n int M;",
  "int f(void) { int M; }",
  'char *s = "int M; {";',
];

test("a source's text gives the names that it defines, and not those that it only declares", () => {
  const property = fc.property(
    fc.shuffledSubarray([...DEFINITIONS, ...OTHERS]),
    fc.constantFrom("\n", "\r\n"),
    (parts, lineBreak) => {
      const names = namesDefinedIn({
        path: "",
        text: parts
          .map((part, i) => part.replace(/\bN\b/, `name${i}`))
          .join("\n")
          .replaceAll("\n", lineBreak),
      });
      expect(parts.filter((part, i) => DEFINITIONS.includes(part) && !names.has(`name${i}`))).toEqual([]);
      expect(names.has("M")).toBe(false);
    },
  );
  fc.assert(property);
});
