import * as vscode from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";
import { C_FILES } from "./c-files";
import { activateCode } from "./code";
import { activateDecoder } from "./decoder";
import { activateDescriptions } from "./descriptions";
import { Offers } from "./descriptions/offers";
import { Devices } from "./devices";
import { activateFault } from "./fault";
import { activatePeripherals } from "./peripherals";
import { activateProgram } from "./program";
import { Overlay } from "./program/overlay";
import { activateProject } from "./project";
import { Sessions } from "./sessions";
import { activateSnapshots } from "./snapshots";
import { activateSource } from "./source";

const DOCUMENTS = [
  ...C_FILES,
  { scheme: "file", language: "svd" },
  // Unsaved changes to the configuration count, as they do to a header.
  { scheme: "file", pattern: "**/reglens.json" },
];

let client: LanguageClient | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  client = new LanguageClient(
    "reglens",
    "RegLens",
    { module: context.asAbsolutePath("dist/cli.js"), args: ["lsp"], transport: TransportKind.stdio },
    {
      documentSelector: DOCUMENTS,
      initializationOptions: () => vscode.workspace.getConfiguration().get("reglens"),
      markdown: { isTrusted: { enabledCommands: ["reglens.openDecoder"] } },
      synchronize: { configurationSection: "reglens" },
    },
  );
  const devices = new Devices(client);
  const sessions = new Sessions(devices);
  const overlay = new Overlay(client, devices, sessions);
  const offers = new Offers(client);
  context.subscriptions.push(
    devices,
    sessions,
    activatePeripherals(client, context.workspaceState, devices, sessions, overlay, offers),
    activateDescriptions(client, offers, devices.onDidChange),
    activateProgram(client, devices, sessions, overlay),
    activateDecoder(context.extensionUri, devices, sessions),
    activateFault(devices, sessions),
    activateSnapshots(devices, sessions),
    activateSource(devices, sessions),
    activateProject(client),
    activateCode(client),
    client,
  );
  await client.start();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}
