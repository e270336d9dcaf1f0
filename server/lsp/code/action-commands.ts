import { type CodeAction, Command, LSPErrorCodes, ResponseError, type WorkspaceEdit } from "vscode-languageserver";
import type { Shell } from "../shell";

const APPLY = "reglens.applyEdit";

interface Offer {
  readonly title: string;
  readonly edit: WorkspaceEdit;
  readonly uri: string;
  readonly version?: number;
}

/** A client without code action literals takes only commands, and the server then asks it to make their edits. */
export function actionsAsCommands(shell: Shell): (actions: readonly CodeAction[], uri: string) => Command[] {
  const { connection, documents } = shell;
  if (!shell.capabilities.workspace?.applyEdit) return () => [];

  shell.commands.set(APPLY, async ([offer]) => {
    const { title, edit, uri, version } = offer as Offer;
    if (documents.get(uri)?.version !== version)
      throw new ResponseError(LSPErrorCodes.ContentModified, "The file has changed since this was offered.");
    await connection.workspace.applyEdit({ label: title, edit });
  });
  return (actions, uri) =>
    actions.map(({ title, edit = {} }) =>
      Command.create(title, APPLY, { title, edit, uri, version: documents.get(uri)?.version } satisfies Offer),
    );
}
