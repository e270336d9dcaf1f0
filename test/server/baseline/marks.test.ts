import fc from "fast-check";
import { expect, test } from "vitest";
import { baselineText, parseBaseline } from "../../../server/baseline/format";
import { markOf, unmatched } from "../../../server/baseline/marks";

/** A finding at each BAD. */
function marksIn(text: string) {
  const source = { path: "/a.c", text };
  return [...text.matchAll(/BAD/g)].map(({ index }) =>
    markOf({ rule: "r", range: { source, start: index, end: index + 3 } }),
  );
}

const freshIn = (before: string, after: string) => unmatched(marksIn(after), (mark) => mark, marksIn(before));

test.each([
  ["void f(void) { a = 1; R |= BAD /* ; */ | 2; }", "f", "R |= BAD | 2"],
  ["__attribute__((weak)) int f(int (*g)(void)) { if (x) R = BAD; }", "f", "R = BAD"],
  ["void f(void) { if (a) { } else if (g(R & BAD)) x(); }", "f", "if (g(R & BAD))"],
  ["void f(void) { switch (a) { case 1: FOR_EACH(x) { R = BAD; } } }", "f", "R = BAD"],
  ['namespace n { extern "C" { void f() { s = "}"; R = BAD; } } }', "f", "R = BAD"],
  ["void f(void) {\n#ifdef A\n  R = BAD;\n#endif\n}", "f", "R = BAD"],
  ["#error don't\n#define M do { \\\n BAD; /*\n*/ } while (0)\nint a;", undefined, "#define M do { BAD; } while (0)"],
  ["void f(void) { }\nstruct s { int a; int BAD; };", undefined, "int BAD"],
])("the mark of %j", (text, name, code) => {
  expect(marksIn(text)).toEqual([{ rule: "r", function: name, code }]);
});

test("no layout, comment or neighbouring statement makes a finding new", () => {
  const tokens = "void f ( void ) { ; if ( x ) R |= ( BAD << 2 ) ; ; }".split(" ");
  const gap = fc.constantFrom(" ", "\n", "\r\n\t", " /* ; { */ ", " // }\n");
  const gaps = fc.array(gap, { minLength: tokens.length, maxLength: tokens.length });
  fc.assert(
    fc.property(gaps, fc.constantFrom(";", "; g();", "; while (y) { z++; }"), (between, statement) => {
      const text = tokens.map((token, index) => (token === ";" ? statement : token) + between[index]).join("");
      expect(freshIn("void f(void){R|=(BAD<<2);}", text)).toEqual([]);
    }),
  );
});

test("a copy of a known mistake is new, and is told from the original by its function", () => {
  const known = "void f() { R = BAD; }";
  expect(freshIn(known, `void g() { R = BAD; } ${known}`)).toMatchObject([{ function: "g" }]);
  expect(freshIn(known, "void f() { R = BAD; R = BAD; }")).toHaveLength(1);
  expect(freshIn(known, "void renamed() { R = BAD; }")).toEqual([]);
  expect(freshIn(known, "void f() { S = BAD; }")).toHaveLength(1);
});

test("a baseline reads back as it was written", () => {
  const text = fc.string({ unit: "binary" });
  fc.assert(
    fc.property(text, text, fc.option(text, { nil: undefined }), text, (file, rule, name, code) => {
      const baseline = new Map([[file, [{ rule, function: name, code }]]]);
      expect(parseBaseline({ path: "b.json", text: baselineText(baseline) })).toEqual(baseline);
    }),
  );
});
