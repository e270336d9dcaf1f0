import { createConnection, type InitializeResult, TextDocumentSyncKind } from "vscode-languageserver/node";
import { version } from "../../package.json";
import { type Overrides, Project } from "../project/project";
import { Service } from "../service";
import { registerCodeFeatures } from "./code-features";
import { publishConfigurationProblems } from "./configuration-diagnostics";
import { registerDeviceRequests } from "./device-requests";
import { registerProjectRequests } from "./project-requests";
import { settingsIn } from "./settings";
import { Shell } from "./shell";
import { watchDisk } from "./watching";
import { followWorkspace, initialFolderUris, workspaceFolder } from "./workspace";

export function serve(input: NodeJS.ReadableStream, output: NodeJS.WritableStream, overrides: Overrides): void {
  const connection = createConnection(input, output);

  connection.onInitialize(async (parameters): Promise<InitializeResult> => {
    const uris = initialFolderUris(parameters);
    const settings = settingsIn(parameters.initializationOptions);
    const project = new Project(
      uris.map((uri) => workspaceFolder(uri, settings)),
      overrides,
    );
    const shell = new Shell(connection, await Service.start(project), parameters.capabilities ?? {});
    shell.settings = settings;
    process.on("uncaughtException", (error) => shell.logFailure(error));

    syncDocuments(shell);
    registerDeviceRequests(shell);
    registerProjectRequests(shell);
    publishConfigurationProblems(shell);
    connection.onInitialized(() => {
      const settled = followWorkspace(shell, uris);
      const lookAtDisk = watchDisk(shell);
      shell.upToDate = () => settled().then(lookAtDisk);
    });
    return {
      serverInfo: { name: "RegLens", version },
      capabilities: {
        ...registerCodeFeatures(shell),
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      },
    };
  });
  connection.listen();
}

/** These listeners come first, so every other one finds the project up to date. */
function syncDocuments(shell: Shell): void {
  const { documents, project } = shell;
  documents.onDidOpen(({ document }) => project.setDocument(shell.pathOf(document.uri), document.getText()));
  documents.onDidChangeContent(({ document }) => project.setDocument(shell.pathOf(document.uri), document.getText()));
  documents.onDidSave(({ document }) => project.diskChanged([shell.pathOf(document.uri)]));
  documents.onDidClose(({ document }) => project.closeDocument(shell.pathOf(document.uri)));
  documents.listen(shell.connection);
}
