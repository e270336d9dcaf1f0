import * as vscode from "vscode";
import { HoverRequest, type LanguageClient } from "vscode-languageclient/node";
import { activeCEditor, C_FILES } from "./c-files";

/** Events come in bursts. */
const SETTLE_MS = 100;
/** A hover that is on its way still names the provider that it began with, so that one is kept this long. */
const OVERLAP_MS = 5000;
/** VS Code asks all of one hover's providers at once, the latest first. */
const ONE_HOVER_MS = 1000;

/**
 * Among providers with equal selectors, VS Code shows the latest registration first, and has no other say in the order.
 * clangd and the C/C++ extension register whenever their servers have started, so ours is renewed on each sign of that:
 * their diagnostics, a change of editor or cursor, and each hover.
 */
export function keepHoverFirst(client: LanguageClient): vscode.Disposable {
  const providers = new Map<number, vscode.Disposable>();
  let latest = 0;
  let timer: NodeJS.Timeout | undefined;
  let answered = { place: "", generation: 0, time: 0 };

  /** Of several of our registrations, the first that is asked answers. The language client's own is the oldest. */
  function takes(generation: number, { uri }: vscode.TextDocument, { line, character }: vscode.Position): boolean {
    schedule();
    const [place, time] = [`${uri} ${line} ${character}`, Date.now()];
    if (answered.place === place && answered.generation > generation && time - answered.time < ONE_HOVER_MS)
      return false;
    answered = { place, generation, time };
    return true;
  }

  async function ask(
    document: vscode.TextDocument,
    position: vscode.Position,
    token: vscode.CancellationToken,
  ): Promise<vscode.Hover | null | undefined> {
    const parameters = client.code2ProtocolConverter.asTextDocumentPositionParams(document, position);
    return client.sendRequest(HoverRequest.type, parameters, token).then(
      (hover) => client.protocol2CodeConverter.asHover(hover),
      (error: unknown) => client.handleFailedRequest(HoverRequest.type, token, error, null),
    );
  }

  function renew(): void {
    timer = undefined;
    // A debug session's live values were registered at its start, and are to stay above all.
    if (!client.isRunning() || !activeCEditor() || vscode.debug.activeDebugSession) return;
    const generation = ++latest;
    const provider = vscode.languages.registerHoverProvider(C_FILES, {
      provideHover: (document, position, token) =>
        client.isRunning() && takes(generation, document, position) ? ask(document, position, token) : undefined,
    });
    providers.set(generation, provider);
    setTimeout(() => {
      providers.get(generation - 1)?.dispose();
      providers.delete(generation - 1);
    }, OVERLAP_MS).unref();
  }

  function schedule(): void {
    timer ??= setTimeout(renew, SETTLE_MS);
  }

  client.middleware.provideHover = (document, position, token, next) =>
    takes(0, document, position) ? next(document, position, token) : undefined;
  return vscode.Disposable.from(
    vscode.languages.onDidChangeDiagnostics(schedule),
    vscode.extensions.onDidChange(schedule),
    vscode.window.onDidChangeActiveTextEditor(schedule),
    vscode.window.onDidChangeTextEditorSelection(schedule),
    vscode.debug.onDidTerminateDebugSession(schedule),
    new vscode.Disposable(() => {
      clearTimeout(timer);
      vscode.Disposable.from(...providers.values()).dispose();
    }),
  );
}
