import * as vscode from "vscode";

export const C_FILES = ["c", "cpp"].map((language) => ({ scheme: "file", language }));

/** The editor in front of the user, if it shows a C or C++ file. */
export function activeCEditor(): vscode.TextEditor | undefined {
  const editor = vscode.window.activeTextEditor;
  return editor && vscode.languages.match(C_FILES, editor.document) ? editor : undefined;
}

export function activeSource(): vscode.Uri | undefined {
  return activeCEditor()?.document.uri;
}
