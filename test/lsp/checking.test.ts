import { expect, onTestFinished, test } from "vitest";
import { EXAMPLE } from "../example";
import { folderWith, writeFiles, type Tree } from "../project/folder";
import { startServer, type ServerOptions } from "./client";

const source = (statement: string) => `#include "demo405.h"\n#include "own.h"\nvoid f(void) {\n  ${statement}\n}\n`;

async function start(files: Tree, options?: ServerOptions) {
  const root = folderWith({ ...EXAMPLE.headers, "chip.svd": EXAMPLE.svd, "own.h": "", ...files });
  const server = await startServer(root, options);
  onTestFinished(server.stop);
  return { ...server, root };
}

test("a check of enough files for threads sees the editor's settings and unsaved text", async () => {
  const names = Array.from({ length: 16 }, (_, index) => `s${index}.c`);
  const text = source("#if defined SET && defined UNSAVED\n  USART1->CR1 |= USART_CR1_UE_Pos;\n#endif");
  const server = await start(Object.fromEntries(names.map((name) => [name, text])), {
    settings: () => ({ svd: "chip.svd", define: ["SET"] }),
  });
  server.open("own.h", "#define UNSAVED\n");
  const result = await server.request("workspace/executeCommand", { command: "reglens.checkWorkspace" });
  expect(result).toMatchObject({ findings: 16, cancelled: false });
  for (const name of names)
    expect(server.published.get(server.uriOf(name)).diagnostics).toMatchObject([{ code: "position-as-mask" }]);
});

test("a note marks only its statement's end, and its fixes are offered there", async () => {
  const server = await start({
    "reglens.json": '{"svd": "chip.svd", "rules": {"position-as-mask": "info"}}',
    "a.c": source("USART1->CR1 |= USART_CR1_UE_Pos /* ; */; int other;"),
  });
  const document = server.open("a.c");
  const diagnostics = await document.diagnostics();
  const range = { start: document.at("; int"), end: document.at(" int") };
  expect(diagnostics).toMatchObject([{ range }]);
  const actions = await document.ask("codeAction", { range, context: { diagnostics } });
  expect(actions[0].title).toContain("USART_CR1_UE");
});

test("the editor leaves out the baseline's findings, follows it as it changes, and tells if it is broken", async () => {
  const known = { file: "a.c", rule: "position-as-mask", code: "USART1->CR1 |= USART_CR1_UE_Pos" };
  const server = await start({
    "reglens.json": '{"svd": "chip.svd"}',
    "reglens-baseline.json": JSON.stringify({ version: 1, findings: [known] }),
    "a.c": source(`${known.code};\n  USART1->CR1 |= USART_CR1_TE_Pos;`),
  });
  const shown = () =>
    server.published.get(server.uriOf("a.c")).diagnostics.map(({ code, range }) => `${range.start.line} ${code}`);
  expect(await server.request("workspace/executeCommand", { command: "reglens.checkWorkspace" })).toMatchObject({
    findings: 1,
  });
  expect(shown()).toEqual(["4 position-as-mask"]);

  const document = server.open("a.c");
  document.edit(0, 0, "\n");
  await document.diagnostics();
  expect(shown()).toEqual(["5 position-as-mask"]);

  writeFiles(server.root, { "reglens-baseline.json": "{" });
  await expect.poll(shown, { timeout: 30_000 }).toEqual(["4 position-as-mask", "5 position-as-mask", "0 baseline"]);
});
