import type { ExecuteCommandParams, ServerCapabilities } from "vscode-languageserver-protocol";
import { countText } from "../../wording/text";
import type { Shell } from "../shell";
import { MESSAGE_TYPE } from "../wire/numbers";
import type { Cancellation } from "../wire/rpc";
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

  async function run(request: Cancellation): Promise<WorkspaceResult> {
    const own = ++runs;
    const progress = await shell.progress.create("RegLens: checking the workspace");
    const isStopped = (): boolean => runs !== own || request.isCancellationRequested || progress.isCancelled();
    for (const uri of published) if (!shell.documents.get(uri)) connection.publishDiagnostics({ uri, diagnostics: [] });
    published.clear();

    const result = { files: 0, findings: 0 };
    try {
      const paths = project.sources(project.folders);
      for await (const analysis of service.analyseAll(paths, (error) => connection.log("warning", error.message), {
        skipExcluded: true,
      })) {
        await connection.giveWay();
        const findings = await findingsOf(shell, analysis, isStopped);
        if (!findings || isStopped()) break;
        const uri = shell.uriOf(analysis.source.path);
        if (findings.length > 0 && !shell.documents.get(uri)) {
          published.add(uri);
          connection.publishDiagnostics({
            uri,
            diagnostics: findings.map((finding) => toDiagnostic(shell, finding)),
          });
        }
        await connection.giveWay();
        result.findings += findings.length;
        progress.report(++result.files, paths.length);
      }
    } finally {
      progress.end();
    }
    return { ...result, cancelled: isStopped() };
  }

  connection.onRequest(
    "workspace/executeCommand",
    shell.guard(async ({ command }: ExecuteCommandParams, token: Cancellation) => {
      if (command !== COMMAND) return null;
      const result = await run(token);
      const message = `RegLens ${result.cancelled ? "stopped after" : "checked"} ${countText(result.files, "file")}: ${countText(result.findings, "finding")}.`;
      connection.notify("window/showMessage", { type: MESSAGE_TYPE.info, message });
      return result;
    }),
  );
  return { executeCommandProvider: { commands: [COMMAND] } };
}
