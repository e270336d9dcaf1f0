import * as vscode from "vscode";
import { open } from "../harness/editor";
import type { Scene } from "../harness/scene";
import { showHover } from "../harness/workbench";

export const workspace = "examples";

/** Below its line, the hover leaves the code that leads up to it in view. */
export const settings = { "editor.hover.above": false };

const MARGIN = 8;

export const scene: Scene = async (page) => {
  await vscode.commands.executeCommand("workbench.action.closeSidebar");
  await open("src/main.c");
  await vscode.commands.executeCommand("revealLine", { lineNumber: 12, at: "top" });
  const shown = await showHover("src/main.c", "TIM2->$0CR1 = ", "Counter control");
  await page.locator(".view-line", { hasText: "CKD=" }).waitFor();
  const hover = (await shown.boundingBox())!;
  const first = (await page.locator(".view-line", { hasText: "TIM2->PSC" }).boundingBox())!;
  const [x, y] = [first.x - MARGIN, first.y - first.height];
  return { x, y, width: hover.x + hover.width + MARGIN - x, height: hover.y + hover.height + MARGIN - y };
};
