import { Emitter } from "vscode-jsonrpc";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Project } from "../project/project";
import type { Connection } from "./connection";
import { pathOfUri } from "./positions";

/** The files that the client has open. The project knows of a change before any listener does. */
export class Documents {
  private readonly open = new Map<string, TextDocument>();
  private readonly changed = new Emitter<TextDocument>();
  private readonly closed = new Emitter<TextDocument>();
  /** It fires for a file that is opened, too. */
  readonly onChange = this.changed.event;
  readonly onClose = this.closed.event;

  constructor(connection: Connection, project: Project) {
    const keep = (document: TextDocument): void => {
      this.open.set(document.uri, document);
      project.setDocument(pathOfUri(document.uri), document.getText());
      this.changed.fire(document);
    };
    connection.onNotification("textDocument/didOpen", ({ textDocument: { uri, languageId, version, text } }) =>
      keep(TextDocument.create(uri, languageId, version, text)),
    );
    connection.onNotification("textDocument/didChange", ({ textDocument: { uri, version }, contentChanges }) => {
      const document = this.open.get(uri);
      if (document) keep(TextDocument.update(document, contentChanges, version));
    });
    connection.onNotification("textDocument/didSave", ({ textDocument: { uri } }) =>
      project.diskChanged([pathOfUri(uri)]),
    );
    connection.onNotification("textDocument/didClose", ({ textDocument: { uri } }) => {
      const document = this.open.get(uri);
      if (!document) return;
      this.open.delete(uri);
      project.closeDocument(pathOfUri(uri));
      this.closed.fire(document);
    });
  }

  get(uri: string): TextDocument | undefined {
    return this.open.get(uri);
  }

  all(): TextDocument[] {
    return [...this.open.values()];
  }
}
