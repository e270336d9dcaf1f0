import * as vscode from "vscode";
import { NUMBER_FORMATS, type NumberFormat } from "./values/numbers";

const settings = (): vscode.WorkspaceConfiguration => vscode.workspace.getConfiguration("reglens");

export const showsInlineValues = (): boolean => settings().get("debug.inlineValues", true);

/** In milliseconds; 0 is off. */
export const refreshInterval = (): number => settings().get("debug.refreshInterval", 0);

export function numberFormat(): NumberFormat {
  const setting = settings().get("numberFormat");
  return NUMBER_FORMATS.find((format) => format === setting) ?? "hex";
}

export async function selectNumberFormat(): Promise<void> {
  const format = await vscode.window.showQuickPick(NUMBER_FORMATS, { title: "Show register values as" });
  if (!format) return;
  const isGlobal = settings().inspect("numberFormat")?.workspaceValue === undefined;
  await settings().update("numberFormat", format, isGlobal);
}
