import * as vscode from "vscode";
import { inert } from "./inert";
import { reasonOf } from "./reason";

/** Registers `reglens.NAME` for each handler. What one throws is shown to the user, as plain text. */
export function registerCommands(handlers: Record<string, (...args: never[]) => unknown>): vscode.Disposable {
  const registrations = Object.entries(handlers).map(([name, handler]) =>
    vscode.commands.registerCommand(`reglens.${name}`, (...args) =>
      reportingErrors(() => handler(...(args as never[]))),
    ),
  );
  return vscode.Disposable.from(...registrations);
}

export async function reportingErrors(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    void vscode.window.showErrorMessage(inert(reasonOf(error)));
  }
}
