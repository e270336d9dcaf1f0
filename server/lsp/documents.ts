import { type Connection, TextDocuments } from "vscode-languageserver";
import { TextDocument, type TextDocumentContentChangeEvent } from "vscode-languageserver-textdocument";
import type { Project } from "../project/project";
import { pathOfUri } from "./positions";

export interface Document extends TextDocument {
  readonly path: string;
}

/** Some clients send a whole text with `range: null`, which the library would take for a range. */
function strict(change: TextDocumentContentChangeEvent): TextDocumentContentChangeEvent {
  return "range" in change && change.range ? { range: change.range, text: change.text } : { text: change.text };
}

/** The files that the client has open. The project knows of a change before any other listener does. */
export function followDocuments(connection: Connection, project: Project): TextDocuments<Document> {
  const documents = new TextDocuments<Document>({
    create: (uri, ...rest) => Object.assign(TextDocument.create(uri, ...rest), { path: pathOfUri(uri) }),
    update: (document, changes, version) =>
      Object.assign(TextDocument.update(document, changes.map(strict), version), { path: document.path }),
  });
  documents.onDidChangeContent(({ document }) => project.setDocument(document.path, document.getText()));
  documents.onDidSave(({ document }) => project.diskChanged([document.path]));
  documents.onDidClose(({ document }) => project.closeDocument(document.path));
  documents.listen(connection);
  return documents;
}
