import assert from "node:assert/strict";
import * as vscode from "vscode";
import { hoverText, open, positionOf } from "../harness/editor";
import { eventually } from "../harness/eventually";
import { test } from "../harness/suite";
import { showHover } from "../harness/workbench";

export const workspace = "examples";

async function replaceIn(file: string, old: string, text: string) {
  const { document } = await open(file);
  const start = positionOf(document, `$0${old}`);
  const edit = new vscode.WorkspaceEdit();
  edit.replace(document.uri, new vscode.Range(start, start.translate(0, old.length)), text);
  assert.ok(await vscode.workspace.applyEdit(edit));
}

test("a register's hover shows its address, diagram and fields", async () => {
  const hover = await showHover("src/main.c", "TIM2->$0CR1 = ", "Counter control");
  assert.match(await hover.innerText(), /0x40000000/);
  assert.match(await hover.locator("tr", { hasText: "CKD" }).last().innerText(), /^9:8\s+CKD\s+rw/);
  await eventually(async () =>
    assert.ok(await hover.locator("img").evaluate((image: HTMLImageElement) => image.naturalWidth > 400)),
  );
});

test("a number's hover decodes it", () =>
  eventually(async () => assert.match(await hoverText("src/main.c", "0x01$080"), /CKD.*DIV2/)));

test("unsaved changes to the SVD and a header take effect", async () => {
  await replaceIn("demo405.svd", "Counter control", "Timer set-up");
  await eventually(async () => assert.match(await hoverText("src/main.c", "TIM2->$0CR1 = "), /Timer set-up/));
  await replaceIn("include/demo405.h", "((TIM_TypeDef *)TIM2_BASE)", "((TIM_TypeDef *)0x50000000)");
  await eventually(async () => assert.match(await hoverText("src/main.c", "TIM2->$0CR1 = "), /0x50000000/));
});
