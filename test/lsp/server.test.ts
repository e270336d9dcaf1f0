import fs from "node:fs";
import path from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { CHECKS_SCHEMA } from "../../protocol/project";
import { deviceHeader, headersIn, machineWith, MAIN, svd, svdsIn } from "../project/firmware";
import { folderWith, type Tree, writeFiles } from "../project/folder";
import { BY_HAND, COMMON, TOOLS } from "../project/tools";
import { type ServerOptions, startServer } from "./client";

const CONFIGURED = { ...COMMON, "reglens.json": JSON.stringify(BY_HAND) };
const poll = <T>(ask: () => T) => expect.poll(ask, { timeout: 30_000 });

async function serve(files: Tree, options: ServerOptions = {}) {
  const root = folderWith(files);
  const server = await startServer(root, { env: machineWith(), ...options });
  onTestFinished(server.stop);
  const status = (file = "src/main.c") => server.request("reglens/status", { file: path.join(root, file) });
  return { ...server, root, status };
}

describe("without a restart", () => {
  test("a client that watches nothing sees changes to the SVD, the configuration and the headers", async () => {
    const { root, open, failures } = await serve(CONFIGURED);
    const main = open("src/main.c");
    expect(await main.hover("CR |=")).toContain("Control of ZX32F411");
    writeFiles(root, { "svd/ZX32F411.svd": svd("ZX32F411").replace("Control of", "Rewritten for") });
    await poll(() => main.hover("CR |=")).toContain("Rewritten for");
    writeFiles(root, { "reglens.json": '{"svd": [], "define": ["ZX32F407xx"]}' });
    await poll(() => main.hover("CR |=")).toContain("0x40011004");
    writeFiles(root, { "src/zx32f4xx.h": deviceHeader("ZX32F407").replace("0x40011", "0x40033") });
    await poll(() => main.hover("CR |=")).toContain("0x40033004");
    expect(failures).toEqual([]);
  });

  test("a client that can watch is asked to, and what it reports counts at once", async () => {
    const capabilities = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };
    const { root, open, notify, uriOf, registrations } = await serve(CONFIGURED, { capabilities });
    const main = open("src/main.c");
    await main.hover("CR |=");
    expect(registrations).toEqual(["workspace/didChangeWatchedFiles"]);
    writeFiles(root, { "svd/ZX32F411.svd": svd("ZX32F411").replace("Control of", "Rewritten for") });
    notify("workspace/didChangeWatchedFiles", { changes: [{ uri: uriOf("svd/ZX32F411.svd"), type: 2 }] });
    expect(await main.hover("CR |=")).toContain("Rewritten for");
  });

  test("unsaved text counts until its document is closed", async () => {
    const { open } = await serve(CONFIGURED);
    const main = open("src/main.c");
    const device = open("svd/ZX32F411.svd");
    device.replace(device.text.replace("Control of", "Unsaved"));
    expect(await main.hover("CR |=")).toContain("Unsaved");
    device.close();
    expect(await main.hover("CR |=")).toContain("Control of");
    open("reglens.json").replace('{"svd": [], "define": ["ZX32F411xE"]}');
    const header = open("Drivers/Include/zx32f411xe.h");
    header.replace(header.text.replace("0x40022", "0x40044"));
    expect(await main.hover("CR |=")).toContain("0x40044004");
  });

  test("each folder has its own settings, and folders come and go", async () => {
    const firmware = { "main.c": MAIN, ...headersIn("inc"), ...svdsIn("svd") };
    const [first, second] = [folderWith(firmware), folderWith(firmware)];
    const parts = new Map([
      [first, "ZX32F407"],
      [second, "ZX32F411"],
    ]);
    const settings = (uri = "") => ({
      svd: `svd/${[...parts].find(([folder]) => uri.endsWith(path.basename(folder)))?.[1]}.svd`,
    });
    const server = await startServer(first, {
      settings,
      capabilities: { workspace: { configuration: true, workspaceFolders: true } },
    });
    onTestFinished(server.stop);
    server.notify("workspace/didChangeWorkspaceFolders", {
      event: { added: [{ uri: server.uriOf(second), name: "second" }], removed: [] },
    });
    const [one, two] = [server.open("main.c"), server.open(path.join(second, "main.c"))];
    expect(await one.hover("CR |=")).toContain("Control of ZX32F407");
    expect(await two.hover("CR |=")).toContain("Control of ZX32F411");
    parts.set(first, "ZX32F411");
    server.notify("workspace/didChangeConfiguration", { settings: null });
    expect(await one.hover("CR |=")).toContain("Control of ZX32F411");
  });
});

test("a client that knows no settings gets those of .vscode/settings.json, as the command line does", async () => {
  const { open } = await serve({ ...COMMON, ".vscode/settings.json": '{"reglens.svd": "svd/ZX32F411.svd"}' });
  expect(await open("src/main.c").hover("CR |=")).toContain("Control of ZX32F411");
});

test("a header opened alone is seen as a source that includes it sees it", async () => {
  const { open } = await serve({
    ...COMMON,
    ...TOOLS.Keil,
    "src/main.c": `${MAIN}#include "../lib/stop.h"\n`,
    "lib/stop.h": "static inline void stop(void) { UART0->CR = 0; }\n",
  });
  expect(await open("lib/stop.h").hover("CR =")).toContain("0x40022004");
});

test("requests that fail do not end the server", async () => {
  const { request, notify, open, uriOf } = await serve(CONFIGURED);
  const position = { line: 0, character: 0 };
  await expect(request("reglens/unknown")).rejects.toMatchObject({ code: -32601 });
  await expect(request("reglens/status", {})).rejects.toThrow();
  expect(await request("textDocument/hover", { textDocument: { uri: uriOf("absent.c") }, position })).toBeNull();
  expect(await request("textDocument/hover", {})).toBeNull();
  notify("textDocument/didChange", {});
  notify("workspace/didChangeWatchedFiles", {});
  expect(await open("src/main.c").hover("CR |=")).toContain("0x40022004");
});

describe("reglens.json", () => {
  const BROKEN = { ...COMMON, "reglens.json": '{\n  "svd": ["absent.svd"],\n  "define": "A"\n}' };
  const linesOf = (diagnostics = []) => diagnostics.map(({ range }) => range.start.line);

  test("its errors show at their lines while a source that it governs is open, and go when it is mended", async () => {
    const { root, open, published, uriOf } = await serve(BROKEN);
    open("src/main.c");
    await poll(() => linesOf(published.get(uriOf("reglens.json"))?.diagnostics)).toEqual([1, 2]);
    fs.writeFileSync(path.join(root, "reglens.json"), "{}");
    await poll(() => published.get(uriOf("reglens.json")).diagnostics).toEqual([]);
  });

  test("an editor that checks the schema is told only of the paths", async () => {
    const { open } = await serve(BROKEN, { capabilities: { experimental: { [CHECKS_SCHEMA]: true } } });
    expect(linesOf(await open("reglens.json").diagnostics())).toEqual([1]);
  });
});

describe("the status", () => {
  test("names the device and what is missing", async () => {
    const { status } = await serve({ ...CONFIGURED, "src/main.c": `#include "board.h"\n${MAIN}` });
    const { problems, ...rest } = await status();
    expect(JSON.stringify(problems)).toContain("src/main.c:1:1: board.h was not found");
    expect(rest).toEqual({
      state: "device",
      devices: [{ name: "ZX32F411", file: "svd/ZX32F411.svd", origin: "reglens.json" }],
    });
  });

  test("asks in a tie, and the choices start with those that fit", async () => {
    const { status, request } = await serve({ ...COMMON, "a/QY8100.svd": svd("QY8100") });
    expect((await status()).state).toBe("tie");
    const { choices } = await request("reglens/svdChoices", {});
    expect(choices.map(({ file, group }) => `${group} ${path.basename(file)}`)).toEqual([
      "likely ZX32F407.svd",
      "likely ZX32F411.svd",
      "workspace QY8100.svd",
    ]);
  });

  test("tells of headers without an SVD", async () => {
    expect(
      (await (await serve({ "src/main.c": MAIN, Makefile: "CFLAGS = -DZX32F411xE", ...headersIn("inc") })).status())
        .state,
    ).toBe("headers");
  });

  test("is silent in a project without registers, as everything else is", async () => {
    const { status, open } = await serve({
      Makefile: "CFLAGS = -DSHA256 -DUTF16",
      "src/main.c":
        '#include <stdio.h>\n#include "absent.h"\n#if defined(WIN32)\n#else\n#error port me\n#endif\nint main(void) { int flags = 1; flags |= 1 << 4; return flags; }\n',
    });
    const main = open("src/main.c");
    expect([(await status()).state, await main.hover("flags |=")]).toEqual(["silent", ""]);
  });
});
