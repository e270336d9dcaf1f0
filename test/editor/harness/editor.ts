import assert from "node:assert/strict";
import * as vscode from "vscode";

/** A file of the suite's workspace. */
export function fileUri(file: string): vscode.Uri {
  return vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0]!.uri, file);
}

/** Shows a file; with `marked`, puts the cursor there, as `positionOf` reads it. */
export async function open(file: string, marked?: string): Promise<vscode.TextEditor> {
  const editor = await vscode.window.showTextDocument(fileUri(file), { viewColumn: vscode.ViewColumn.One });
  if (marked !== undefined) {
    const position = positionOf(editor.document, marked);
    editor.selection = new vscode.Selection(position, position);
    editor.revealRange(editor.selection, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
  }
  return editor;
}

/** Where `marked` first stands in the document: at its `$0`, or else at its start. */
export function positionOf(document: vscode.TextDocument, marked: string): vscode.Position {
  const start = document.getText().indexOf(marked.replace("$0", ""));
  assert.ok(start >= 0, `"${marked}" is not in ${document.fileName}`);
  return document.positionAt(start + Math.max(0, marked.indexOf("$0")));
}

/** The Markdown of every hover at a place. */
export async function hoverText(file: string, marked: string): Promise<string> {
  const { document, selection } = await open(file, marked);
  const hovers = await vscode.commands.executeCommand<vscode.Hover[]>(
    "vscode.executeHoverProvider",
    document.uri,
    selection.active,
  );
  const parts = hovers.flatMap((hover) => hover.contents);
  return parts.map((part) => (typeof part === "string" ? part : part.value)).join("\n");
}
