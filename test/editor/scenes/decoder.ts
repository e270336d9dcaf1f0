import * as vscode from "vscode";
import { open } from "../harness/editor";
import type { Scene } from "../harness/scene";
import { press, reveal, widenSidebar } from "../harness/tree";
import { webview } from "../harness/workbench";

export const workspace = "examples";

export const scene: Scene = async (page) => {
  await open("src/main.c");
  await reveal("TIM2.CR1");
  await widenSidebar(400);
  await press(/^CR1,/, "Open Decoder");
  await webview(page).getByLabel("Value", { exact: true }).fill("0x000001A1");
  await vscode.commands.executeCommand("workbench.action.closeEditorsInOtherGroups");
  await webview(page).getByText("TIM_CR1_CEN").waitFor();
  await page.mouse.move(0, 0);
  return undefined;
};
