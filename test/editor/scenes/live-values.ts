import assert from "node:assert/strict";
import * as vscode from "vscode";
import { buildFirmware, debugUntil, stepOver } from "../harness/board";
import { eventually } from "../harness/eventually";
import type { Scene } from "../harness/scene";
import { reveal, row, widenSidebar } from "../harness/tree";
import { inlineTexts, pointAt } from "../harness/workbench";

export const workspace = "examples";
export const prepare = buildFirmware;
export const settings = {
  "editor.fontSize": 12,
  "editor.occurrencesHighlight": "off",
  "editor.hover.above": false,
  "editor.inlayHints.enabled": "off",
};

export const scene: Scene = async () => {
  await debugUntil("src/uart.c", "handle->Instance->CR1 |= USART_CR1_UE");
  await reveal("USART1.CR1");
  await widenSidebar(400);
  await row(/^UE = 0/);
  await stepOver();
  await row(/^UE = 1/);
  await vscode.commands.executeCommand("notifications.clearAll");
  await pointAt("src/uart.c", "Instance->C$0R1 |= ", /USART1\.CR1 = /);
  await eventually(async () => assert.ok((await inlineTexts()).length > 0));
  return undefined;
};
