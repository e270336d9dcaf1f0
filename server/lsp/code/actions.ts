import { type CodeAction, CodeActionKind, type CodeActionParams, type ServerCapabilities } from "vscode-languageserver";
import type { Analysis } from "../../registers/analysis";
import type { Finding, Fix } from "../../rules/rule";
import { waiverFor } from "../../rules/waivers";
import { offsetAt, rangeAt, type Shell } from "../shell";
import { actionsAsCommands } from "./action-commands";
import { findingsOf, markedRange, toDiagnostic } from "./diagnostics";
import { kindOf } from "./documents";
import { REWRITE, rewriteActions } from "./rewrites";

async function quickFixes(
  shell: Shell,
  analysis: Analysis,
  { textDocument, range, context }: CodeActionParams,
): Promise<CodeAction[]> {
  const { source } = analysis;
  // Editors ask at every move of the cursor; only a diagnostic of ours there is worth a check.
  if (!context.diagnostics.some((each) => each.source === undefined || each.source === "RegLens")) return [];
  const [start, end] = [offsetAt(source, range.start), offsetAt(source, range.end)];
  const isThere = (finding: Finding): boolean =>
    [finding.range, markedRange(finding)].some((each) => each.start <= end && start <= each.end);
  const findings = (await findingsOf(shell, analysis))?.filter(isThere) ?? [];
  const actionOf = (finding: Finding, { title, edits, certain }: Fix): CodeAction => ({
    title,
    kind: CodeActionKind.QuickFix,
    isPreferred: certain,
    diagnostics: [toDiagnostic(shell, finding)],
    edit: {
      changes: {
        [textDocument.uri]: edits.map((edit) => ({ range: rangeAt(source, edit.start, edit.end), newText: edit.text })),
      },
    },
  });
  return findings.flatMap((finding) =>
    [...finding.fixes, waiverFor(finding.range, finding.rule)].map((fix) => actionOf(finding, fix)),
  );
}

export function registerActions(shell: Shell): ServerCapabilities {
  const takesLiterals = shell.capabilities.textDocument?.codeAction?.codeActionLiteralSupport !== undefined;
  const fitted = takesLiterals ? (actions: CodeAction[]) => actions : actionsAsCommands(shell);
  shell.connection.onCodeAction(
    shell.guard(async (parameters: CodeActionParams) => {
      if (kindOf(shell, parameters.textDocument) !== "code") return [];
      const analysis = await shell.service.analyse(shell.pathOf(parameters.textDocument.uri));
      const { only } = parameters.context;
      const actions = [...(await quickFixes(shell, analysis, parameters)), ...rewriteActions(analysis, parameters)];
      const wanted = actions.filter(({ kind }) => !only || only.some((each) => kind?.startsWith(each)));
      return fitted(wanted, parameters.textDocument.uri);
    }),
  );
  return { codeActionProvider: !takesLiterals || { codeActionKinds: [CodeActionKind.QuickFix, REWRITE] } };
}
