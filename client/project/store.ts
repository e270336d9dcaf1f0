import path from "node:path";
import { applyEdits, modify } from "jsonc-parser";
import * as vscode from "vscode";

/** Records the choice in the reglens.json that governs the source, or else in the settings. Without an `svd`, clears it. */
export async function storeSvd(
  svd: string | undefined,
  source: vscode.Uri | undefined,
  configuration?: string,
): Promise<void> {
  const folder = (source && vscode.workspace.getWorkspaceFolder(source)) ?? vscode.workspace.workspaceFolders?.[0];
  const settings = vscode.workspace.getConfiguration("reglens", folder?.uri);
  const target = folder ? vscode.ConfigurationTarget.WorkspaceFolder : vscode.ConfigurationTarget.Global;
  if (configuration === undefined) {
    const written = svd && folder ? writtenFrom(folder.uri.fsPath, svd) : svd;
    return settings.update("svd", written, target);
  }
  await editConfiguration(configuration, svd && [writtenFrom(path.dirname(configuration), svd)]);
  // With the key gone from reglens.json, the setting would take over.
  const isSetToo = Boolean(settings.inspect("svd")?.workspaceFolderValue);
  if (svd === undefined && isSetToo) await settings.update("svd", undefined, target);
}

/** A file in the workspace is named so that the choice holds on other machines too. */
function writtenFrom(folder: string, file: string): string {
  const isShared = vscode.workspace.getWorkspaceFolder(vscode.Uri.file(file)) !== undefined;
  return (isShared ? path.relative(folder, file) : file).replaceAll(path.sep, "/");
}

/** Goes through the editor, which keeps the file's encoding and lets the user undo it. */
async function editConfiguration(file: string, svd: unknown): Promise<void> {
  const document = await vscode.workspace.openTextDocument(file);
  const text = document.getText();
  const eol = document.eol === vscode.EndOfLine.CRLF ? "\r\n" : "\n";
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const formattingOptions = { eol, insertSpaces: !indent.includes("\t"), tabSize: indent.length };
  const edit = new vscode.WorkspaceEdit();
  const whole = new vscode.Range(document.positionAt(0), document.positionAt(text.length));
  edit.replace(document.uri, whole, applyEdits(text, modify(text, ["svd"], svd, { formattingOptions })));
  const hadUnsavedWork = document.isDirty;
  if (!(await vscode.workspace.applyEdit(edit))) throw new Error(`${file} could not be changed.`);
  if (!hadUnsavedWork) await document.save();
}
