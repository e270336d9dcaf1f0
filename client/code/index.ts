import type * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";

export function activateCode(context: vscode.ExtensionContext, client: LanguageClient): void {
  context.subscriptions.push(client);
}
