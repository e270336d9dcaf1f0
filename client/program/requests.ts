import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { ProgramPlace, ProgramRequests } from "../../protocol/program";
import { fromWire, toWire, type Wire } from "../../protocol/wire";
import { C_FILES } from "../c-files";

export async function askAboutProgram<M extends keyof ProgramRequests>(
  client: LanguageClient,
  method: M,
  params: Parameters<ProgramRequests[M]>[0],
): Promise<ReturnType<ProgramRequests[M]>> {
  return fromWire(await client.sendRequest<Wire<ReturnType<ProgramRequests[M]>>>(method, toWire(params)));
}

/** The C file in front of the user, or one beside what is. */
export function sourceEditor(): vscode.TextEditor | undefined {
  const editors = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors];
  return editors.find((editor) => editor && vscode.languages.match(C_FILES, editor.document));
}

export function afterSetUp(): ProgramPlace | undefined {
  const path = sourceEditor()?.document.fileName ?? vscode.workspace.workspaceFolders?.[0]?.uri.fsPath;
  return path === undefined ? undefined : { path };
}

export function atCursor(): ProgramPlace | undefined {
  const editor = sourceEditor();
  return editor && { path: editor.document.fileName, line: editor.selection.active.line + 1 };
}
