import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { bitFieldsOf } from "../../../server/registers/headers/structs/bit-fields";
import { bothTokenLists, gcc, layoutAssertions, recordsOf } from "./gcc";

const CPU = ["-mcpu=cortex-m4"];
const confirm = (text: string, args: string[] = []) => gcc([...CPU, ...args, "-w", "-fsyntax-only", "-xc", "-"], text);

/** Set these to hold another tree against the compiler: a folder of sources, and its -I and -D flags. */
const TREE = process.env.TREE ?? "examples/src";
const FLAGS = process.env.TREE_FLAGS?.split(/\s+/) ?? ["-Iexamples/include"];

test.each(fs.readdirSync(TREE).filter((name) => name.endsWith(".c")))(
  "%s has the compiler's tokens and layouts",
  (name) => {
    const file = path.resolve(TREE, name);
    const { ours, theirs, unit } = bothTokenLists(file, [...CPU, ...FLAGS]);
    expect(ours).toEqual(theirs);
    expect(confirm([`#include "${file}"`, ...layoutAssertions(unit)].join("\n"), FLAGS)).toBe("");
  },
);

test("the C library's headers have the compiler's tokens and layouts", () => {
  const text = ["stdio", "stdlib", "string", "math", "inttypes", "limits", "time", "signal"]
    .map((name) => `#include <${name}.h>\n`)
    .join("");
  const { ours, theirs, unit } = bothTokenLists("library.c", CPU, text);
  expect(ours).toEqual(theirs);
  const claims = layoutAssertions(unit);
  expect(claims.length).toBeGreaterThan(100);
  expect(confirm(text + claims.join("\n"))).toBe("");
});

test("random macros expand as the compiler expands them", () => {
  const { use } = fc.letrec<{ use: string; call: string }>((tie) => ({
    use: fc.oneof({ maxDepth: 3 }, fc.constantFrom("A", "B", "F", "G", "V", "x", "y", "1", "+", ""), tie("call")),
    call: fc.oneof(
      fc.tuple(fc.constantFrom("F", "S", "V"), tie("use")).map(([name, a]) => `${name}(${a})`),
      fc.tuple(fc.constantFrom("G", "V"), tie("use"), tie("use")).map(([name, a, b]) => `${name}(${a}, ${b})`),
      fc.tuple(fc.constantFrom("A", "B", "z", ""), fc.constantFrom("A", "F", "1", "")).map(([a, b]) => `C(${a}, ${b})`),
    ),
  }));
  const body = fc.array(use, { maxLength: 3 }).map((uses) => `${uses.join(" ")} ;`);
  const programs = fc
    .sample(fc.tuple(body, body, body, body, body, body), 400)
    .map(
      ([a, b, f, g, v, text]) =>
        `#define A ${a}\n#define B ${b}\n#define F(x) ${f}\n#define G(x, y) ${g}\n#define V(x, ...) ${v} __VA_OPT__([__VA_ARGS__])\n${text}\n${[..."ABFGV"].map((name) => `#undef ${name}\n`).join("")}`,
    );
  const { ours, theirs } = bothTokenLists(
    "macros.c",
    CPU,
    `#define S(x) #x\n#define C(a, b) a ## b\n${programs.join("")}`,
  );
  // How many blanks an empty argument leaves inside a string is not laid down.
  const tidy = (tokens: string[]) => tokens.map((token) => token.replaceAll(" ", ""));
  expect(theirs.length).toBeGreaterThan(2000);
  expect(tidy(ours)).toEqual(tidy(theirs));
});

function randomRecords(count: number): string {
  const integer = fc.constantFrom<[string, number]>(
    ["unsigned char", 8],
    ["unsigned short", 16],
    ["unsigned", 32],
    ["unsigned long long", 64],
  );
  const member = fc.oneof(
    fc
      .tuple(
        fc.constantFrom("char", "short", "int", "double", "void *", "enum small", "struct inner"),
        fc.constantFrom("", "", "[3]"),
        fc.constantFrom("", "", "", "__attribute__((aligned(8)))", "__attribute__((packed))"),
      )
      .map(([type, length, attribute]) => `${type} NAME${length} ${attribute};`),
    fc
      .tuple(integer, fc.nat(63), fc.boolean())
      .map(([[type, bits], width, named]) =>
        named ? `${type} NAME : ${1 + (width % bits)};` : `${type} : ${width % bits};`,
      ),
  );
  const record = fc.tuple(
    fc.constantFrom("struct", "struct", "union"),
    fc.array(member, { minLength: 1, maxLength: 7 }),
    fc.constantFrom("", "", "__attribute__((packed))"),
    fc.constantFrom("", "", "1", "2"),
  );
  const records = fc
    .sample(record, count)
    .map(
      ([keyword, members, attribute, pack], i) =>
        `#pragma pack(${pack})\ntypedef ${keyword} { char first; ${members.map((each, k) => each.replace("NAME", `m${k}`)).join(" ")} } ${attribute} T${i};\n`,
    );
  return `enum small { ONE = 300 };\nstruct inner { char a; short b; };\n${records.join("")}#pragma pack()\n`;
}

test("random structs have the compiler's layout", () => {
  const text = randomRecords(600);
  const claims = layoutAssertions(bothTokenLists("records.c", CPU, text).unit);
  expect(claims.length).toBeGreaterThan(2000);
  expect(confirm(text + claims.join("\n"))).toBe("");
});

test("their bit-fields lie where the compiler puts them", () => {
  const text = randomRecords(200);
  const fields = recordsOf(bothTokenLists("records.c", CPU, text).unit).flatMap(([type, record]) =>
    bitFieldsOf(record).map((field) => ({ type, ...field })),
  );
  const objects = fields.map(({ type, member }, i) => `const ${type} object${i} = {.${member.name!.text} = -1};\n`);
  const assembly = gcc([...CPU, "-w", "-S", "-o-", "-xc", "-"], text + objects.join(""));
  const masks = assembly
    .split(/^object\d+:$/m)
    .slice(1)
    .map((data) => {
      let [mask, at] = [0n, 0n];
      for (const [, unit, number] of data.matchAll(/\.(byte|space|short|2byte|word|4byte)\s+(-?\w+)/g)) {
        const bits = unit === "space" ? 0 : unit === "byte" ? 8 : /short|2/.test(unit!) ? 16 : 32;
        mask |= BigInt.asUintN(bits, BigInt(number!)) << at;
        at += bits === 0 ? BigInt(number!) * 8n : BigInt(bits);
      }
      return mask;
    });
  expect(fields.length).toBeGreaterThan(100);
  expect(fields.map(({ lsb, width }) => ((1n << BigInt(width)) - 1n) << BigInt(lsb))).toEqual(masks);
});

test("random constant expressions have the compiler's value and size", () => {
  const { expression } = fc.letrec<{ expression: string }>((tie) => ({
    expression: fc.oneof(
      { maxDepth: 4 },
      fc
        .tuple(
          fc.constantFrom("0", "1", "7", "255", "0x8000", "0x7FFFFFFF", "0xFFFFFFFF", "4294967295"),
          fc.constantFrom("", "u", "L", "ULL"),
        )
        .map((parts) => parts.join("")),
      fc
        .tuple(fc.constantFrom("~", "!", "(unsigned char)", "(short)", "(unsigned)", "(long long)"), tie("expression"))
        .map(([operator, operand]) => `${operator}(${operand})`),
      fc
        .tuple(
          tie("expression"),
          fc.constantFrom("|", "&", "^", "+", "-", "*", "/", "%", "<", "==", "&&"),
          tie("expression"),
        )
        .map((parts) => parts.join(" ")),
      fc
        .tuple(tie("expression"), fc.constantFrom("<<", ">>"), fc.nat(31))
        .map(([a, operator, b]) => `((${a}) ${operator} ${b})`),
    ),
  }));
  const expressions = fc.sample(expression, 1000);
  const { unit } = bothTokenLists(
    "constants.c",
    CPU,
    expressions.map((each, i) => `long long f${i}(void) { return ${each}; }\n`).join(""),
  );
  const claims = unit.chunks.flatMap((chunk, i) => {
    const { constant, type } = unit.roots(chunk)[0]!.operand;
    if (constant === undefined || type.kind !== "integer") return [];
    return `_Static_assert((unsigned long long)(${expressions[i]}) == ${BigInt.asUintN(64, constant)}ULL && sizeof(${expressions[i]}) == ${type.size}, "");`;
  });
  expect(claims.length).toBeGreaterThan(800);
  expect(confirm(claims.join("\n"))).toBe("");
});
