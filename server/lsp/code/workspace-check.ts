import {
  type CancellationToken,
  type Diagnostic,
  MessageType,
  type ServerCapabilities,
  ShowMessageNotification,
} from "vscode-languageserver";
import { checkAll, filesToCheck } from "../../checking/all";
import { countText } from "../../wording/text";
import { barMaker, withProgress } from "../progress";
import type { Shell } from "../shell";
import { beyondBaseline } from "./baseline";
import { toDiagnostic } from "./diagnostics";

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
  const makeBar = barMaker(shell);
  let runs = 0;

  function publish(uri: string, diagnostics: Diagnostic[]): void {
    if (diagnostics.length === 0 || shell.documents.get(uri)) return;
    published.add(uri);
    void connection.sendDiagnostics({ uri, diagnostics });
  }

  async function run(request: CancellationToken): Promise<WorkspaceResult> {
    const own = ++runs;
    const paths = filesToCheck(project, project.folders);
    const { bar, isCancelled } = await makeBar();
    const isStopped = (): boolean => runs !== own || request.isCancellationRequested || isCancelled();
    for (const uri of published)
      if (!shell.documents.get(uri)) void connection.sendDiagnostics({ uri, diagnostics: [] });
    published.clear();

    const result = { files: 0, findings: 0 };
    await withProgress(bar, "RegLens: checking the workspace", (report) =>
      checkAll(service, paths, {
        pace: { giveWay: shell.giveWay, isStopped },
        onFailure: ({ message }) => connection.console.warn(message),
        onOutcome({ path, findings }) {
          const { fresh, problems } = beyondBaseline(shell, path, findings);
          publish(shell.uriOf(path), [...fresh.map((finding) => toDiagnostic(shell, finding)), ...problems]);
          result.findings += fresh.length;
          report(++result.files, paths.length);
        },
      }),
    );
    return { ...result, cancelled: isStopped() };
  }

  shell.commands.set(COMMAND, async (_, cancellation) => {
    const result = await run(cancellation);
    const message = `RegLens ${result.cancelled ? "stopped after" : "checked"} ${countText(result.files, "file")}: ${countText(result.findings, "finding")}.`;
    void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Info, message });
    return result;
  });
  return {};
}
