import assert from "node:assert/strict";
import * as vscode from "vscode";
import { open } from "../harness/editor";
import { eventually } from "../harness/eventually";
import { test } from "../harness/suite";
import { workbench } from "../harness/workbench";

export const workspace = "examples";

/** Key by key, as the list opens only on typed characters. */
async function type(keys: string) {
  for (const text of keys) await vscode.commands.executeCommand("type", { text });
}

const setHints = (on: boolean) =>
  vscode.workspace.getConfiguration("reglens").update("inlayHints", on, vscode.ConfigurationTarget.Global);

test("shows a hint after a bare number, until the setting turns it off", async () => {
  await open("src/main.c", "SysTick->CTRL");
  const line = (await workbench()).locator(".view-line", { hasText: "SysTick->CTRL" });
  await eventually(async () => assert.match(await line.innerText(), /0x7.*CLKSOURCE.TICKINT.ENABLE/));
  await setHints(false);
  await eventually(async () => assert.doesNotMatch(await line.innerText(), /TICKINT/));
  await setHints(true);
  await eventually(async () => assert.match(await line.innerText(), /TICKINT/));
});

test("completes a register and then a field as they are typed", async () => {
  const { document } = await open("src/main.c", "TIM2->ARR = 9999;$0");
  const page = await workbench();
  const accept = async (label: string) => {
    await page.locator(".suggest-widget .monaco-list-row.focused", { hasText: label }).waitFor();
    await vscode.commands.executeCommand("acceptSelectedSuggestion");
  };
  await type("\nTIM2->DI");
  await accept("+0x0C");
  await type(" |= ");
  await page.locator(".suggest-widget:visible", { hasText: "TIM_DIER_UIE" }).waitFor();
  await type("uie");
  await accept("bit 0");
  await eventually(() => assert.match(document.getText(), /\n {2}TIM2->DIER \|= TIM_DIER_UIE\n/));
  await type(";");
});

test("rewrites a number with the header's names", async () => {
  const { document } = await open("src/main.c", "TIM2->CR1 = 0x01$080");
  await vscode.commands.executeCommand("editor.action.codeAction", { kind: "refactor.rewrite", apply: "first" });
  await eventually(() => assert.match(document.getText(), /TIM2->CR1 = TIM_CR1_CKD_DIV2 \| TIM_CR1_ARPE;/));
});
