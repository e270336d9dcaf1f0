import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { ProgressBar } from "../../server/cli/progress";
import { EXAMPLE } from "../example";
import { runCli } from "../lsp/built-cli";
import { folderWith, type Tree } from "../project/folder";

const source = (statement: string) => `#include "demo405.h"\nvoid f(void) {\n\t${statement}\n}\n`;
const FAULT = source("USART1->CR1 |= USART_CR1_UE_Pos;");
const project = (files: Tree, configuration = {}) =>
  folderWith({
    ...EXAMPLE.headers,
    "chip.svd": EXAMPLE.svd,
    "reglens.json": JSON.stringify({ svd: ["chip.svd"], include: ["."], ...configuration }),
    ...files,
  });
const json = (folder: string) => JSON.parse(runCli(folder, ["check", ".", "--format", "json"]).stdout);

test("the example is clean", () => {
  expect(runCli(path.resolve("examples"), ["check", "."])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^No findings in \d+ files/),
  });
});

test("text is a compiler's, with the source line, and the status is 1", () => {
  const folder = project({ "a.c": FAULT });
  const { status, stdout } = runCli(folder, ["check", "a.c"], { FORCE_COLOR: "" });
  expect(status).toBe(1);
  expect(stdout.split("\n")).toEqual([
    "a.c:3:17: warning: USART_CR1_UE_Pos is the position of UE, the number 13, but is used as a mask. [position-as-mask]",
    "    3 | \tUSART1->CR1 |= USART_CR1_UE_Pos;",
    "      | \t               ^~~~~~~~~~~~~~~~",
    "1 warning in 1 file. --fix would mend 1.",
    "",
  ]);
  expect(runCli(folder, ["check", "a.c"], { FORCE_COLOR: "1" }).stdout).toContain("\u001b[35mwarning:");
});

test("JSON has a header's finding once, however many sources include it", () => {
  const folder = project({
    "shared.h": FAULT.replace("void f", "static inline void f"),
    "a.c": '#include "shared.h"\n',
    "b.c": '#include "shared.h"\n',
  });
  expect(json(folder)).toEqual([
    {
      file: "shared.h",
      line: 3,
      column: 17,
      endLine: 3,
      endColumn: 33,
      rule: "position-as-mask",
      severity: "warning",
      message: expect.any(String),
    },
  ]);
});

test("SARIF has the rule, the level and the place", () => {
  const { version, runs } = JSON.parse(
    runCli(project({ "my dir/a.c": FAULT }), ["check", ".", "--format", "sarif"]).stdout,
  );
  const [result] = runs[0].results;
  expect(version).toBe("2.1.0");
  expect(runs[0].tool.driver.rules[result.ruleIndex].id).toBe("position-as-mask");
  expect(result).toMatchObject({
    level: "warning",
    locations: [
      { physicalLocation: { artifactLocation: { uri: "my%20dir/a.c" }, region: { startLine: 3, startColumn: 17 } } },
    ],
  });
});

test("exclude and rules in reglens.json apply, and notes alone give status 0", () => {
  const folder = project(
    { "a.c": FAULT, "vendor/b.c": FAULT },
    { exclude: ["vendor/**"], rules: { "position-as-mask": "info" } },
  );
  expect(json(folder)).toMatchObject([{ file: "a.c", severity: "info" }]);
  expect(runCli(folder, ["check", "."]).status).toBe(0);
});

test("a missing path gives status 2 and its name", () => {
  expect(runCli(project({}), ["check", "gone.c"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("gone.c"),
  });
});

test.each([
  ["UTF-8 with a BOM and CRLF", (text: string) => Buffer.from(`\ufeff/* µs */\n${text}`.replaceAll("\n", "\r\n"))],
  ["UTF-16", (text: string) => Buffer.from(`\ufeff/* 時 */\n${text}`, "utf16le")],
  ["Latin-1", (text: string) => Buffer.from(`/* 5 µs à 25 °C */\n${text}`, "latin1")],
])("--fix changes only the mistake in %s", (_, encode) => {
  const doubtful = "USART1->CR2 |= USART_CR1_RXNEIE;";
  const folder = project({ "a.c": encode(source(`USART1->CR1 |= USART_CR1_UE_Pos; ${doubtful}`)) });
  const { status, stdout, stderr } = runCli(folder, ["check", "a.c", "--fix"]);
  expect(fs.readFileSync(path.join(folder, "a.c"))).toEqual(encode(source(`USART1->CR1 |= USART_CR1_UE; ${doubtful}`)));
  expect([status, stderr]).toEqual([1, "reglens: fixed 1 finding\n"]);
  expect(stdout).toContain("[wrong-register]");
});

test("the progress bar is drawn only on a terminal", () => {
  const drawn = (isTTY: boolean) => {
    let text = "";
    new ProgressBar(2, { isTTY, columns: 80, write: (chunk: string) => (text += chunk) } as never).step("a.c");
    return text;
  };
  expect(drawn(true)).toContain("[############------------] 1/2 a.c");
  expect(drawn(false)).toBe("");
});

test("a misspelt rule in reglens.json is told once, and the check goes on", () => {
  const folder = project({ "a.c": FAULT, "more/b.c": FAULT }, { rules: { "position-as-masc": "off" } });
  const { status, stderr } = runCli(folder, ["check", "."]);
  expect(status).toBe(1);
  expect(stderr.match(/reglens\.json:1:\d+: .*position-as-masc.* is unknown/g)).toHaveLength(1);
});

test("a header too large for one read is read whole, and the next file has nothing of it", () => {
  const padding = `/* ${"é".repeat(2_200_000)} */\n`;
  const folder = project({ "demo405.h": padding + EXAMPLE.headers["demo405.h"], "a.c": FAULT, "b.c": FAULT });
  expect(json(folder).map(({ file }) => file)).toEqual(["a.c", "b.c"]);
});

test("the server's options are explained, and a wrong one is refused", () => {
  const folder = project({});
  expect(runCli(folder, ["lsp", "--help"])).toMatchObject({ status: 0, stdout: expect.stringContaining("--stdio") });
  expect(runCli(folder, ["lsp", "--studio"])).toMatchObject({ status: 2, stderr: expect.stringContaining("--studio") });
});

test("threads give the output of one, on both streams, and mend the same", () => {
  const files = {
    // Only the first source that includes it sees this header's fault.
    "shared.h": `#ifdef FIRST\n${FAULT.replace("void f", "static inline void g")}#endif\n`,
    "a.c": `#define FIRST\n#include "shared.h"\n#include "absent.h"\n${FAULT}`,
    ...Object.fromEntries([..."bcdef"].map((name) => [`${name}.c`, `#include "shared.h"\n#include "no-${name}.h"\n`])),
    "alone.h": FAULT,
    "flagged.c": `#ifdef FLAG\n${FAULT}#endif\n`,
  };
  const [one, three] = ["1", "3"].map((jobs) => {
    const folder = project(files);
    const run = (...flags: string[]) => runCli(folder, ["check", ".", "-DFLAG", "--jobs", jobs, ...flags]);
    return { text: run(), fix: run("--fix"), shared: fs.readFileSync(path.join(folder, "shared.h"), "utf8") };
  });
  expect(one!.text.stdout).toMatch(/a\.c:[^]*alone\.h:[^]*flagged\.c:[^]*shared\.h:[^]*4 warnings/);
  expect(one!.fix).toMatchObject({ status: 0, stderr: expect.stringContaining("fixed 4 findings") });
  expect(three).toEqual(one);
});

test("a number of threads that is none is refused", () => {
  expect(runCli(project({}), ["check", ".", "-j0"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("above 0"),
  });
});
