import type { CodeAction, CodeActionParams } from "vscode-languageserver";
import type { Analysis } from "../../registers/analysis";

export function rewriteActions(analysis: Analysis, parameters: CodeActionParams): CodeAction[] {
  void [analysis, parameters];
  return [];
}
