import * as vscode from "vscode";
import type { DocumentSelector, LanguageClient } from "vscode-languageclient/node";
import { CHECKS_SCHEMA, PROJECT_CHANGED } from "../../protocol/project";
import { selectDevice } from "./picker";
import { REPORT_SCHEME, ReportDocuments } from "./report";
import { StatusBar } from "./status-bar";

/** Has to be called before the client starts. */
export function activateProject(context: vscode.ExtensionContext, client: LanguageClient): void {
  const statusBar = new StatusBar(client);
  const reports = new ReportDocuments(client);
  const refresh = (): void => {
    void statusBar.update();
    reports.refresh();
  };

  // Unsaved changes to the configuration count, as they do to a header.
  (client.clientOptions.documentSelector as DocumentSelector).push({ scheme: "file", pattern: "**/reglens.json" });
  client.registerFeature({
    fillClientCapabilities: (capabilities) =>
      void (capabilities.experimental = { ...capabilities.experimental, [CHECKS_SCHEMA]: true }),
    initialize: () => undefined,
    getState: () => ({ kind: "static" }),
    clear: () => undefined,
  });
  context.subscriptions.push(
    statusBar,
    client.onNotification(PROJECT_CHANGED, refresh),
    client.onDidChangeState(() => setTimeout(refresh)),
    vscode.window.onDidChangeActiveTextEditor(() => statusBar.update()),
    vscode.workspace.registerTextDocumentContentProvider(REPORT_SCHEME, reports),
    vscode.commands.registerCommand("reglens.selectDevice", (svd?: vscode.Uri) => selectDevice(client, svd)),
    vscode.commands.registerCommand("reglens.showReport", () => reports.show()),
  );
}
