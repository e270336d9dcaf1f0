import type { Range as ProtocolRange, TextDocumentIdentifier } from "vscode-languageserver";
import type { Range } from "../../c/lines";
import { rangeAt, type Shell } from "../shell";

export type DocumentKind = "code" | "svd" | "configuration";

export function kindOf(shell: Shell, { uri }: TextDocumentIdentifier): DocumentKind {
  if (/(^|\/)reglens\.json$/.test(uri)) return "configuration";
  return shell.documents.get(uri)?.languageId === "svd" || /\.(svd|xml)$/i.test(uri) ? "svd" : "code";
}

export function toProtocol({ source, start, end }: Range): ProtocolRange {
  return rangeAt(source, start, end);
}
