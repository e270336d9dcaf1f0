import { applyEdits, modify, parse } from "jsonc-parser";
import * as vscode from "vscode";

type Keys = Readonly<Record<string, unknown>>;

/**
 * Sets keys of a reglens.json, which is created if need be; `undefined` takes a key out.
 * It goes through the editor, which keeps the file's encoding and lets the user undo it.
 */
export async function editConfiguration(file: string, changesTo: (json: Keys) => Keys): Promise<void> {
  const uri = vscode.Uri.file(file);
  const creation = new vscode.WorkspaceEdit();
  creation.createFile(uri, { ignoreIfExists: true, contents: Buffer.from("{}\n") });
  await vscode.workspace.applyEdit(creation);

  const document = await vscode.workspace.openTextDocument(uri);
  const before = document.getText();
  const eol = document.eol === vscode.EndOfLine.CRLF ? "\r\n" : "\n";
  const indent = /^[ \t]+(?=")/m.exec(before)?.[0] ?? "  ";
  const formattingOptions = { eol, insertSpaces: !indent.includes("\t"), tabSize: indent.length };
  const after = Object.entries(changesTo(parse(before) ?? {})).reduce(
    (text, [key, value]) => applyEdits(text, modify(text, [key], value, { formattingOptions })),
    before,
  );
  const edit = new vscode.WorkspaceEdit();
  edit.replace(uri, new vscode.Range(document.positionAt(0), document.positionAt(before.length)), after);
  const hadUnsavedWork = document.isDirty;
  if (!(await vscode.workspace.applyEdit(edit))) throw new Error(`${file} could not be changed.`);
  if (!hadUnsavedWork) await document.save();
}
