import * as vscode from "vscode";
import { debugUntil } from "../harness/board";
import { buildFaultingFirmware, HANDLER } from "../harness/fault";
import type { Scene } from "../harness/scene";
import { row, widenSidebar } from "../harness/tree";

export const workspace = "examples";
export const prepare = buildFaultingFirmware;
export const settings = { "editor.fontSize": 12, "editor.inlayHints.enabled": "off" };

export const scene: Scene = async (page) => {
  await debugUntil(...HANDLER);
  const link = await row(/^main\.c:\d+, stacked PC/);
  await widenSidebar(400);
  await page.locator(".pane-header .title", { hasText: "Peripherals" }).click();
  await link.click();
  await vscode.commands.executeCommand("notifications.clearAll");
  await page.mouse.move(0, 0);
  return undefined;
};
