import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import * as vscode from "vscode";
import { headersIn, MAIN, svdsIn } from "../../project/family";
import { fileUri, hoverText, open } from "../harness/editor";
import { eventually } from "../harness/eventually";
import { test } from "../harness/suite";
import { pick, showHover, workbench } from "../harness/workbench";

const FILES = {
  "src/main.c": `#include "board.h"\n${MAIN}`,
  ...headersIn("sdk"),
  ...svdsIn("svd"),
  "configured/main.c": MAIN,
  "configured/reglens.json": '{\n  // Ours.\n  "define": ["WITH_PARITY"],\n  "rules": { "flag-race": "loud" }\n}\n',
  "../ports/reglens.json": '{ "svd": [] }',
  "../ports/main.c": `#if defined(ZX32F407xx)\n#define BASE 0x40011000\n#elif defined(ZX32F411xE)\n#define BASE 0x40022000
#else\n#error Select the device\n#endif
typedef struct { volatile unsigned CR, SR; } Pump;\n#define PUMP ((Pump *)BASE)\nvoid start(void) { PUMP->CR = 1; }\n`,
  "../tool/plain.c": "int main(void) { return 0; }\n",
};

export function prepare(folder: string) {
  for (const [name, text] of Object.entries(FILES)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
  const workspace = path.join(folder, "../two.code-workspace");
  fs.writeFileSync(
    workspace,
    JSON.stringify({ folders: [{ path: path.basename(folder) }, { path: "tool" }, { path: "ports" }] }),
  );
  return workspace;
}

const statusItem = async (text = "") =>
  (await workbench()).locator('.statusbar-item[id*="reglens.device"]', { hasText: text });

test("an unconfigured project asks for its device, and hovers with the one that is picked", async () => {
  await open("src/main.c");
  await (await statusItem("Select device")).click();
  await pick("F411", "ZX32F411");
  await (await statusItem("ZX32F411")).waitFor();
  await showHover("src/main.c", "UART0->$0CR", "Control of ZX32F411");
  assert.match(await hoverText("src/main.c", "UART0->$0CR"), /0x40022004/);
  assert.equal(vscode.workspace.getConfiguration("reglens", fileUri("src")).get("svd"), "svd/ZX32F411.svd");
});

test("the report names a missing include, until the file is there", async () => {
  await open("src/main.c");
  await vscode.commands.executeCommand("reglens.showReport");
  const report = vscode.window.activeTextEditor!.document;
  assert.match(report.getText(), /ZX32F411.*\(settings\)[^]*board\.h was not found/);
  await vscode.workspace.fs.writeFile(fileUri("sdk/board.h"), Buffer.from("\n"));
  await eventually(() => assert.match(report.getText(), /Nothing is missing/));
});

test("where a reglens.json governs, the choice goes into it and its comments stay", async () => {
  await open("configured/main.c");
  void vscode.commands.executeCommand("reglens.selectDevice");
  await pick("F407", "ZX32F407");
  await eventually(async () =>
    assert.match(await hoverText("configured/main.c", "UART0->$0CR"), /Control of ZX32F407/),
  );
  await eventually(() =>
    assert.match(
      fs.readFileSync(fileUri("configured/reglens.json").fsPath, "utf8"),
      /Ours\.[^]*"\.\.\/svd\/ZX32F407\.svd"/,
    ),
  );
});

test("an error in reglens.json shows once, at its line", async () => {
  const { document } = await open("configured/reglens.json");
  await eventually(() => {
    const found = vscode.languages.getDiagnostics(document.uri);
    assert.deepEqual(
      found.map(({ range }) => document.getText(range)),
      ['"loud"'],
    );
    assert.notEqual(found[0]!.source, "RegLens");
  });
});

test("a folder without registers shows nothing", async () => {
  await open("src/main.c");
  await (await statusItem()).waitFor();
  await open("../tool/plain.c");
  await (await statusItem()).waitFor({ state: "hidden" });
});

test("a repository for many chips asks which, and one answer is enough", async () => {
  await open("../ports/main.c");
  await (await statusItem("ZX32F407xx?")).click();
  await pick("F411", "ZX32F411XE");
  await eventually(async () => assert.match(await hoverText("../ports/main.c", "PUMP->$0CR"), /0x40022000/));
  assert.match(
    fs.readFileSync(fileUri("../ports/reglens.json").fsPath, "utf8"),
    /"svd": \[\][^]*"device": "ZX32F411XE"/,
  );
});
