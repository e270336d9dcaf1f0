import { expect, onTestFinished, test } from "vitest";
import { EXAMPLE } from "../example";
import { folderWith, type Tree } from "../project/folder";
import { startServer, type ServerOptions } from "./client";

const source = (statement: string) => `#include "demo405.h"\n#include "own.h"\nvoid f(void) {\n  ${statement}\n}\n`;

async function start(files: Tree, options?: ServerOptions) {
  const root = folderWith({ ...EXAMPLE.headers, "chip.svd": EXAMPLE.svd, "own.h": "", ...files });
  const server = await startServer(root, options);
  onTestFinished(server.stop);
  return server;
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
