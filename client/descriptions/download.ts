import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import { type LanguageClient, ProgressType } from "vscode-languageclient/node";
import type { Download, NetworkSettings } from "../../protocol/descriptions";
import { inert } from "../inert";

/** Shows the progress of a request that downloads. Undefined if the user cancels it. */
export async function withDownload<T>(
  client: LanguageClient,
  title: string,
  request: (download: Download, token: vscode.CancellationToken) => Promise<T>,
): Promise<T | undefined> {
  const options = { title: inert(title), location: vscode.ProgressLocation.Notification, cancellable: true };
  return vscode.window.withProgress(options, async (progress, token) => {
    const progressToken = randomUUID();
    const listener = client.onProgress(new ProgressType<string>(), progressToken, (line) =>
      progress.report({ message: inert(line) }),
    );
    try {
      return await request({ network: networkSettings(), progressToken }, token);
    } catch (error) {
      if (token.isCancellationRequested) return undefined;
      throw error;
    } finally {
      listener.dispose();
    }
  });
}

/** Only the user's own values count: a workspace must not choose where a request goes. */
function networkSettings(): NetworkSettings {
  const own = <T>(key: string): T | undefined => vscode.workspace.getConfiguration().inspect<T>(key)?.globalValue;
  return { mirror: own("reglens.mirror"), proxy: own("http.proxy"), noProxy: own("http.noProxy") };
}
