import * as vscode from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";
import { activateCode } from "./code";
import { activateDecoder } from "./decoder";
import { Devices } from "./devices";
import { activatePeripherals } from "./peripherals";
import { activateProject } from "./project";
import { Sessions } from "./sessions";
import { activateSnapshots } from "./snapshots";
import { activateSource } from "./source";

const LANGUAGES = ["c", "cpp", "svd"];

let client: LanguageClient | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  client = new LanguageClient(
    "reglens",
    "RegLens",
    { module: context.asAbsolutePath("dist/cli.js"), args: ["lsp"], transport: TransportKind.stdio },
    {
      documentSelector: LANGUAGES.map((language) => ({ scheme: "file", language })),
      initializationOptions: () => vscode.workspace.getConfiguration().get("reglens"),
      synchronize: { configurationSection: "reglens" },
    },
  );
  const devices = new Devices(client);
  const sessions = new Sessions(devices);
  context.subscriptions.push(
    devices,
    sessions,
    activatePeripherals(context.workspaceState, devices, sessions),
    activateDecoder(context.extensionUri, devices, sessions),
    activateSnapshots(devices, sessions),
    activateSource(devices, sessions),
  );
  activateProject(context, client);
  activateCode(context, client);
  await client.start();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}
