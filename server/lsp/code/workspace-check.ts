import { setImmediate as pause } from "node:timers/promises";
import {
  MessageType,
  ShowMessageNotification,
  type CancellationToken,
  type ExecuteCommandParams,
  type ServerCapabilities,
} from "vscode-languageserver";
import { countText } from "../../features/wording";
import type { Shell } from "../shell";
import { findingsOf, toDiagnostic } from "./diagnostics";

const COMMAND = "reglens.checkWorkspace";

export interface WorkspaceResult {
  readonly files: number;
  readonly findings: number;
  readonly cancelled: boolean;
}

/** Checks every source and header of the workspace, and publishes what it finds in those that are not open. */
export function registerWorkspaceCheck(shell: Shell): ServerCapabilities {
  const { connection, project, service } = shell;
  const published = new Set<string>();
  let runs = 0;

  async function run(request: CancellationToken): Promise<WorkspaceResult> {
    const own = ++runs;
    const progress = await connection.window.createWorkDoneProgress();
    progress.begin("RegLens: checking the workspace", 0, undefined, true);
    const isStopped = (): boolean =>
      runs !== own || request.isCancellationRequested || progress.token.isCancellationRequested;
    for (const uri of published)
      if (!shell.documents.get(uri)) void connection.sendDiagnostics({ uri, diagnostics: [] });
    published.clear();

    const result = { files: 0, findings: 0 };
    try {
      const paths = project.sources(project.folders);
      for await (const analysis of service.analyseAll(paths, (error) => connection.console.warn(error.message), {
        skipExcluded: true,
      })) {
        await pause();
        const findings = await findingsOf(shell, analysis, isStopped);
        if (!findings || isStopped()) break;
        const uri = shell.uriOf(analysis.source.path);
        if (findings.length > 0 && !shell.documents.get(uri)) {
          published.add(uri);
          void connection.sendDiagnostics({
            uri,
            diagnostics: findings.map((finding) => toDiagnostic(shell, finding)),
          });
        }
        result.findings += findings.length;
        progress.report(Math.floor((100 * ++result.files) / paths.length), `${result.files} of ${paths.length} files`);
      }
    } finally {
      progress.done();
    }
    return { ...result, cancelled: isStopped() };
  }

  connection.onExecuteCommand(
    shell.guard(async ({ command }: ExecuteCommandParams, token: CancellationToken) => {
      if (command !== COMMAND) return null;
      const result = await run(token);
      const message = `RegLens ${result.cancelled ? "stopped after" : "checked"} ${countText(result.files, "file")}: ${countText(result.findings, "finding")}.`;
      void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Info, message });
      return result;
    }),
  );
  return { executeCommandProvider: { commands: [COMMAND] } };
}
