import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import * as vscode from "vscode";
import { allowWrites, buildFirmware, debugUntil, poke } from "../harness/board";
import { hoverText, open } from "../harness/editor";
import { eventually } from "../harness/eventually";
import { test } from "../harness/suite";
import { reveal, row } from "../harness/tree";
import { workbench } from "../harness/workbench";

export const workspace = "examples";

/** The example's chip has an STM32F405's registers, and with that name it has its clock tree too. */
export function prepare(folder: string): void {
  const svd = path.join(folder, "demo405.svd");
  fs.writeFileSync(svd, fs.readFileSync(svd, "utf8").replace("DEMO405", "STM32F405"));
  buildFirmware(folder);
}

const select = (shown: string) => vscode.commands.executeCommand("reglens.selectCodeValues", shown);

test("a register's hover has its value before and after the line", () =>
  eventually(async () =>
    assert.match(await hoverText("src/main.c", "TIM2->$0CR1 |="), /0x00000180 before this line, 0x00000181 after/),
  ));

test("a call's hover sums up what it does", () =>
  eventually(async () =>
    assert.match(await hoverText("src/main.c", "  timer_$0init();"), /TIM2\.PSC.*0x000020CF.*main\.c/),
  ));

test("the report opens beside the code", async () => {
  await open("src/main.c");
  await vscode.commands.executeCommand("reglens.showState");
  await eventually(() =>
    assert.match(vscode.window.activeTextEditor!.document.getText(), /main, from reset[^]*TIM2\.ARR +0x0000270F/),
  );
  await vscode.commands.executeCommand("workbench.action.closeActiveEditor");
});

test("with no board, the tree shows the state after set-up or at the cursor", async () => {
  await open("src/main.c", "TIM2->CR1 $0|=");
  await reveal("TIM2.CR1");
  await select("setUp");
  await row(/^CR1 = 0x0000_?0181, main\.c:21/);
  await (await workbench()).getByText(/What the code leaves after set-up/).waitFor();
  await select("cursor");
  await row(/^CR1 = 0x0000_?0180, main\.c:20/);
  await select("none");
  await row(/^CR1, 0x40000000/);
});

test("in a session, the tree marks a value that the code has not left, and gives live figures", async () => {
  await debugUntil("src/main.c", "button_init();");
  await reveal("TIM2.PSC");
  await row(/^PSC = 0x0000_?20CF, (?!the code leaves)/);
  await allowWrites(true);
  await poke("*(unsigned *)0x40000028 = 7");
  await vscode.commands.executeCommand("reglens.refreshValues");
  await row(/^PSC = 0x0000_?0007, the code leaves 0x0000_?20CF/);
  // QEMU's clock controller reads as 0, which means 16 MHz.
  await reveal("USART1.BRR");
  await row(/^BRR = 0x0000_?02D9, 21,948 baud/);
});
