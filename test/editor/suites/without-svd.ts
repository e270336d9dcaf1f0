import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import * as vscode from "vscode";
import { fileUri, hoverText, open } from "../harness/editor";
import { test } from "../harness/suite";
import { reveal, row } from "../harness/tree";
import { workbench } from "../harness/workbench";

export function prepare(folder: string): void {
  fs.writeFileSync(
    path.join(folder, "hello.c"),
    "struct point { int x; };\nint main(void) { struct point p = {1}; return p.x; }\n",
  );
}

test("a C project with no registers sees nothing of the extension", async () => {
  await open("hello.c");
  await vscode.extensions.getExtension("reglens.reglens")!.activate();
  assert.equal(await hoverText("hello.c", "p.$0x"), "");
  const page = await workbench();
  assert.equal(await page.locator(".activitybar").getByRole("tab", { name: "RegLens" }).count(), 0);
});

test("asked for, the empty view says what to do", async () => {
  await vscode.commands.executeCommand("reglens.showPeripherals");
  await (await workbench()).locator(".part.sidebar").getByRole("button", { name: "Select Device" }).waitFor();
});

test("a device header alone fills the tree", async () => {
  const example = path.join(process.env.REGLENS_TEST_REPOSITORY!, "examples");
  for (const file of ["include/demo405.h", "include/uart.h", "src/uart.c"]) {
    fs.copyFileSync(path.join(example, file), fileUri(path.basename(file)).fsPath);
  }
  await open("uart.c");
  await row(/^TIM2, 0x40000000/);
  await reveal("USART2.CR2");
  await row(/^CR2, 0x40004410/);
  await row(/^STOP, \[13:12\]/);
});
