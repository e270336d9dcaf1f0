import fs from "node:fs";
import path from "node:path";
import * as vscode from "vscode";
import { TUTORIAL } from "../../server/meanings/chips";
import type { Scene } from "../harness/scene";
import { showHover } from "../harness/workbench";

export function prepare(folder: string) {
  for (const [name, text] of Object.entries(TUTORIAL)) fs.writeFileSync(path.join(folder, name), text);
}

export const settings = { "editor.hover.above": false };

const MARGIN = 8;

/** From the top of the function to the bottom of the hover, which opens under its line. */
export const scene: Scene = async (page) => {
  await vscode.commands.executeCommand("workbench.action.closeSidebar");
  const shown = await showHover("main.c", "GPIOD->MODER $0|=", "become outputs");
  await page.locator(".view-line", { hasText: "OC1M=" }).waitFor();
  const hover = (await shown.boundingBox())!;
  const first = (await page.locator(".view-line", { hasText: "set_up" }).boundingBox())!;
  const [x, y] = [first.x - MARGIN, first.y - MARGIN];
  return { x, y, width: hover.x + hover.width + MARGIN - x, height: hover.y + hover.height + MARGIN - y };
};
