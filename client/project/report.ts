import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { activeSource } from "../c-files";
import { ask } from "../requests";

export const REPORT_SCHEME = "reglens-report";

/** The text of `reglens doctor` as a document that follows the project while it is open. */
export class ReportDocuments implements vscode.TextDocumentContentProvider {
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changed.event;

  constructor(private readonly client: LanguageClient) {}

  provideTextDocumentContent(uri: vscode.Uri): Promise<string> {
    return ask(this.client, "reglens/report", { file: uri.query || undefined });
  }

  async show(): Promise<void> {
    const uri = vscode.Uri.from({ scheme: REPORT_SCHEME, path: "/RegLens Report", query: activeSource()?.fsPath });
    // VS Code keeps a document for some minutes after its tab is closed.
    this.changed.fire(uri);
    await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.Beside });
  }

  refresh(): void {
    const uris = vscode.window.visibleTextEditors.map(({ document }) => document.uri);
    for (const uri of uris) if (uri.scheme === REPORT_SCHEME) this.changed.fire(uri);
  }
}
