import type { ServerCapabilities } from "vscode-languageserver";
import type { Shell } from "../shell";

export function registerNavigation(shell: Shell): ServerCapabilities {
  void shell;
  return {};
}
