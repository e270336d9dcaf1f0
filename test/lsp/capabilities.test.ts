import fs from "node:fs";
import fc from "fast-check";
import { describe, expect, onTestFinished, test } from "vitest";
import { code, escapeMarkdown, link, table } from "../../server/features/markdown";
import { plainText } from "../../server/lsp/code/plain-text";
import { folderWith } from "../project/folder";
import { startServer } from "./client";

const FILES = {
  "reglens.json": '{"svd":["chip.svd"]}',
  "chip.svd": fs.readFileSync("examples/demo405.svd", "utf8"),
  "chip.h": fs.readFileSync("examples/include/demo405.h", "utf8"),
  "main.c": '#include "chip.h"\nvoid f(void) {\n  USART1->CR1 = 0x200C;\n}\n',
};

async function start(capabilities: object) {
  const server = await startServer(folderWith(FILES), { capabilities });
  onTestFinished(server.stop);
  return { server, document: server.open("main.c") };
}

describe("a hover", () => {
  test.each([[["plaintext"]], [["plaintext", "markdown"]], [undefined]])("is plain text for %j", async (formats) => {
    const { document } = await start({ textDocument: { hover: { contentFormat: formats } } });
    const { kind, value } = (await document.ask("hover", { position: document.at("CR1") })).contents;
    expect(kind).toBe("plaintext");
    expect(value).toMatch(/^USART1\.CR1/m);
    expect(value).toMatch(/^13 +UE +\S/m);
    expect(value).not.toMatch(/[*`\\|]|data:|file:/);
  });

  test("has no image for a client whose Markdown is not VS Code's", async () => {
    const hoverWith = async (general: object) => (await start({ general })).document.hover("CR1");
    expect(await hoverWith({ markdown: { parser: "marked" } })).toContain("](data:image");
    expect(await hoverWith({})).toMatch(/^(?![^]*data:)\*\*Sets RE/);
  });
});

describe("plain text", () => {
  const text = fc
    .string({ unit: fc.constantFrom(..."ab_ \\`*[]()|!#<&-1."), minLength: 1 })
    .map((each) => each.replace(/ +/g, " ").trim())
    .filter(Boolean);

  test("gives back whatever was escaped, quoted or linked", () => {
    const place = { path: "/a (b)/c.svd", line: 1, column: 1 };
    fc.assert(
      fc.property(text, text, text, (a, b, c) => {
        expect(plainText(`**${escapeMarkdown(a)}** ${code(b)} ${link(c, place)}`)).toBe(`${a} ${b} ${c}`);
      }),
    );
  });

  test("lines a table's columns up", () => {
    const rows = [
      ["31:16", code("a | b"), "x"],
      ["0", "", escapeMarkdown("c | d")],
    ];
    expect(plainText(table(["Bits", "Value", "Use"], rows)).split("\n")).toEqual([
      "Bits   Value  Use",
      "31:16  a | b  x",
      "0             c | d",
    ]);
  });
});

describe("without code action literals", () => {
  const actionsIn = (document) => {
    const range = { start: document.at("0x200C"), end: document.at("0x200C") };
    return document.ask("codeAction", { range, context: { diagnostics: [] } });
  };

  test("an action is a command that has the client edit, unless the file has changed", async () => {
    const { server, document } = await start({ textDocument: {}, workspace: { applyEdit: true } });
    const edits: object[] = [];
    server.connection.onRequest("workspace/applyEdit", ({ edit }) => (edits.push(edit), { applied: true }));
    const [{ title, ...command }] = await actionsIn(document);
    expect(title).toContain("Rewrite as");
    expect(server.capabilities.codeActionProvider).toBe(true);
    expect(server.capabilities.executeCommandProvider.commands).toContain(command.command);

    await server.request("workspace/executeCommand", command);
    document.edit(0, 0, "\n");
    await expect(server.request("workspace/executeCommand", command)).rejects.toThrow("has changed");
    expect(edits).toMatchObject([{ changes: { [document.uri]: [{ newText: expect.stringContaining("CR1_UE") }] } }]);
  });

  test("a client that cannot be asked to edit is offered none", async () => {
    expect(await actionsIn((await start({ textDocument: {} })).document)).toEqual([]);
  });
});

test.each([
  [undefined, 12],
  [{ valueSet: [12, 21] }, 21],
])("a completion's kind is one that the client knows: %j", async (completionItemKind, kind) => {
  const { document } = await start({ textDocument: { completion: { completionItemKind } } });
  document.replace(document.text.replace("0x200C", ""));
  const items = await document.ask("completion", { position: document.at(";") });
  expect(items.find(({ label }) => label === "USART_CR1_UE").kind).toBe(kind);
});
