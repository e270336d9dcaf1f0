import { CodeActionKind, type CodeActionParams, type ServerCapabilities } from "vscode-languageserver";
import type { Shell } from "../shell";
import { kindOf } from "./documents";
import { rewriteActions } from "./rewrites";

export function registerActions(shell: Shell): ServerCapabilities {
  shell.connection.onCodeAction(
    shell.guard(async (parameters: CodeActionParams) => {
      if (kindOf(shell, parameters.textDocument) !== "code") return [];
      const analysis = await shell.service.analyse(shell.pathOf(parameters.textDocument.uri));
      const { only } = parameters.context;
      return rewriteActions(analysis, parameters).filter(
        ({ kind }) => !only || only.some((wanted) => kind?.startsWith(wanted)),
      );
    }),
  );
  return { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite] } };
}
