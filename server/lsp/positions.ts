import type { Position, Range } from "vscode-languageserver";
import { URI } from "vscode-uri";
import { locate, offsetOf } from "../c/lines";
import type { Source } from "../c/source";
import { canonical } from "../project/paths";

export function offsetAt(source: Source, { line, character }: Position): number {
  return offsetOf(source, line + 1, character + 1);
}

export function positionAt(source: Source, offset: number): Position {
  const { line, column } = locate(source, Math.min(offset, source.text.length));
  return { line: line - 1, character: column - 1 };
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
