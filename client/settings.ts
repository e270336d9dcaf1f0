import * as vscode from "vscode";
import { NUMBER_FORMATS, type NumberFormat } from "./values/numbers";

export function numberFormat(): NumberFormat {
  const setting = vscode.workspace.getConfiguration("reglens").get("numberFormat");
  return NUMBER_FORMATS.find((format) => format === setting) ?? "hex";
}

export async function selectNumberFormat(): Promise<void> {
  const format = await vscode.window.showQuickPick(NUMBER_FORMATS, { title: "Show register values as" });
  if (!format) return;
  const settings = vscode.workspace.getConfiguration("reglens");
  const isGlobal = settings.inspect("numberFormat")?.workspaceValue === undefined;
  await settings.update("numberFormat", format, isGlobal);
}
