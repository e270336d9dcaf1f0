import type { ServerCapabilities } from "vscode-languageserver";
import type { Shell } from "../shell";

export function registerCompletion(shell: Shell): ServerCapabilities {
  void shell;
  return {};
}
