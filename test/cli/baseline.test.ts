import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { EXAMPLE } from "../example";
import { runCli } from "../lsp/built-cli";
import { folderWith, writeFiles, type Tree } from "../project/folder";

const NAME = "reglens-baseline.json";
const [OLD, NEW] = ["USART1->CR1 |= USART_CR1_UE_Pos;", "USART1->CR1 |= USART_CR1_TE_Pos;"];
const source = (...statements: string[]) => `#include "demo405.h"\nvoid f(void) {\n${statements.join("\n")}\n}\n`;
/** As the first version of the format is written. It has to stay readable. */
const VERSION_1 = `{
  "version": 1,
  "findings": [
    {"file":"src/a.c","function":"f","rule":"position-as-mask","code":"USART1->CR1 |= USART_CR1_UE_Pos"}
  ]
}
`;

function project(files: Tree) {
  const configuration = JSON.stringify({ svd: "chip.svd", include: ["."] });
  const root = folderWith({ ...EXAMPLE.headers, "chip.svd": EXAMPLE.svd, "reglens.json": configuration, ...files });
  return {
    root,
    check: (...words: string[]) => runCli(root, ["check", ...words]),
    read: (file: string) => fs.readFileSync(path.join(root, file), "utf8"),
  };
}

test("it is written beside reglens.json, and then only new findings fail, wherever the old have moved", () => {
  const { root, check, read } = project({ "src/a.c": source(OLD) });
  expect(runCli(path.join(root, "src"), ["check", ".", "--update-baseline"])).toMatchObject({
    status: 0,
    stderr: `reglens: ../${NAME} has 1 finding\n`,
  });
  expect(read(NAME)).toBe(VERSION_1);

  writeFiles(root, { "src/a.c": source("", "// Moved.", OLD) });
  expect(check(".")).toMatchObject({ status: 0, stderr: expect.stringContaining("left out 1 finding") });
  expect(check(".", "--no-baseline").status).toBe(1);

  writeFiles(root, { "src/a.c": source(NEW, OLD), "src/b.c": source(OLD) });
  const { status, stdout } = check(".", "--format", "json");
  expect(status).toBe(1);
  expect(JSON.parse(stdout).map(({ file, line }) => `${file}:${line}`)).toEqual(["src/a.c:3", "src/b.c:3"]);
});

test("an update keeps the files that it did not check, and drops what is mended or deleted", () => {
  const { root, check, read } = project({ "a.c": source(OLD), "b.c": source(OLD), "c.c": source(OLD) });
  check(".", "--update-baseline");
  writeFiles(root, { "a.c": source() });
  fs.rmSync(path.join(root, "b.c"));
  expect(check("a.c")).toMatchObject({ status: 0, stderr: expect.stringContaining("no longer found: 1 finding") });
  check("a.c", "--update-baseline");
  expect(JSON.parse(read(NAME)).findings.map(({ file }) => file)).toEqual(["c.c"]);
});

test("--fix leaves the baseline's findings alone", () => {
  const { check, read } = project({ "src/a.c": source(OLD, NEW), [NAME]: VERSION_1 });
  expect(check(".", "--fix").status).toBe(0);
  expect(read("src/a.c")).toBe(source(OLD, NEW.replace("_Pos", "")));
});

test("a named baseline may lie anywhere, but has to exist", () => {
  const { check } = project({ "a.c": source(OLD) });
  const named = ["a.c", "--baseline", "ci/known.json"];
  expect(check(...named)).toMatchObject({ status: 2, stderr: expect.stringContaining("known.json") });
  check(...named, "--update-baseline");
  expect([check(...named).status, check("a.c").status]).toEqual([0, 1]);
});

test.each([
  ["a byte order mark and CRLF", `\uFEFF${VERSION_1.replaceAll("\n", "\r\n")}`],
  ["UTF-16", Buffer.from(`\uFEFF${VERSION_1}`, "utf16le")],
  ["a comment and a trailing comma", VERSION_1.replace('"}\n', '"}, // Harmless here.\n')],
])("one with %s is read", (_, content) => {
  expect(project({ "src/a.c": source(OLD), [NAME]: content }).check(".").status).toBe(0);
});

test.each([
  [VERSION_1.replace("    {", "<<<<<<< HEAD\n    {"), "is not JSON at line 4"],
  [VERSION_1.replace("1", "2"), "has version 2"],
  [VERSION_1.replace('"rule"', '"rool"'), "finding 1 needs"],
  ["", "is no baseline"],
])("a broken one is refused, and not overwritten: %#", (content, cause) => {
  const { check, read } = project({ "src/a.c": source(OLD), [NAME]: content });
  for (const words of [["."], [".", "--update-baseline"]])
    expect(check(...words)).toMatchObject({ status: 2, stderr: expect.stringContaining(`${NAME}: ${cause}`) });
  expect(read(NAME)).toBe(content);
});
