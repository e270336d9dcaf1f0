import type { ExtensionContext } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";

export function activateProject(context: ExtensionContext, client: LanguageClient): void {
  void [context, client];
}
