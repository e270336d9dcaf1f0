import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { CHECKS_SCHEMA, PROJECT_CHANGED } from "../../protocol/project";
import { registerCommands } from "../commands";
import { selectDevice } from "./picker";
import { REPORT_SCHEME, ReportDocuments } from "./report";
import { StatusBar } from "./status-bar";

/** Has to be called before the client starts. */
export function activateProject(client: LanguageClient): vscode.Disposable {
  const statusBar = new StatusBar(client);
  const reports = new ReportDocuments(client);
  const refresh = (): void => {
    void statusBar.update();
    reports.refresh();
  };

  client.registerFeature({
    fillClientCapabilities: (capabilities) =>
      void (capabilities.experimental = { ...capabilities.experimental, [CHECKS_SCHEMA]: true }),
    initialize: () => undefined,
    getState: () => ({ kind: "static" }),
    clear: () => undefined,
  });
  return vscode.Disposable.from(
    statusBar,
    client.onNotification(PROJECT_CHANGED, refresh),
    client.onDidChangeState(() => setTimeout(refresh)),
    vscode.window.onDidChangeActiveTextEditor(() => statusBar.update()),
    vscode.workspace.registerTextDocumentContentProvider(REPORT_SCHEME, reports),
    registerCommands({
      selectDevice: (svd?: vscode.Uri) => selectDevice(client, svd),
      showReport: () => reports.show(),
    }),
  );
}
