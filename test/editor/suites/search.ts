import assert from "node:assert/strict";
import * as vscode from "vscode";
import { open } from "../harness/editor";
import { eventually } from "../harness/eventually";
import { test } from "../harness/suite";
import { chooseFromMenu, reveal, row, rows } from "../harness/tree";
import { pick, workbench } from "../harness/workbench";

export const workspace = "examples";

const says = async (message: string) => (await workbench()).getByText(message).first().waitFor();

function cursorIsOn(expected: RegExp) {
  return eventually(() => {
    const { document, selection } = vscode.window.activeTextEditor!;
    assert.match(document.getText().slice(document.offsetAt(selection.start)), expected);
  });
}

test("a field's accesses are grouped, from the cursor", async () => {
  await open("src/uart.c", "USART_CR1_$0UE");
  await eventually(() => assert.ok(vscode.extensions.getExtension("reglens.reglens")?.isActive));
  await vscode.commands.executeCommand("reglens.findAccesses");
  await says("USART.CR1.UE: 3 accesses in 1 file");
  await row(/^Writes/);
  await row(/^clears UE.*uart.c:\d+/);
  await row(/^Possible reads/);
  await row(/^reads the whole register.*uart.c:\d+/);
  assert.equal(await (await rows(/^(sets|writes) [^U]/)).count(), 0);
});

test("a result opens its place, and F4 the next", async () => {
  await (await row(/^sets UE.*uart.c:\d+/)).click();
  await cursorIsOn(/^CR1 \|= USART_CR1_UE/);
  await (await workbench()).keyboard.press("F4");
  await cursorIsOn(/^CR1;/);
});

test("a field in the tree is found in a bare number", async () => {
  await reveal("TIM2.CR1");
  await chooseFromMenu(await row(/^ARPE,/), "Find Accesses");
  await says("TIM2.CR1.ARPE: 1 access in 1 file");
  await row(/^sets ARPE.*main.c:\d+/);
});

test("a refresh follows an edit", async () => {
  const editor = await open("src/main.c", "TIM2->CR1 = 0x0180");
  await editor.edit((edit) => edit.insert(editor.selection.start, "if (TIM2->CR1 & 0x80) return;\n"));
  await eventually(async () => {
    await vscode.commands.executeCommand("references-view.refresh");
    await (await rows(/^Reads/)).waitFor({ timeout: 5000 });
  });
  await vscode.commands.executeCommand("workbench.action.files.revert");
});

test("a place with no register is refused", async () => {
  await open("src/main.c", "$0milliseconds++");
  await vscode.commands.executeCommand("reglens.findAccesses");
  await says("There is no register at the cursor.");
});

test("a field is a workspace symbol", async () => {
  await vscode.commands.executeCommand("workbench.action.showAllSymbols");
  await pick("#USART2.CR2.STOP", "USART2.CR2.STOP");
  await cursorIsOn(/^(<field>\s*)?(<name>)?STOP</);
});

test("the type definition of a register is in the SVD", async () => {
  await open("src/main.c", "TIM2->$0PSC");
  await vscode.commands.executeCommand("editor.action.goToTypeDefinition");
  await cursorIsOn(/^(<register>\s*)?(<name>)?PSC</);
});
