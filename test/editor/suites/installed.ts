import assert from "node:assert/strict";
import fs from "node:fs";
import * as vscode from "vscode";
import { fileUri, hoverText, open } from "../harness/editor";
import { eventually } from "../harness/eventually";
import { test } from "../harness/suite";
import { showHover, webview, workbench } from "../harness/workbench";

/** Uses each file that the extension ships, so that with `--vsix` it shows the package to be whole. */
export const workspace = "examples";

test("a register is hovered in C", async () => {
  const hover = await showHover("src/main.c", "TIM2->C$0R1 = ", "Counter control");
  assert.match((await hover.textContent())!, /CKD.*CEN/s);
});

test("and in C++", async () => {
  fs.writeFileSync(
    fileUri("src/timer.cpp").fsPath,
    '#include "demo405.h"\nnamespace timer { void stop() { TIM2->CR1 = 0; } }\n',
  );
  await eventually(async () => assert.match(await hoverText("src/timer.cpp", "TIM2->C$0R1"), /Counter control/));
});

test("the decoder opens on the register at the cursor", async () => {
  await open("src/main.c", "TIM2->C$0R1 = ");
  await vscode.commands.executeCommand("reglens.openDecoder");
  const bits = webview(await workbench())
    .locator(".row")
    .first();
  assert.equal(await bits.evaluate((row) => getComputedStyle(row).display), "grid");
});

test("every command of the manifest is implemented", async () => {
  const { commands } = vscode.extensions.getExtension("reglens.reglens")!.packageJSON.contributes;
  const registered = await vscode.commands.getCommands();
  assert.deepEqual(
    commands.filter(({ command }) => !registered.includes(command)),
    [],
  );
});
