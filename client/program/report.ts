import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { ProgramPlace } from "../../protocol/program";
import { reasonOf } from "../reason";
import { askAboutProgram } from "./requests";

export const STATE_SCHEME = "reglens-state";

/** The text of `reglens state` as a document that follows the code while it is open. */
export class StateDocuments implements vscode.TextDocumentContentProvider {
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changed.event;

  constructor(private readonly client: LanguageClient) {}

  provideTextDocumentContent({ query }: vscode.Uri): Promise<string> {
    return askAboutProgram(this.client, "reglens/state", JSON.parse(query) as ProgramPlace).catch(reasonOf);
  }

  async show(place: ProgramPlace | undefined): Promise<void> {
    if (!place) throw new Error("Open a C file of the program first.");
    const path = place.line ? `/State at Line ${place.line}` : "/State After Set-up";
    const uri = vscode.Uri.from({ scheme: STATE_SCHEME, path, query: JSON.stringify(place) });
    // VS Code keeps a document for some minutes after its tab is closed.
    this.changed.fire(uri);
    await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.Beside });
  }

  refresh(): void {
    for (const { document } of vscode.window.visibleTextEditors)
      if (document.uri.scheme === STATE_SCHEME) this.changed.fire(document.uri);
  }
}
