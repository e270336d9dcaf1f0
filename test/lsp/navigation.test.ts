import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { CancellationTokenSource, LSPErrorCodes } from "vscode-languageserver-protocol/node";
import { folderWith, type Tree, writeFiles } from "../project/folder";
import { HEADER, source, SVD } from "../server/features/search/chip";
import { startServer } from "./client";

const DERIVED = `<peripheral derivedFrom="UART1"><name>UART3</name><baseAddress>0x40005000</baseAddress></peripheral>`;
const SOURCES = {
  "chip.h": HEADER,
  "a.c": source("UART1->CR1 |= UART_CR1_UE;", "x = u->SR;"),
  "b.c": source("ENABLE(u);", "UART2->CR1 |= x;"),
};
const FILES = { ...SOURCES, "chip.svd": SVD.replace("</peripherals>", `${DERIVED}</peripherals>`) };

async function start(files: Tree = FILES, capabilities = {}) {
  const root = folderWith({
    ...files,
    "reglens.json": JSON.stringify({ svd: "chip.svd" in files ? ["chip.svd"] : [] }),
  });
  const server = await startServer(root, { capabilities });
  onTestFinished(server.stop);
  const steps: string[] = [];
  server.connection.onUnhandledProgress(({ value }) => void (value.message && steps.push(value.message)));
  /** The places of a search's accesses, and how many files it had to analyse. */
  async function accesses(query: string) {
    steps.length = 0;
    const { groups } = await server.request("reglens/accesses", { path: query, workDoneToken: "search" });
    const places = groups.flatMap((group) => group.accesses).map((each) => `${path.basename(each.path)}:${each.line}`);
    return { places, analysed: steps.length };
  }
  return { ...server, root, accesses };
}

const placesOf = (locations) => locations.map(({ uri, range }) => `${path.basename(uri)}:${range.start.line + 1}`);

test("references of a field are its accesses, and other symbols get none", async () => {
  const file = (await start()).open("a.c");
  const references = (where: string) => file.ask("references", { position: file.at(where), context: {} });
  expect(placesOf(await references("UART_CR1_UE"))).toEqual(["a.c:3", "b.c:3"]);
  expect(await references("x =")).toBeNull();
  expect(await file.ask("documentHighlight", { position: file.at("x =") })).toBeNull();
  expect(await file.ask("documentHighlight", { position: file.at("SR") })).toMatchObject([{ kind: 2 }]);
});

test("a search analyses only what has changed since the last", async () => {
  const server = await start();
  expect(await server.accesses("UART1.SR")).toEqual({ places: ["a.c:4"], analysed: 3 });
  server.open("chip.h").close();
  expect(await server.accesses("UART1.SR")).toEqual({ places: ["a.c:4"], analysed: 0 });

  const edited = server.open("b.c");
  edited.replace(source("u->SR = 0;"));
  expect(await server.accesses("UART1.SR")).toEqual({ places: ["b.c:3", "a.c:4"], analysed: 1 });
  edited.close();
  expect(await server.accesses("UART1.SR")).toEqual({ places: ["a.c:4"], analysed: 1 });

  server.open("chip.h").replace(HEADER.replace("(u)->CR1", "(u)->SR"));
  expect(await server.accesses("UART1.SR")).toEqual({ places: ["b.c:3", "a.c:4"], analysed: 3 });

  writeFiles(server.root, { "c.c": source("UART1->SR = 0;") });
  server.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: server.uriOf("c.c"), type: 1 }] });
  expect((await server.accesses("UART1.SR")).places).toContain("c.c:3");
});

test("a search can be cancelled, and keeps what it has done", async () => {
  const many = Object.fromEntries(Array.from({ length: 60 }, (_, index) => [`f${index}.c`, source("u->SR = 0;")]));
  const server = await start({ ...FILES, ...many });
  const cancellation = new CancellationTokenSource();
  const search = server.connection.sendRequest("reglens/accesses", { path: "UART1.SR" }, cancellation.token);
  await server.request("workspace/symbol", { query: "" });
  cancellation.cancel();
  await expect(search).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
  const { places, analysed } = await server.accesses("UART1.SR");
  expect(places).toHaveLength(61);
  expect(analysed).toBeLessThan(63);
});

test("a wrong path or SVD is explained to the user", async () => {
  const server = await start();
  await expect(server.accesses("UART1.NOPE")).rejects.toThrow("no register UART1.NOPE");
  const svd = path.join(server.root, "chip.h");
  await expect(server.request("reglens/header", { svd, style: "masks" })).rejects.toThrow("is not an SVD file");
});

test.each([
  ["chip.svd", FILES],
  ["chip.h", SOURCES],
])("registers and fields are workspace symbols, in %s", async (file, files) => {
  const server = await start(files);
  server.open("a.c");
  const symbols = async (query: string) =>
    (await server.request("workspace/symbol", { query })).map(({ name, location }) => [
      name,
      path.basename(location.uri),
    ]);
  expect(await symbols("uart2->cr1")).toEqual([["UART2.CR1", file]]);
  expect(await symbols("UART1 UE")).toEqual([["UART1.CR1.UE", file]]);
  expect(await symbols("main")).toEqual([]);
});

test("the type definition of a register or a field is its SVD element", async () => {
  const server = await start();
  const file = server.open("a.c");
  async function target(where: string) {
    const { range } = await file.ask("typeDefinition", { position: file.at(where) });
    return FILES["chip.svd"].slice(range.start.character);
  }
  expect(await target("CR1 |=")).toMatch(/^(<register>)?(<name>)?CR1</);
  expect(await target("UART_CR1_UE")).toMatch(/^(<field>)?(<name>)?UE</);
  expect(await file.ask("typeDefinition", { position: file.at("x =") })).toBeNull();
  expect(await file.ask("definition", { position: file.at("CR1 |=") })).toBeNull();
});

test("a client that can is offered the outline for SVD files alone", async () => {
  const documentSymbol = { dynamicRegistration: true, hierarchicalDocumentSymbolSupport: true };
  const server = await start(FILES, { textDocument: { documentSymbol } });
  expect(server.capabilities.documentSymbolProvider).toBeUndefined();
  const outline = await server.open("chip.svd").ask("documentSymbol");
  expect(outline.map(({ name }) => name)).toEqual(["UART1", "UART2", "UART3"]);
  expect(outline[0].children[1]).toMatchObject({ name: "CR1", detail: "+0x04", children: { length: 4 } });
  await vi.waitFor(() => expect(server.registrations).toContain("textDocument/documentSymbol"));
});

test("a plain client gets a flat outline, and the base of a derived element", async () => {
  const server = await start();
  expect(server.capabilities).toMatchObject({ documentSymbolProvider: true, definitionProvider: true });
  expect(await server.open("a.c").ask("documentSymbol")).toBeNull();
  const file = server.open("chip.svd");
  expect(await file.ask("documentSymbol")).toContainEqual(
    expect.objectContaining({ name: "UE", containerName: "CR1" }),
  );
  expect(await file.ask("definition", { position: file.at('UART1">') })).toMatchObject([
    { range: { start: file.at("UART1<") } },
  ]);
});
