import type { ServerCapabilities } from "vscode-languageserver";
import type { Shell } from "../shell";

export function registerHints(shell: Shell): ServerCapabilities {
  void shell;
  return {};
}
