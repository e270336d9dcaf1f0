import fs from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { folderWith } from "../project/folder";
import { startServer, type ServerOptions } from "./client";

const SVD = fs.readFileSync("examples/demo405.svd", "utf8");
const HEADER = fs.readFileSync("examples/include/demo405.h", "utf8");
const SOURCE = '#include "chip.h"\nvoid f(void) {\n  USART1->CR1 = 0x200C;\n  USART1->CR1 &= ~8;\n}\n';

async function start(files: Record<string, string> = {}, options?: ServerOptions) {
  const all = { "reglens.json": '{"svd":["chip.svd"]}', "chip.svd": SVD, "chip.h": HEADER, "main.c": SOURCE, ...files };
  const server = await startServer(folderWith(all), options);
  onTestFinished(server.stop);
  return { server, document: server.open("main.c") };
}

test("a completion replaces the whole word, and follows an edit to a header", async () => {
  const { server, document } = await start({ "main.c": SOURCE.replace("0x200C", "USxx") });
  const ask = () => document.ask("completion", { position: document.at("xx") });
  expect((await ask()).find(({ label }) => label === "USART_CR1_UE")).toMatchObject({
    detail: expect.stringContaining("bit 13"),
    textEdit: { newText: "USART_CR1_UE", range: { start: document.at("USxx"), end: document.at(";") } },
  });
  server.open("chip.h").replace(HEADER.replaceAll("USART_CR1_UE", "USART_CR1_ON"));
  expect((await ask()).map(({ label }) => label)).toContain("USART_CR1_ON");
});

test.each([
  [true, "(${1:value} << 12) /* \\${STOP\\} */"],
  [false, "(value << 12) /* ${STOP} */"],
])("an SVD's text stays text, with snippet support %s", async (snippetSupport, newText) => {
  const { document } = await start(
    {
      "chip.svd": SVD.replace("<name>STOP</name>", () => "<name>${STOP}</name>"),
      "main.c": "void f(void) { *(volatile int *)0x40011010 = ; }",
    },
    { capabilities: { textDocument: { completion: { completionItem: { snippetSupport } } } } },
  );
  const items = await document.ask("completion", { position: document.at(";") });
  expect(items.map(({ textEdit }) => textEdit.newText)).toContain(newText);
});

test("hints follow their setting, and the editor is told to ask again", async () => {
  let inlayHints = true;
  const { server, document } = await start(
    {},
    {
      settings: () => ({ inlayHints }),
      capabilities: { workspace: { configuration: true, inlayHint: { refreshSupport: true } } },
    },
  );
  const ask = () => document.ask("inlayHint", { range: { start: document.at(0), end: document.at(SOURCE.length) } });
  expect(await ask()).toMatchObject([{ label: "UE TE RE", position: document.at(";") }, { label: "TE" }]);

  const refreshed = new Promise((resolve) =>
    server.connection.onRequest("workspace/inlayHint/refresh", () => resolve(null)),
  );
  inlayHints = false;
  server.notify("workspace/didChangeConfiguration", { settings: null });
  await refreshed;
  expect(await ask()).toEqual([]);
});

test("the rewrite is offered on a number, and for the whole file in the Refactor menu", async () => {
  const { document } = await start();
  const editsAt = async (where: string, only?: string[]) => {
    const range = { start: document.at(where), end: document.at(where) };
    const actions = await document.ask("codeAction", { range, context: { diagnostics: [], only } });
    return actions.map(({ edit }) => edit.changes[document.uri].length);
  };
  expect(await editsAt("200C")).toEqual([1, 2]);
  expect(await editsAt("void")).toEqual([]);
  expect(await editsAt("void", ["refactor"])).toEqual([2]);
});
