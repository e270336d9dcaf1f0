import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { C_FILES } from "../c-files";
import { registerCommands } from "../commands";
import type { Devices } from "../devices";
import type { Sessions } from "../sessions";
import { liveValueOf, mentionAt } from "../source/mentions";
import type { Overlay, Shown } from "./overlay";
import { STATE_SCHEME, StateDocuments } from "./report";
import { afterSetUp, atCursor } from "./requests";

/** The cursor and the keys have to rest this long before the code is followed again. */
const REST_MS = 300;

const CHOICES: readonly (vscode.QuickPickItem & { readonly shown: Shown })[] = [
  { shown: "setUp", label: "After set-up", description: "where the endless loop or the scheduler begins" },
  { shown: "cursor", label: "At the cursor", description: "before its line" },
  { shown: "none", label: "No values" },
];

function registerFigureHover(devices: Devices, sessions: Sessions, overlay: Overlay): vscode.Disposable {
  return vscode.languages.registerHoverProvider(C_FILES, {
    async provideHover(document, position) {
      const mention = sessions.active?.stopped && (await mentionAt(devices, document, position));
      const address = mention ? (await liveValueOf(devices, sessions, document, mention))?.register.address : undefined;
      const text = address === undefined ? "" : (await overlay.figuresOf(address)).text;
      return text ? new vscode.Hover(new vscode.MarkdownString().appendText(`On the chip now: ${text}`)) : undefined;
    },
  });
}

export function activateProgram(
  client: LanguageClient,
  devices: Devices,
  sessions: Sessions,
  overlay: Overlay,
): vscode.Disposable {
  const reports = new StateDocuments(client);
  let timer: NodeJS.Timeout | undefined;
  let hasCodeChanged = false;
  const schedule = (document: vscode.TextDocument | undefined, isEdit: boolean): void => {
    if (document && !vscode.languages.match(C_FILES, document)) return;
    hasCodeChanged ||= isEdit;
    clearTimeout(timer);
    timer = setTimeout(() => {
      if (hasCodeChanged) reports.refresh();
      overlay.refresh(hasCodeChanged);
      hasCodeChanged = false;
    }, REST_MS);
  };
  const commands = registerCommands({
    showState: () => reports.show(afterSetUp()),
    showStateAtCursor: () => reports.show(atCursor()),
    async selectCodeValues(shown?: unknown) {
      const choice =
        CHOICES.find((each) => each.shown === shown) ??
        (await vscode.window.showQuickPick(CHOICES, { title: "The code's values in the Peripherals view" }));
      if (!choice) return;
      overlay.shown = choice.shown;
      overlay.refresh(true);
    },
  });
  return vscode.Disposable.from(
    overlay,
    commands,
    registerFigureHover(devices, sessions, overlay),
    vscode.workspace.registerTextDocumentContentProvider(STATE_SCHEME, reports),
    vscode.workspace.onDidChangeTextDocument(({ document }) => schedule(document, true)),
    vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => schedule(textEditor.document, false)),
    vscode.window.onDidChangeActiveTextEditor((editor) => schedule(editor?.document, false)),
    devices.onDidChange(() => schedule(undefined, true)),
    { dispose: () => clearTimeout(timer) },
  );
}
