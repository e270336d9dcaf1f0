import fs from "node:fs";
import Ajv from "ajv";
import fc from "fast-check";
import { parseTree } from "jsonc-parser";
import { expect, test } from "vitest";
import { violationsOf } from "../../server/project/schema";
import { HINT_VALUES } from "../../server/registers/facts/hints";
import { RULES } from "../../server/rules/table";
import schema from "../../syntaxes/reglens.schema.json";
import { projectWith, svd } from "./firmware";

test("comments, trailing commas, a byte-order mark and backslashes are all right", () => {
  const text =
    '\uFEFF// ours\r\n{ "svd": ["svd\\\\chip.svd",], /* why */ "rules": { "flag-race": "off", }, "hints": { "A.B": "none" }, }';
  const { project, at, root } = projectWith({ "reglens.json": text, "svd/chip.svd": svd("CHIP") });
  project.validate(root);
  expect(project.setup(at("src/deep/main.c"))).toMatchObject({
    devices: [{ name: "CHIP" }],
    rules: { "flag-race": "off" },
    hints: { "A.B": "none" },
  });
});

test.each([
  ['{\n  "svd": []\n  "define": []\n}', "3:3: not valid JSON: comma expected"],
  ["[]", "1:1: the configuration must be an object"],
  ['{\n  "include": "inc"\n}', '2:14: "include" must be a list'],
  ['{\n  "define": [\n    5]\n}', '3:5: each entry of "define" must be a string'],
  ['{ "define": ["-DX"] }', '1:14: "-DX" is not valid in "define". Write NAME or NAME=VALUE'],
  ['{ "rules": { "flag-race": "loud" } }', '1:27: "flag-race" must be one of "off", "info", "warning", "error"'],
  ['{\n "svd": ["absent.svd"] }', "2:10: absent.svd: no such file"],
  ['{ "svd": "reglens.json" }', /1:10: .*reglens.json is not an SVD file/],
  ['{ "crystal": "8 MHz" }', '1:14: "crystal" must be a number'],
  ['{ "crystal": 0 }', '1:14: "crystal" must be more than 0'],
  ['{ "compileCommands": "build" }', "1:22: build: no such file"],
  ["[".repeat(100_000), "1:1: brackets are nested deeper than the limit of 200"],
])("error %# is placed", (text, message) => {
  const { project, root } = projectWith({ "reglens.json": text });
  expect(() => project.validate(root)).toThrow(message);
});

test("unknown keys and rules and absent folders are only warnings", () => {
  const { project, at, root } = projectWith({
    "reglens.json": '{ "includes": [], "rules": { "new-rule": "off" }, "include": ["absent"] }',
  });
  project.validate(root);
  expect(project.configurationProblems(at("reglens.json")).map(({ severity, start }) => [severity, start])).toEqual([
    ["warning", 2],
    ["warning", 29],
    ["warning", 62],
  ]);
});

test("what is right in a broken file still holds", () => {
  const { found } = projectWith({
    "reglens.json": '{ "define": ["A", 5] "svd": "chip.svd"',
    "chip.svd": svd("CHIP"),
    "other.svd": svd("OTHER"),
  });
  expect(found()).toMatchObject({ defines: ["A"], devices: ["CHIP"] });
});

test("exclude takes patterns, folders and exceptions", () => {
  const { project, at } = projectWith({
    "reglens.json": '{ "exclude": ["Drivers/**", "./vendor/", "**/*_gen.c", "!Drivers/own.c"] }',
  });
  const files = ["Drivers/a/b.c", "vendor/x.h", "src/t_gen.c", "Drivers/own.c", "src/vendor.c"];
  expect(files.map((file) => project.isExcluded(at(file)))).toEqual([true, true, true, false, false]);
});

test("the schema offers the rules and hints that there are", () => {
  expect(schema.properties.rules.propertyNames.enum.toSorted()).toEqual(RULES.map(({ name }) => name).sort());
  expect(schema.properties.hints.additionalProperties.enum).toEqual(HINT_VALUES);
});

test("the server and a full validator agree on what fits the schema", () => {
  const validate = new Ajv({ strict: false }).compile(schema);
  const word = fc.constantFrom("off", "none", "A=1", "-DA", "flag-race", "constructor");
  const value = fc.oneof(
    word,
    fc.array(word, { maxLength: 2 }),
    fc.dictionary(word, word, { maxKeys: 2 }),
    fc.jsonValue({ maxDepth: 1 }),
  );
  const key = fc.constantFrom(...Object.keys(schema.properties), "other");
  fc.assert(
    fc.property(fc.dictionary(key, value, { maxKeys: 2 }), (json) => {
      const text = JSON.stringify(json);
      expect(violationsOf(parseTree(text)!, schema, "it").length === 0).toBe(validate(JSON.parse(text)));
    }),
    { numRuns: 500 },
  );
});

test("a reglens.json of the first release opens whole", () => {
  const { project, at, root, found } = projectWith({
    "reglens.json": fs.readFileSync(new URL("stored/first-release.txt", import.meta.url)),
    "svd/chip.svd": svd("CHIP"),
    "Drivers/CMSIS/Include/core.h": "",
    "build/compile_commands.json": '[{ "directory": "..", "file": "src/main.c", "command": "cc -DBUILT" }]',
    "src/main.c": "",
  });
  expect(project.validate(root)).toEqual([]);
  expect(found()).toMatchObject({
    devices: ["CHIP"],
    folders: ["Drivers/CMSIS/Include"],
    defines: ["BUILT", "STM32F407xx", "HSE_VALUE=8000000"],
  });
  const { rules, hints } = project.setup(at("src/main.c"));
  expect(Object.values(rules)).toEqual(["off", "info", "warning", "error"]);
  expect(Object.values(hints)).toEqual(["one-to-clear", "zero-to-clear", "read-has-effect", "write-protected", "none"]);
  expect(["Drivers/hal.c", "Drivers/ours.c"].map((file) => project.isExcluded(at(file)))).toEqual([true, false]);
});
