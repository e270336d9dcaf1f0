import { spawn } from "node:child_process";
import { once } from "node:events";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";
import { StreamMessageReader } from "vscode-languageserver-protocol/node";
import { folderWith } from "../project/folder";
import { builtCli } from "./built-cli";

const [PARSE_ERROR, INVALID_REQUEST, INVALID_PARAMS, NOT_INITIALIZED] = [-32700, -32600, -32602, -32002];

/** A client that sends whatever it is told to, in one piece, and keeps the answers. */
function rawClient() {
  const root = folderWith({ "a.c": "int a;\n" });
  const child = spawn(process.execPath, [builtCli(), "lsp"], { cwd: root, stdio: ["pipe", "pipe", "inherit"] });
  const closed = once(child, "close");
  onTestFinished(async () => void (child.kill(), await closed));
  const answers = new Map();
  new StreamMessageReader(child.stdout).listen((message) => "method" in message || answers.set(message.id, message));

  const framed = (message: object | string) => {
    const body = typeof message === "string" ? message : JSON.stringify({ jsonrpc: "2.0", ...message });
    return `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
  };
  const [rootUri, uri] = [pathToFileURL(root).href, pathToFileURL(`${root}/a.c`).href];
  const text = (address: string) => `#define CTL (*(volatile int *)${address})\n`;
  return {
    send: (...messages: (object | string)[]) => child.stdin.write(messages.map(framed).join("")),
    closeInput: () => child.stdin.end(),
    status: async () => (await closed)[0],
    answer: (id: number | null) => vi.waitUntil(() => answers.get(id), { timeout: 30_000 }),
    initialize: (id: number) => ({ id, method: "initialize", params: { processId: null, rootUri, capabilities: {} } }),
    hover: (id: number) => ({
      id,
      method: "textDocument/hover",
      params: { textDocument: { uri }, position: { line: 0, character: 9 } },
    }),
    open: (address: string) => ({
      method: "textDocument/didOpen",
      params: { textDocument: { uri, languageId: "c", version: 1, text: text(address) } },
    }),
    change: (address: string) => ({
      method: "textDocument/didChange",
      params: { textDocument: { uri, version: 2 }, contentChanges: [{ range: null, text: text(address) }] },
    }),
  };
}

test("before initialize, a request is refused and a notification dropped", async () => {
  const { send, answer, initialize, hover, open } = rawClient();
  send(hover(1), { id: 2, method: "shutdown" }, open("0x40001000"), initialize(3), hover(4));
  expect((await answer(1)).error.code).toBe(NOT_INITIALIZED);
  expect((await answer(2)).error.code).toBe(NOT_INITIALIZED);
  expect((await answer(4)).result).toBeNull();
});

test("exit ends a server that was never initialized", async () => {
  const { send, status } = rawClient();
  send({ method: "exit" });
  expect(await status()).toBe(1);
});

test("a second initialize is refused, and the first one holds", async () => {
  const { send, answer, initialize, hover, open } = rawClient();
  send(initialize(1), open("0x40001000"), initialize(2), hover(3));
  expect((await answer(2)).error.code).toBe(INVALID_REQUEST);
  expect((await answer(3)).result.contents.value).toContain("0x40001000");
});

test("an initialize that failed may be sent again, and needs no capabilities", async () => {
  const { send, answer } = rawClient();
  send({ id: 1, method: "initialize", params: { workspaceFolders: [null] } }, { id: 2, method: "initialize" });
  expect(await answer(1)).toHaveProperty("error");
  expect((await answer(2)).result.serverInfo.name).toBe("RegLens");
});

test("after shutdown every request is refused, and exit waits for the answers", async () => {
  const { send, answer, status, initialize, hover } = rawClient();
  const shutdown = (id: number) => ({ id, method: "shutdown" });
  send(initialize(1), shutdown(2), hover(3), shutdown(4), initialize(5), { method: "exit" });
  expect(await status()).toBe(0);
  expect((await answer(2)).result).toBeNull();
  for (const id of [3, 4, 5]) expect((await answer(id)).error.code).toBe(INVALID_REQUEST);
});

test.each([
  [[{ id: 2, method: "shutdown" }], 0],
  [[], 1],
])("what came before the input's end is dealt with: %j", async (last, expected) => {
  const { send, closeInput, answer, status, initialize } = rawClient();
  send(initialize(1), { method: "initialized", params: {} }, { method: "textDocument/didOpen", params: {} }, ...last);
  closeInput();
  expect(await status()).toBe(expected);
  expect(await answer(1)).toHaveProperty("result");
});

test("what is no message costs only itself", async () => {
  const { send, answer, initialize } = rawClient();
  const command = { id: 2, method: "workspace/executeCommand", params: { command: "absent" } };
  send(initialize(1), "{", "null", { id: 9, result: 1 }, { method: "$/unknown" }, command);
  expect((await answer(null)).error.code).toBe(PARSE_ERROR);
  expect((await answer(2)).error.code).toBe(INVALID_PARAMS);
});

test("a request does not see a change that came after it", async () => {
  const { send, answer, initialize, hover, open, change } = rawClient();
  send(initialize(1), open("0x40001000"), hover(2));
  await answer(2);
  send(change("0x40002000"), hover(3), change("0x40003000"), hover(4));
  expect((await answer(3)).result.contents.value).toContain("0x40002000");
  expect((await answer(4)).result.contents.value).toContain("0x40003000");
});
