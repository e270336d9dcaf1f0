import type { ServerCapabilities } from "vscode-languageserver";
import { registerActions } from "./code/actions";
import { registerCompletion } from "./code/completion";
import { registerDiagnostics } from "./code/diagnostics";
import { registerHints } from "./code/hints";
import { registerHover } from "./code/hover";
import { registerNavigation } from "./code/navigation";
import { registerWorkspaceCheck } from "./code/workspace-check";
import { registerProgram } from "./program";
import type { Shell } from "./shell";

/** Each module answers its requests, and says what it can do. */
export function registerCodeFeatures(shell: Shell): ServerCapabilities {
  const modules = [
    registerHover,
    registerCompletion,
    registerHints,
    registerActions,
    registerNavigation,
    registerDiagnostics,
    registerWorkspaceCheck,
    registerProgram,
  ];
  return Object.assign({}, ...modules.map((register) => register(shell))) as ServerCapabilities;
}
