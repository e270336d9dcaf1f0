import type { ServerCapabilities } from "vscode-languageserver";
import { registerHover } from "./code/hover";
import type { Shell } from "./shell";

/** Each module answers its requests, and says what it can do. */
export function registerCodeFeatures(shell: Shell): ServerCapabilities {
  const modules = [registerHover];
  return Object.assign({}, ...modules.map((register) => register(shell))) as ServerCapabilities;
}
