import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { startServer, type ServerOptions } from "./client";

async function start(options: ServerOptions = {}) {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), "reglens-"));
  for (const name of ["a.c", "b.c", "c.c"]) fs.writeFileSync(path.join(root, name), "int f(void) { return 0; }\n");
  const server = await startServer(root, options);
  onTestFinished(async () => {
    server.stop();
    await server.ended;
    fs.rmSync(root, { recursive: true });
  });
  return server;
}

test("the status is 0 after shutdown and exit, and 1 after exit alone", async () => {
  const [orderly, abrupt] = await Promise.all([start(), start()]);
  expect(await orderly.connection.sendRequest("shutdown")).toBeNull();
  for (const server of [orderly, abrupt]) void server.connection.sendNotification("exit");
  expect(await Promise.all([orderly.ended, abrupt.ended])).toEqual([0, 1]);
});

test("the server ends when its editor has", async () => {
  const editor = spawn(process.execPath, ["-e", ""]);
  await once(editor, "close");
  expect(await (await start({ processId: editor.pid })).ended).toBe(1);
});

test("a malformed notification is logged, and the server goes on", async () => {
  const server = await start();
  server.notify("textDocument/didOpen", {});
  expect(await server.open("a.c").hover("f")).toBe("");
  expect(server.failures).toHaveLength(1);
});

test("a workspace check shows its progress, and its button stops it", async () => {
  const server = await start({ capabilities: { window: { workDoneProgress: true } } });
  const check = () => server.request("workspace/executeCommand", { command: "reglens.checkWorkspace" });
  const shown: unknown[] = [];
  server.connection.onUnhandledProgress(({ value }) => shown.push(value.message ?? value.kind));
  expect(await check()).toEqual({ files: 3, findings: 0, cancelled: false });
  expect(shown).toEqual(["begin", "1 of 3 files", "2 of 3 files", "3 of 3 files", "end"]);

  server.connection.onRequest("window/workDoneProgress/create", ({ token }) => {
    server.notify("window/workDoneProgress/cancel", { token });
    return null;
  });
  expect(await check()).toEqual({ files: 0, findings: 0, cancelled: true });
});

test("the changes of one notification apply in turn, with or without a range", async () => {
  const server = await start();
  const { uri, ask } = server.open("a.c");
  const range = (line: number, from: number, to: number) => ({
    start: { line, character: from },
    end: { line, character: to },
  });
  server.notify("textDocument/didChange", {
    textDocument: { uri, version: 9 },
    contentChanges: [
      { text: "/* 😀 */\r\n#define OLD (*(volatile int *)0x40001000)\r\n" },
      { range: range(1, 8, 11), text: "TIMER_CTL" },
      { range: range(0, 99, 99), text: "\r\n" },
    ],
  });
  const hover = await ask("hover", { position: { line: 2, character: 9 } });
  expect(hover.range).toEqual(range(2, 8, 17));
  expect(hover.contents.value).toContain("0x40001000");
});
