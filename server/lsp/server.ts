import { version } from "../../package.json";
import { type Overrides, Project } from "../project/project";
import { Service } from "../service";
import { registerCodeFeatures } from "./code-features";
import { publishConfigurationProblems } from "./configuration-diagnostics";
import { registerDeviceRequests } from "./device-requests";
import { Lifetime } from "./lifetime";
import { registerProjectRequests } from "./project-requests";
import { settingsIn } from "./settings";
import { Shell } from "./shell";
import { watchDisk } from "./watching";
import { Connection } from "./wire/connection";
import { INCREMENTAL_SYNC } from "./wire/numbers";
import { followWorkspace, initialFolderUris, workspaceFolder } from "./workspace";

export interface ServerOptions extends Overrides {
  readonly clientProcessId?: string;
}

export function serve(input: NodeJS.ReadableStream, output: NodeJS.WritableStream, options: ServerOptions): void {
  const connection = new Connection(output);
  const lifetime = new Lifetime(connection, input, output);
  const namedProcess = Number(options.clientProcessId);
  if (namedProcess > 0) lifetime.endWith(namedProcess);

  connection.onRequest("initialize", (parameters) => {
    if (parameters.processId && !namedProcess) lifetime.endWith(parameters.processId);
    const uris = initialFolderUris(parameters);
    const settings = settingsIn(parameters.initializationOptions);
    const folders = uris.map((uri) => workspaceFolder(uri, settings));
    const shell = new Shell(connection, new Service(new Project(folders, options)), parameters.capabilities ?? {});
    shell.settings = settings;
    process.on("uncaughtException", (error) => connection.logFailure(error));

    registerDeviceRequests(shell);
    registerProjectRequests(shell);
    publishConfigurationProblems(shell);
    connection.onNotification("initialized", () => {
      const settled = followWorkspace(shell, uris);
      const lookAtDisk = watchDisk(shell);
      shell.upToDate = () => settled().then(lookAtDisk);
    });
    return {
      serverInfo: { name: "RegLens", version },
      capabilities: {
        ...registerCodeFeatures(shell),
        textDocumentSync: { openClose: true, change: INCREMENTAL_SYNC, save: true },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      },
    };
  });
  connection.listen(input);
}
