import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { namedMembers, recordOf } from "../../../server/c/semantics/types";
import { unitOf, type Options } from "./unit";

/** The constant that each `return` comes to. */
function returned(text: string, options?: Options) {
  const unit = unitOf(`#include <stdint.h>\n#include <stddef.h>\n${text}`, options);
  return unit.chunks
    .flatMap((chunk) => unit.roots(chunk))
    .flatMap(({ role, operand }) => (role === "return" ? [operand.constant] : []));
}
const valueOf = (expression: string, before = "", options?: Options) =>
  returned(`${before}\nlong long f(int n) { return ${expression}; }`, options).at(-1);

function offsets(text: string, options?: Options) {
  const entity = unitOf(`#include <stdint.h>\n${text}`, options).scope.lookup("T");
  const record = recordOf(entity?.kind === "type" ? entity.type : undefined)!;
  const members = namedMembers(record).map(
    ({ name, offset, bits }) => `${name?.text}@${offset}${bits ? `.${bits.lsb}` : ""}`,
  );
  return `${members.join(" ")} = ${record.layout.size}`;
}

describe("constants", () => {
  test.each([
    ["~0u", 0xffffffffn],
    ["~(uint8_t)1", -2n],
    ["(uint8_t)~1", 0xfen],
    ["-1 < 0u", 0n],
    ["1u << 31 >> 31", 1n],
    ["0xFFFFFFFF + 1", 0n],
    ["4294967295 + 1", 0x100000000n],
    ["010 + 0b11 + 'A'", 76n],
    ["-7 / 2", -3n],
    ["(uint32_t)(-1)", 0xffffffffn],
    ["(uint16_t)-1", 0xffffn],
    ["sizeof(uint16_t[3])", 6n],
    ["__builtin_ctz(0x70)", 4n],
    ["0 && n", 0n],
    ["1 / 0", undefined],
    ["1 << 32", undefined],
    ["n & 1", undefined],
  ])("%s", (expression, value) => expect(valueOf(expression)).toBe(value));

  test("enumerators, const objects, tables, offsetof and one-line functions", () => {
    const before = `enum { A = 4, B }; static const int C = B << 1; static const int table[] = {1, [3] = 7};
      struct s { char a; int b[4]; }; static inline int bit(int n) { return 1 << n; }`;
    expect(["C", "table[3]", "offsetof(struct s, b[2])", "bit(A)"].map((each) => valueOf(each, before))).toEqual([
      10n,
      7n,
      12n,
      16n,
    ]);
  });

  test("int has 16 bits on an 8-bit part", () => {
    expect(valueOf("~0u", "", { defines: ["__AVR_ATmega328P__"] })).toBe(0xffffn);
  });

  test("unsigned arithmetic wraps as JavaScript's 32-bit operators do", () => {
    const word = fc.integer({ min: 0, max: 2 ** 32 - 1 });
    fc.assert(
      fc.property(word, word, fc.nat(31), (a, b, shift) => {
        expect(valueOf(`(${a}u * ${b}u ^ ~${a}u) - (${b}u << ${shift}) >> ${shift}`)).toBe(
          BigInt(((Math.imul(a, b) ^ ~a) - (b << shift)) >>> shift),
        );
      }),
    );
  });
});

describe("locals", () => {
  test.each([
    ["follow assignments", "int x = 1; x |= 4; return x;", 5n],
    ["keep a value that both branches agree on", "int x; if (n) x = 2; else x = 2; return x;", 2n],
    ["lose one that they do not", "int x = 1; if (n) x = 2; return x;", undefined],
    ["ignore a branch that leaves", "int x = 1; if (n) { x = 2; return 0; } return x;", 1n],
    ["ignore a dead branch", "int x = 1; if (0) x = 2; return x;", 1n],
    ["change in a loop", "int x = 1; while (n) { if (n > 1) return x; x++; }", undefined],
    ["survive do while (0)", "int x = 1; do { x = 3; } while (0); return x;", 3n],
    ["fall through a switch", "int x = 1; switch (n) { case 0: x = 2; case 1: return x; }", undefined],
    ["change before a goto", "int x = 1; again: if (n) return x; x = 2; goto again;", undefined],
    ["change through their address", "int x = 1; g(&x); return x;", undefined],
    ["change through a pointer that is kept", "int x; int *p = &x; x = 1; *p = 2; return x;", undefined],
  ])("%s", (_, body, value) => expect(returned(`int f(int n) { ${body} }`).at(-1)).toBe(value));
});

describe("layout", () => {
  test.each([
    ["typedef struct { char a; int b; short c; long long d; } T;", "a@0 b@4 c@8 d@16 = 24"],
    ["typedef struct { char a; union { int b; char c; }; } T;", "a@0 b@4 c@4 = 8"],
    ["typedef struct { uint8_t a : 3, : 2, b : 4; uint32_t : 0; char c; } T;", "a@0.0 b@1.0 c@4 = 8"],
    ["typedef struct __attribute__((packed)) { char a; int b; } T;", "a@0 b@1 = 5"],
    ["typedef __packed struct { char a; int b; } T;", "a@0 b@1 = 5"],
    ["#pragma pack(push, 2)\ntypedef struct { char a; int b; } T;\n#pragma pack(pop)", "a@0 b@2 = 6"],
    ["typedef enum { A, B } E; typedef struct { E a; char b; } T;", "a@0 b@1 = 2"],
    ["typedef struct { __IO uint32_t a; __I uint16_t b; } T;", "a@0 b@4 = 8"],
    ["typedef unsigned u8 __attribute__((__mode__(__QI__))); typedef struct { u8 a, b; } T;", "a@0 b@1 = 2"],
    ["typedef struct { int a; missing_t b; int c; } T;", "a@0 b@undefined c@undefined = undefined"],
  ])("%s", (text, expected) => expect(offsets(text)).toBe(expected));

  test("a big-endian target fills a word from its top", () => {
    expect(offsets("typedef struct { uint16_t a : 4, b : 2; } T;", { defines: ["__ARMEB__"] })).toBe(
      "a@0.12 b@0.10 = 2",
    );
  });
});

describe("other compilers' keywords", () => {
  test.each([
    "__irq void f(void) { return 1; }",
    "void f(void) __irq { __asm { MOV r0, #1 } return 1; }",
    "__asm void g(void) { BX lr }\n__weak int f(void) { return 1; }",
    "__no_init volatile int r @ 0x4000; __interrupt __root int f(void) { return 1; }",
    'int __attribute__((section(".ram"))) f(void) { __asm volatile ("wfi" ::: "memory"); return 1; }',
    "UNKNOWN_MACRO int IRAM_ATTR f(void) { return 1; }",
  ])("%s", (text) => expect(returned(text)).toEqual([1n]));
});

describe("C++", () => {
  test.each([
    ["a::k + b::k", "namespace a { constexpr int k = 1; } namespace b { constexpr int k = a::k << 4; }", 17n],
    ["k", "namespace a::b { const int k = 3; } using namespace a::b;", 3n],
    ["static_cast<int>(Mode::Fast)", "enum class Mode : uint8_t { Slow, Fast = 0x1'0 };", 16n],
    ["Pin<5>::mask + Pin<1>::mask", "template <int N> struct Pin { static constexpr uint32_t mask = 1u << N; };", 34n],
    ["bit<3>() + uint8_t(257)", "template <int N> constexpr int bit() { return 1 << N; }", 9n],
    ["sizeof(Derived)", "struct Base { int a; }; struct Derived : Base { char b; void m() {} static int s; };", 8n],
    ["Loop<0>::value", "template <int N> struct Loop { static const int value = Loop<N + 1>::value; };", undefined],
  ])("%s", (expression, before, value) => expect(valueOf(expression, before, { language: "cpp" })).toBe(value));
});

describe("unfinished code loses only what it touches", () => {
  test.each(["a->b |= ;", "a->b |=", "a->", "if (a & ", "call(1, ", "x = 3", "if (n) {", "a[", "} }"])(
    "%s",
    (unfinished) => {
      expect(returned(`int f(int n) {\n  ${unfinished}\n  return 1;\n}\nint g(void) {\n  return 2;\n}\n`)).toEqual(
        unfinished === "} }" ? expect.arrayContaining([2n]) : [1n, 2n],
      );
    },
  );

  test("any soup of tokens is read without throwing", () => {
    const word = fc.constantFrom(
      ...'( ) { } [ ] ; , = * & -> . : :: < > # ## \\n int struct enum typedef template namespace using if for case T x 1 "s" @ __asm __attribute__ operator define'.split(
        " ",
      ),
    );
    fc.assert(
      fc.property(
        fc.array(word, { maxLength: 40, size: "max" }),
        fc.constantFrom("c" as const, "cpp" as const),
        (words, language) => {
          expect(
            returned(`int first(void) { return 7; }\n${words.join(" ").replaceAll("\\n", "\n")}`, { language })[0],
          ).toBe(7n);
        },
      ),
      { numRuns: 500 },
    );
  });
});
