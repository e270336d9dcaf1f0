import * as vscode from "vscode";
import type { Scene } from "../harness/scene";
import { showHover } from "../harness/workbench";

export const workspace = "examples";

const MARGIN = 8;

/** The hover opens above its line, so the picture runs from the hover's top to the end of the function. */
export const scene: Scene = async (page) => {
  await vscode.commands.executeCommand("workbench.action.closeSidebar");
  const shown = await showHover("src/main.c", "TIM2->$0CR1 = ", "Counter control");
  await page.locator(".view-line", { hasText: "CKD=" }).waitFor();
  const hover = (await shown.boundingBox())!;
  const last = (await page.locator(".view-line", { hasText: "TIM_CR1_CEN" }).boundingBox())!;
  const [x, y] = [last.x - MARGIN, hover.y - MARGIN];
  return { x, y, width: hover.x + hover.width + MARGIN - x, height: last.y + 2 * last.height + MARGIN - y };
};
