import assert from "node:assert/strict";
import * as vscode from "vscode";
import { debugUntil } from "../harness/board";
import { open } from "../harness/editor";
import { eventually } from "../harness/eventually";
import { buildFaultingFirmware, FAULTING_LINE, HANDLER } from "../harness/fault";
import { test } from "../harness/suite";
import { row } from "../harness/tree";
import { workbench } from "../harness/workbench";

export const workspace = "examples";
export const prepare = buildFaultingFirmware;

for (const adapter of ["gdb", "lldb"] as const) {
  test(`under ${adapter}, the Fault view gives the cause, the address and the line, until the session ends`, async () => {
    const line = (await open("src/main.c", FAULTING_LINE)).selection.active.line + 1;
    await debugUntil(...HANDLER, adapter);
    const cause = "BusFault, escalated to HardFault: the bus refused a load or store";
    const sentence = (await workbench()).getByText(`${cause} at 0x60000004 (UNMAPPED.SECOND), in main.c:${line}.`);
    await sentence.waitFor();

    await (await row(new RegExp(`^main\\.c:${line}, stacked PC 0x0800`))).click();
    await eventually(() => {
      const { document, selection } = vscode.window.activeTextEditor!;
      assert.equal(document.lineAt(selection.active.line).text.trim(), FAULTING_LINE);
    });

    await vscode.debug.stopDebugging();
    await sentence.waitFor({ state: "hidden" });
    await eventually(() => assert.ok(!vscode.debug.activeDebugSession));
  });
}
