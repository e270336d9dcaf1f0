import type { Location } from "vscode-languageserver";
import type { Place } from "../../registers/model";
import type { Shell } from "../shell";

export function locationOf(shell: Shell, { path, line, column }: Place, length = 0): Location {
  const start = { line: line - 1, character: column - 1 };
  return { uri: shell.uriOf(path), range: { start, end: { ...start, character: start.character + length } } };
}
