import { DidChangeConfigurationNotification, type InitializeParams } from "vscode-languageserver";
import { URI } from "vscode-uri";
import type { WorkspaceFolder } from "../project/project";
import { pathOfUri } from "./positions";
import { askForSettings, overridesIn, SECTION, type Settings, settingsIn } from "./settings";
import type { Shell } from "./shell";

/** How long requests wait for a client that said it would answer for its settings. */
const PATIENCE_MS = 2000;

export function initialFolderUris({ workspaceFolders, rootUri, rootPath }: InitializeParams): string[] {
  if (workspaceFolders?.length) return workspaceFolders.map(({ uri }) => uri);
  if (rootUri) return [rootUri];
  return rootPath ? [URI.file(rootPath).toString()] : [];
}

/** For a client that has no settings of ours, those that VS Code has saved in the folder stand. */
export function workspaceFolder(uri: string, settings: Settings): WorkspaceFolder {
  return { path: pathOfUri(uri), settings: Object.keys(settings).length > 0 ? overridesIn(settings) : undefined };
}

/** Follows the client's folders and settings. Returns a function whose promise settles when they are current. */
export function followWorkspace(shell: Shell, initialUris: readonly string[]): () => Promise<void> {
  const { connection, capabilities } = shell;
  let uris = initialUris;
  let pushed = shell.settings;
  let pending: Promise<void>;
  let latest = 0;

  const apply = async (): Promise<void> => {
    const turn = ++latest;
    const [window, ...perFolder] = await askForSettings(connection, capabilities, [undefined, ...uris]).catch(() => []);
    if (turn !== latest) return;
    shell.settings = { ...pushed, ...window };
    shell.project.setFolders(uris.map((uri, index) => workspaceFolder(uri, { ...pushed, ...perFolder[index] })));
  };
  const update = (): void => {
    pending = Promise.race([apply(), new Promise<void>((resolve) => setTimeout(resolve, PATIENCE_MS).unref())]);
  };

  connection.onDidChangeConfiguration(({ settings }) => {
    if (settings) pushed = settingsIn(settings);
    update();
  });
  if (capabilities.workspace?.workspaceFolders) {
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      uris = [...uris.filter((uri) => !removed.some((folder) => folder.uri === uri)), ...added.map(({ uri }) => uri)];
      update();
    });
  }
  if (capabilities.workspace?.didChangeConfiguration?.dynamicRegistration) {
    connection.client.register(DidChangeConfigurationNotification.type, { section: SECTION }).catch(shell.logFailure);
  }
  update();
  return () => pending;
}
