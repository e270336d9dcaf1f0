import assert from "node:assert/strict";
import * as vscode from "vscode";
import { open } from "../harness/editor";
import { eventually } from "../harness/eventually";
import { test } from "../harness/suite";
import { workbench } from "../harness/workbench";

export const workspace = "examples";

test("activates on the example", async () => {
  await open("src/main.c");
  await eventually(() => assert.ok(vscode.extensions.getExtension("reglens.reglens")?.isActive));
  await (await workbench()).locator(".view-line", { hasText: "CLOCK_HZ" }).first().waitFor();
});
