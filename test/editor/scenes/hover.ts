import * as vscode from "vscode";
import type { Scene } from "../harness/scene";
import { showHover } from "../harness/workbench";

export const workspace = "examples";

export const scene: Scene = async () => {
  await vscode.commands.executeCommand("workbench.action.closeSidebar");
  await showHover("src/main.c", "TIM2->$0CR1 = ", "Counter control");
  return undefined;
};
