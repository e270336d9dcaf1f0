import * as vscode from "vscode";
import { registerCommands } from "../commands";
import type { Devices } from "../devices";
import type { TreeNode } from "../peripherals/nodes";
import type { Sessions } from "../sessions";
import { comparison } from "./compare-command";
import { save } from "./save-command";

const SCHEME = "reglens-comparison";

export function activateSnapshots(devices: Devices, sessions: Sessions): vscode.Disposable {
  const reports: string[] = [];
  return vscode.Disposable.from(
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      provideTextDocumentContent: ({ query }) => reports[Number(query)],
    }),
    registerCommands({
      saveSnapshot: (node?: TreeNode, file?: unknown) => save(devices, sessions, node, asUri(file)),
      async compareSnapshots(clicked?: unknown, selected?: unknown) {
        const given = (Array.isArray(selected) ? selected : [clicked]).flatMap((each) => asUri(each) ?? []);
        const report = await comparison(devices, given);
        if (report === undefined) return;
        const query = String(reports.push(report) - 1);
        await vscode.window.showTextDocument(vscode.Uri.from({ scheme: SCHEME, path: "Snapshot comparison", query }));
      },
    }),
  );
}

function asUri(argument: unknown): vscode.Uri | undefined {
  return argument instanceof vscode.Uri ? argument : undefined;
}
