import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import { HoverRequest, type DocumentSelector, type LanguageClient } from "vscode-languageclient/node";
import { activeCEditor, C_FILES } from "./c-files";

/** Events come in bursts. */
const SETTLE_MS = 100;

/**
 * Among providers with equal selectors, VS Code shows the latest registration first, and has no other say in the order.
 * clangd and the C/C++ extension register whenever their servers have started, so ours is renewed on each sign of that:
 * their diagnostics, a change of editor or cursor, and each hover.
 */
export function keepHoverFirst(client: LanguageClient): vscode.Disposable {
  let timer: NodeJS.Timeout | undefined;

  function renew(): void {
    timer = undefined;
    // A debug session's live values were registered at its start, and are to stay above all.
    if (!client.isRunning() || !activeCEditor() || vscode.debug.activeDebugSession) return;
    const feature = client.getFeature(HoverRequest.method);
    feature.clear();
    feature.register({
      id: randomUUID(),
      registerOptions: { documentSelector: client.clientOptions.documentSelector as DocumentSelector },
    });
  }

  const schedule = (): undefined => void (timer ??= setTimeout(renew, SETTLE_MS));
  return vscode.Disposable.from(
    vscode.languages.onDidChangeDiagnostics(schedule),
    vscode.extensions.onDidChange(schedule),
    vscode.window.onDidChangeActiveTextEditor(schedule),
    vscode.window.onDidChangeTextEditorSelection(schedule),
    vscode.window.onDidChangeTextEditorVisibleRanges(schedule),
    vscode.debug.onDidTerminateDebugSession(schedule),
    vscode.languages.registerHoverProvider(C_FILES, { provideHover: schedule }),
    { dispose: () => clearTimeout(timer) },
  );
}
