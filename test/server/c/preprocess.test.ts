import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { FrontEnd } from "../../../server/c/front-end";
import { textOf } from "../../../server/c/lines";
import { lex } from "../../../server/c/preprocess/lexer";
import { expansionsOf, writtenRange } from "../../../server/c/preprocess/origin";
import { flagsFor, unitOf, type Options } from "./unit";

function expanded(text: string, options?: Options) {
  const { preprocessor, tokens } = unitOf(text, options);
  return preprocessor
    .withBodies(tokens)
    .map((token) => token.text)
    .join(" ");
}

describe("lexer", () => {
  const token = fc.constantFrom(
    "name",
    "_x$1",
    "0x1F",
    "1.5e+3",
    "1'000u",
    '"a\\"/*b"',
    "'\\''",
    'u8"x"',
    "<<=",
    "->",
    "...",
    "::",
    "##",
    "(",
    ";",
    "~",
  );
  const gap = fc.constantFrom(" ", "\n", "\r\n", "\t", " /* ' \" */ ", " // c\n", " \\\n", "\u00a0");

  test("gives back the tokens that a text was made of, each at its place", () => {
    fc.assert(
      fc.property(fc.array(fc.tuple(token, gap)), (pairs) => {
        const tokens = lex({ path: "", text: pairs.flat().join("") });
        expect(tokens.map(textOf)).toEqual(pairs.map(([text]) => text));
      }),
    );
  });

  test("a line splice anywhere in a token changes nothing", () => {
    fc.assert(
      fc.property(fc.constantFrom("register_name", "0x40004400UL", "<<=", '"text"'), fc.nat(), (text, at) => {
        const cut = 1 + (at % (text.length - 1));
        expect(
          lex({ path: "", text: `${text.slice(0, cut)}\\\r\n${text.slice(cut)}` }).map((each) => each.text),
        ).toEqual([text]);
      }),
    );
  });
});

test.each([
  ["an object-like macro is rescanned", "#define A B\n#define B 1\nA", "1"],
  ["a macro does not expand itself", "#define A A + B\n#define B A\nA", "A + A"],
  ["a name without arguments stays", "#define F(x) x\nF + F(1)", "F + 1"],
  ["arguments come from beyond the macro", "#define F(x) [x]\n#define G F\nG(2)", "[ 2 ]"],
  ["# keeps spacing and escapes", '#define S(x) #x\nS(a  +"b\\n")', '"a +\\"b\\\\n\\""'],
  ["## does not expand its operands", "#define C(a, b) a##b\n#define X 1\nC(X, Y) C(, X) C(<, <)", "XY 1 <<"],
  ["variadics", "#define V(a, ...) f(a, ##__VA_ARGS__) __VA_OPT__(!)\nV(1) V(1, 2, 3)", "f ( 1 ) f ( 1 , 2 , 3 ) !"],
  ["conditionals", "#if 1 ? 0 : 1\na\n#elif defined X || -1 < 0u\nb\n#else\nc\n#endif", "c"],
  [
    "a list of devices",
    "#define B\n#if defined(A) || !defined C && defined(B)\nyes\n#endif\n#if defined(B) && !defined(B)\nno\n#endif",
    "yes",
  ],
  ["a skipped group hides its directives", "#if 0\n#define A 1\n#if 1\n#else\nx\n#endif\ndon't\n#endif\nA", "A"],
  ["a directive in a comment is none", "/*\n#define A 1\n*/ // \\\n#define A 2\nA", "A"],
  ["directives inside arguments", "#define F(x) x\nF(\n#if 0\n1\n#else\n2\n#endif\n)", "2"],
  ["push_macro", '#define A 1\n#pragma push_macro("A")\n#undef A\nA\n#pragma pop_macro("A")\nA', "A 1"],
  ["__LINE__ and __COUNTER__", "#define L __LINE__\n\nL __COUNTER__ __COUNTER__", "3 0 1"],
  ["__has_include", '#if __has_include(<stdint.h>) && !__has_include("no.h")\nyes\n#endif', "yes"],
  [
    "a call that is still being typed ends with its statement",
    "#define F(a, b) a | b\n{ F(x, y; z; }",
    "{ x | y ; z ; }",
  ],
  [
    "a body that is read later sees the macros of its own time",
    "#define A 1\nf() { A B }\n#undef A\n#define A 2\n#define B 3\nA",
    "f ( ) { 1 B } 2",
  ],
  [
    "a body with conditionals",
    "f() {\n#if 0\nif (a) {\n#else\nif (b) { '}' /* } */\n#endif\n}\n}",
    "f ( ) { if ( b ) { '}' } }",
  ],
  ["a body that defines a macro", "f() {\n#define A 1\n} A", "f ( ) { } 1"],
  ["a body in a macro's argument", "#define TWICE(x) x x\nTWICE(f() { a })", "f ( ) { a } f ( ) { a }"],
  [
    "a struct and a prototype that are read later see the macros of their own time",
    "#define A int\nstruct s { A a; };\nvoid f(A a);\n#undef A\n#define A char\nextern T *g(A a);",
    "struct s { int a ; } ; void f ( int a ) ; extern T * g ( char a ) ;",
  ],
  ["a macro that looks like a prototype", "#define F(x) x, y\n; int F(a);", "; int a , y ;"],
  ["a prototype in a macro's argument", "#define S(x) #x\n; S(a; int f(void);)", '; "a; int f(void);"'],
  ["a struct with conditionals", "struct s { int a;\n#if 0\nint b;\n#endif\n};", "struct s { int a ; } ;"],
  ["Windows line ends", "#define A \\\r\n 1\r\n#if A\r\nA\r\n#endif\r\n", "1"],
])("%s", (_, text, tokens) => expect(expanded(text)).toBe(tokens));

test("what is passed over still declares its names", () => {
  const { chunks } = unitOf("; T *f(int a); typedef T g(void); struct s { enum { A } a; }; union u { int b; } v;");
  expect(chunks.map(({ names, tags, typeNames }) => ({ names, tags, typeNames }))).toEqual([
    { names: ["f"], tags: [], typeNames: [] },
    { names: ["g"], tags: [], typeNames: ["g"] },
    { names: ["A"], tags: ["s"], typeNames: [] },
    { names: ["v"], tags: ["u"], typeNames: [] },
  ]);
});

test("a token remembers the macros that it came through, and where the user wrote it", () => {
  const { tokens } = unitOf(
    "#define POS 13\n#define MSK (1 << POS)\n#define UE MSK\n#define SET(r, m) r |= m\nSET(reg, UE)",
  );
  const names = (first: number, last: number) => expansionsOf(tokens, first, last).map(({ macro }) => macro.name);
  expect(tokens.map(({ text }) => text).join("")).toBe("reg|=(1<<13)");
  expect(names(2, 6)).toEqual(["UE", "MSK"]);
  expect(names(5, 5)).toEqual(["POS"]);
  expect(names(3, 3)).toEqual([]);
  expect([0, 1, 5].map((i) => textOf(writtenRange(tokens[i]!)))).toEqual(["reg", "SET(reg, UE)", "UE"]);
});

describe("includes", () => {
  test("guards and #pragma once hold", () => {
    const headers = { "a.h": "#pragma once\na", "b.h": "#ifndef B\n#define B\nb\n#endif", "c.h": "c" };
    expect(
      expanded(
        'x\n#include "a.h"\n#include "a.h"\n#include "b.h"\n#include "b.h"\n#define C "c.h"\n#include C\n#include C',
        { headers },
      ),
    ).toBe("x a b c c");
  });

  test("a missing header is noted, and the rest is read", () => {
    const unit = unitOf('#include "gone.h"\n#error no chip\nx');
    expect(unit.problems.map(({ kind, message }) => [kind, message])).toEqual([
      ["missing-include", "gone.h was not found"],
      ["error-directive", "#error no chip"],
    ]);
    expect(unit.tokens.map(({ text }) => text)).toEqual(["x"]);
  });

  test("files that start alike share their leading includes, until a header changes", () => {
    const frontEnd = new FrontEnd();
    let header = { path: "/a.h", text: "#define A 1" };
    const flags = { ...flagsFor({}), findInclude: () => header };
    const read = (path: string) => frontEnd.read({ path, text: `/* ${path} */\n#include "a.h"\nA` }, flags, "c");
    const first = read("/one.c");
    expect(read("/another.c").base).toBe(first.base);
    header = { path: "/a.h", text: "#define A 2" };
    expect(read("/one.c").tokens[0]?.text).toBe("2");
  });
});

describe("limits", () => {
  const levels = (count: number, body: (below: string) => string) =>
    Array.from({ length: count }, (_, i) => `#define M${i + 1} ${body(`M${i}`)}\n`).join("");

  test.each([
    [
      "a header that includes itself twice",
      'x\n#include "a.h"\nafter',
      /a\.h is past the limit of 200 nested includes/,
    ],
    [
      "a macro that doubles forty times",
      `${levels(40, (below) => `${below} ${below}`)}M40 after`,
      /M40 expands to more than the limit/,
    ],
    [
      "a long chain of macros",
      `${levels(5000, (below) => below)}M5000 after`,
      /M5000 nests macros deeper than the limit of 4096/,
    ],
    [
      "deeply nested arguments",
      `#define F(x) x\n${"F(".repeat(500)}1${")".repeat(500)} after`,
      /nests arguments deeper than the limit of 400/,
    ],
  ])("%s", (_, text, message) => {
    const unit = unitOf(text, { headers: { "a.h": '#include "a.h"\n#include "a.h"' } });
    expect(unit.problems.map((problem) => problem.message).join()).toMatch(message);
    expect(unit.tokens.length).toBeLessThan(10);
    expect(unit.tokens.at(-1)?.text).toBe("after");
  });

  test("a declaration that nests too deeply costs only itself", () => {
    const unit = unitOf(`int f(void) { return ${"(".repeat(5000)}1${")".repeat(5000)}; }\nint g(void) { return 2; }`);
    expect(unit.chunks.flatMap((chunk) => unit.roots(chunk)).map(({ operand }) => operand.constant)).toEqual([2n]);
    expect(unit.problems[0]?.message).toMatch(/nests deeper than the limit/);
  });

  test("a large table of numbers is no problem", () => {
    const unit = unitOf(`const int image[] = {${"1, -2, ".repeat(200_000)}3};`);
    expect(unit.chunks.flatMap((chunk) => unit.roots(chunk))).toHaveLength(1);
    expect(unit.problems).toEqual([]);
  });
});
