import fc from "fast-check";
import { expect, test } from "vitest";
import { locate, offsetOf } from "../../../server/c/lines";
import { familyOf, type Macro } from "../../../server/c/preprocess/macro";
import { MacroTable, type Macros } from "../../../server/c/preprocess/macro-table";
import { scan, stepsOf } from "../../../server/c/preprocess/scan";

const name = fc.constantFrom("A_B_C", "A_B_D", "AB_C_D", "AB_C_E", "AB_C", "__AB_C_D", "___AB_C_D", "AB_$_D", "X");
const body = fc.constantFrom(
  "",
  " (1UL << 3) /*!< 0x8 */",
  "(x) ((x) / 2)",
  " ((T *)4)",
  ' "/* #define NO_NO_NO"',
  " '\"'",
  " 1'000 // it's",
  " 1 \\\n#define NO_NO_NO",
  " 1 \\ \r\n + 2",
  " 1 /* a\n#define NO_NO_NO\n**/ + 2",
  " 1 // a \\\n#define NO_NO_NO",
  ` 1 /* ${"* ".repeat(300)}*/`,
);
const define = fc
  .tuple(
    fc.constantFrom("", "  ", "/* a */ ", "/* a\n b *//**/"),
    fc.constantFrom("#define ", "# define\t"),
    name,
    body,
  )
  .map(([lead, ...rest]) => ({ lead, directive: rest.join("") }));
const other = fc
  .constantFrom("#if A", "#endif /* A */", "#error don't", "#")
  .map((directive) => ({ lead: "", directive }));
const code = fc
  .constantFrom(
    "",
    "int a;",
    "a /* b */ #define NO_NO_NO",
    "/*\n#define NO_NO_NO\n*/",
    '"/*"',
    "// \\\n#if NO",
    "a / b",
  )
  .map((lead) => ({ lead, directive: "" }));

test("finds each directive, whole, whatever stands around it", () => {
  fc.assert(
    fc.property(
      fc.array(fc.oneof(define, define, other, code), { maxLength: 30, size: "max" }),
      fc.constantFrom("\n", "\r\n", "\r"),
      (lines, end) => {
        const text = lines.map(({ lead, directive }) => lead + directive).join(end);
        const found = scan({ path: "", text }).map((each) => text.slice(each.hash, each.end));
        expect(found).toEqual(lines.map(({ directive }) => directive).filter(Boolean));
      },
    ),
    { numRuns: 300 },
  );
});

test("a family's definitions are one step, up to one that makes a pointer", () => {
  const text = "#define UA_CR_A 1\n\n/* b */\n#define UA_CR_B 2\n#define UA_CR_P ((T *)4)\n#define UA_SR_A 1";
  const steps = stepsOf({ path: "", text });
  expect(steps.map((step) => ("macros" in step ? step.macros.map((each) => each.name) : step.directive))).toEqual([
    ["UA_CR_A", "UA_CR_B"],
    "define",
    ["UA_SR_A"],
  ]);
});

test("a run's family is that of each of its names", () => {
  fc.assert(
    fc.property(fc.array(fc.stringMatching(/^[AB_][AB_1]{0,6}$/), { size: "medium" }), (names) => {
      const runs = stepsOf({ path: "", text: names.map((each) => `#define ${each} 1\n`).join("") });
      for (const run of runs.filter((step) => "macros" in step))
        expect(new Set(run.macros.map((macro) => familyOf(macro.name)))).toEqual(new Set([run.family]));
    }),
  );
});

test("the macro table, and each snapshot of it, answer as a plain map does", () => {
  const action = fc.tuple(fc.constantFrom("define", "undef", "get", "snapshot"), fc.array(name, { maxLength: 3 }));
  fc.assert(
    fc.property(fc.array(action, { maxLength: 25, size: "max" }), fc.array(name), (actions, asked) => {
      const table = new MacroTable();
      const model = new Map<string, Macro | undefined>();
      const snapshots: [Macros, typeof model][] = [[table, model]];
      for (const [verb, names] of actions) {
        const source = { path: "", text: names.map((each) => `#define ${each} 1\n`).join("") };
        if (verb === "snapshot") snapshots.push([table.snapshot(), new Map(model)]);
        for (const step of verb === "define" ? stepsOf(source) : []) table.apply(step as Macro);
        for (const macro of scan(source) as Macro[]) {
          if (verb === "undef") table.apply({ directive: "undef", name: macro.name });
          if (verb === "get") expect(table.get(macro.name)).toBe(model.get(macro.name));
          else if (verb !== "snapshot") model.set(macro.name, verb === "define" ? macro : undefined);
        }
      }
      for (const [macros, then] of snapshots) for (const each of asked) expect(macros.get(each)).toBe(then.get(each));
      expect(new Set(table.own())).toEqual(new Set([...model.values()].filter(Boolean)));
    }),
  );
});

test("an offset comes back from its line and column, in whatever order they are asked for", () => {
  const lines = fc.array(fc.tuple(fc.stringMatching(/^[a é]{0,4}$/), fc.constantFrom("\n", "\r\n")), { minLength: 1 });
  fc.assert(
    fc.property(lines, fc.array(fc.tuple(fc.nat(), fc.nat(6))), (pairs, places) => {
      const source = { path: "", text: pairs.flat().join("") };
      for (const [at, column] of places) {
        const line = at % pairs.length;
        const inside = Math.min(column, pairs[line]![0].length);
        const offset = pairs.slice(0, line).flat().join("").length + inside;
        expect(offsetOf(source, line + 1, column + 1)).toBe(offset);
        expect(locate(source, offset)).toMatchObject({ line: line + 1, column: inside + 1 });
      }
      expect(offsetOf(source, pairs.length + 5, 3)).toBe(source.text.length);
    }),
  );
});
