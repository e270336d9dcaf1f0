import type { Position, Range } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import type { Source } from "../c/source";
import { canonical } from "../project/paths";

const lineTables = new WeakMap<Source, TextDocument>();

function linesOf(source: Source): TextDocument {
  const lines = lineTables.get(source) ?? TextDocument.create(source.path, "", 0, source.text);
  lineTables.set(source, lines);
  return lines;
}

export function offsetAt(source: Source, position: Position): number {
  return linesOf(source).offsetAt(position);
}

export function positionAt(source: Source, offset: number): Position {
  return linesOf(source).positionAt(offset);
}

export function rangeAt(source: Source, start: number, end: number): Range {
  return { start: positionAt(source, start), end: positionAt(source, end) };
}

/** A document that is not a file, such as an untitled one, gets a path of its own at which no file lies. */
export function pathOfUri(uri: string): string {
  const parsed = URI.parse(uri);
  return canonical(
    parsed.scheme === "file" ? parsed.fsPath : `/.${parsed.scheme}/${encodeURIComponent(parsed.query)}/${parsed.path}`,
  );
}
