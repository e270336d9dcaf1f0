import * as vscode from "vscode";
import { open } from "../harness/editor";
import type { Scene } from "../harness/scene";

export const workspace = "examples";

export const scene: Scene = async (page) => {
  await vscode.commands.executeCommand("workbench.action.closeSidebar");
  await open("src/main.c", "TIM2->CR1 |= TIM_CR1_CEN$0");
  await vscode.commands.executeCommand("revealLine", { lineNumber: 14, at: "top" });
  await page.locator(".view-line", { hasText: "CKD=" }).waitFor();
  await vscode.commands.executeCommand("type", { text: " | " });
  await vscode.commands.executeCommand("editor.action.triggerSuggest");
  const list = page.locator(".suggest-widget", { hasText: "TIM_CR1_OPM" });
  await list.waitFor();
  const first = (await page.locator(".view-line", { hasText: "TIM2->PSC" }).boundingBox())!;
  const { x, y, width, height } = (await list.boundingBox())!;
  const top = first.y - first.height;
  return { x: first.x - 8, y: top, width: x + width - first.x + 24, height: y + height - top + 8 };
};
