import * as vscode from "vscode";
import type { Devices } from "../devices";
import type { Sessions } from "../sessions";
import { numberFormat, showsInlineValues } from "../settings";
import { liveValueOf, mentionsInFrame, stoppedLine } from "./mentions";
import { summariesOf, type Use } from "./summary";

const SCROLL_MS = 150;

/** Decorations, because an `InlineValuesProvider` would displace VS Code's own inline values and miss later writes. */
export function registerInlineValues(devices: Devices, sessions: Sessions): vscode.Disposable {
  const style = vscode.window.createTextEditorDecorationType({
    after: {
      margin: "0 0 0 2em",
      color: new vscode.ThemeColor("editor.inlineValuesForeground"),
      backgroundColor: new vscode.ThemeColor("editor.inlineValuesBackground"),
    },
  });
  let turn = 0;
  let scrolling: NodeJS.Timeout | undefined;

  const redraw = (): void => {
    const mine = ++turn;
    for (const editor of vscode.window.visibleTextEditors) {
      void decorationsOf(editor, devices, sessions)
        .catch(() => [])
        .then((decorations) => mine === turn && editor.setDecorations(style, decorations));
    }
  };
  const redrawSoon = (): void => {
    clearTimeout(scrolling);
    scrolling = setTimeout(redraw, SCROLL_MS);
  };

  return vscode.Disposable.from(
    sessions.onDidChange(redraw),
    vscode.window.onDidChangeVisibleTextEditors(redrawSoon),
    vscode.window.onDidChangeTextEditorVisibleRanges(redrawSoon),
    new vscode.Disposable(() => {
      turn++;
      clearTimeout(scrolling);
      style.dispose();
    }),
  );
}

/** For the lines of the stopped function that are on screen, down to the one about to run. */
async function decorationsOf(
  editor: vscode.TextEditor,
  devices: Devices,
  sessions: Sessions,
): Promise<vscode.DecorationOptions[]> {
  const { document, visibleRanges } = editor;
  const last = stoppedLine(sessions, document)?.lineNumber;
  if (last === undefined || !showsInlineValues()) return [];

  const uses: Use[] = [];
  for (const mention of await mentionsInFrame(devices, sessions, document)) {
    const { line } = document.positionAt(mention.start);
    const isShown = line <= last && visibleRanges.some(({ start, end }) => start.line <= line && line <= end.line);
    const live = isShown && (await liveValueOf(devices, sessions, document, mention));
    if (live) uses.push({ ...live, line, touched: mention.fields });
  }
  const summaries = summariesOf(uses, (line) => document.lineAt(line).text.length, numberFormat());
  return [...summaries].map(([line, contentText]) => {
    const { end } = document.lineAt(line).range;
    return { range: new vscode.Range(end, end), renderOptions: { after: { contentText } } };
  });
}
