import type { TextDocumentContentChangeEvent, TextDocumentItem } from "vscode-languageserver-protocol";
import type { Project } from "../project/project";
import { offsetAt, pathOfUri } from "./positions";
import type { Connection } from "./wire/connection";

export interface Document extends TextDocumentItem {
  readonly path: string;
}

type Listener = (document: Document) => void;

function edited(document: Document, change: TextDocumentContentChangeEvent): Document {
  if (!("range" in change) || !change.range) return { ...document, text: change.text };
  const ends = [offsetAt(document, change.range.start), offsetAt(document, change.range.end)];
  const { text } = document;
  return { ...document, text: text.slice(0, Math.min(...ends)) + change.text + text.slice(Math.max(...ends)) };
}

/** The files that the client has open. The project knows of a change before any listener does. */
export class Documents {
  private readonly open = new Map<string, Document>();
  private readonly changeListeners: Listener[] = [];
  private readonly closeListeners: Listener[] = [];

  constructor(connection: Connection, project: Project) {
    const keep = (document: Document): void => {
      this.open.set(document.uri, document);
      project.setDocument(document.path, document.text);
      for (const listener of this.changeListeners) listener(document);
    };
    connection.onNotification("textDocument/didOpen", ({ textDocument }) =>
      keep({ ...textDocument, path: pathOfUri(textDocument.uri) }),
    );
    connection.onNotification("textDocument/didChange", ({ textDocument: { uri, version }, contentChanges }) => {
      const document = this.open.get(uri);
      if (document) keep({ ...contentChanges.reduce(edited, document), version });
    });
    connection.onNotification("textDocument/didSave", ({ textDocument: { uri } }) =>
      project.diskChanged([pathOfUri(uri)]),
    );
    connection.onNotification("textDocument/didClose", ({ textDocument: { uri } }) => {
      const document = this.open.get(uri);
      if (!document) return;
      this.open.delete(uri);
      project.closeDocument(document.path);
      for (const listener of this.closeListeners) listener(document);
    });
  }

  /** The listener is called for a file that is opened, too. */
  onChange(listener: Listener): void {
    this.changeListeners.push(listener);
  }

  onClose(listener: Listener): void {
    this.closeListeners.push(listener);
  }

  get(uri: string): Document | undefined {
    return this.open.get(uri);
  }

  all(): Document[] {
    return [...this.open.values()];
  }
}
