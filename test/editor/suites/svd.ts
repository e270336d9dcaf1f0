import assert from "node:assert/strict";
import * as vscode from "vscode";
import { fileUri, open } from "../harness/editor";
import { eventually } from "../harness/eventually";
import { test } from "../harness/suite";
import { row } from "../harness/tree";
import { pick, workbench } from "../harness/workbench";

export const workspace = "examples";
export const settings = { "files.simpleDialog.enable": true };

test("the outline lists peripherals, registers and fields", async () => {
  await open("demo405.svd");
  await vscode.commands.executeCommand("outline.focus");
  await row(/^RCC/);
  const usart = await eventually(async () => {
    const symbols = await vscode.commands.executeCommand<vscode.DocumentSymbol[]>(
      "vscode.executeDocumentSymbolProvider",
      fileUri("demo405.svd"),
    );
    return symbols.find(({ name }) => name === "USART1")!;
  });
  assert.equal(usart.detail, "0x40011000");
  const fields = usart.children.find(({ name }) => name === "CR2")!.children;
  assert.equal(fields.find(({ name }) => name === "STOP")?.detail, "13:12");
});

test("a C file gets no outline", async () => {
  await open("src/main.c");
  await vscode.commands.executeCommand("workbench.action.gotoSymbol");
  await (await workbench()).getByText("does not provide symbol information").first().waitFor();
  await vscode.commands.executeCommand("workbench.action.closeQuickOpen");
});

test("derivedFrom leads to its base", async () => {
  const editor = await open("demo405.svd", 'derivedFrom="US$0ART1"');
  await vscode.commands.executeCommand("editor.action.revealDefinition");
  await eventually(() => assert.match(editor.document.lineAt(editor.selection.start).text, /<name>USART1</));
});

test("a header is generated for the project's SVD, saved and shown", async () => {
  await open("src/main.c");
  const generating = vscode.commands.executeCommand("reglens.generateHeader");
  await pick("Both");
  await pick("With dump");
  const dialog = (await workbench()).locator(".quick-input-widget");
  await eventually(async () =>
    assert.match(await dialog.locator(".quick-input-box input").inputValue(), /demo405_registers\.h$/),
  );
  await dialog.getByRole("button", { name: "OK" }).click();
  await generating;
  const { document } = vscode.window.activeTextEditor!;
  assert.equal(document.fileName, fileUri("demo405_registers.h").fsPath);
  for (const part of ["USART_CR1_UE_Msk", "uint32_t UE : 1;", "USART_dump("])
    assert.ok(document.getText().includes(part), part);
});
