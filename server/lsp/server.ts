import { TextDocumentSyncKind } from "vscode-languageserver";
import { version } from "../../package.json";
import { type Overrides, Project } from "../project/project";
import { Service } from "../service";
import { registerCodeFeatures } from "./code-features";
import { registerCommands } from "./commands";
import { publishConfigurationProblems } from "./configuration-diagnostics";
import { registerDescriptionRequests } from "./descriptions";
import { registerDeviceRequests } from "./device-requests";
import { registerProjectRequests } from "./project-requests";
import { Session } from "./session";
import { settingsIn } from "./settings";
import { Shell } from "./shell";
import { watchDisk } from "./watching";
import { followWorkspace, initialFolderUris, workspaceFolder } from "./workspace";

export function serve(input: NodeJS.ReadableStream, output: NodeJS.WritableStream, overrides: Overrides): void {
  const session = new Session(input, output);
  session.listen((parameters) => {
    const uris = initialFolderUris(parameters);
    const settings = settingsIn(parameters.initializationOptions);
    const folders = uris.map((uri) => workspaceFolder(uri, settings));
    const shell = new Shell(session, new Service(new Project(folders, overrides)), parameters.capabilities);
    shell.settings = settings;
    process.on("uncaughtException", shell.logFailure);

    registerDeviceRequests(shell);
    registerProjectRequests(shell);
    registerDescriptionRequests(shell);
    publishConfigurationProblems(shell);
    session.connection.onInitialized(() => {
      const settled = followWorkspace(shell, uris);
      const lookAtDisk = watchDisk(shell);
      shell.upToDate = () => settled().then(lookAtDisk);
    });
    return {
      serverInfo: { name: "RegLens", version },
      capabilities: {
        ...registerCodeFeatures(shell),
        ...registerCommands(shell),
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      },
    };
  });
}
