import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createProtocolConnection } from "vscode-languageserver-protocol/node";

export const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

/** Longer than either server waits after an edit before it checks the file. */
const QUIET_MS = 400;

const CAPABILITIES = {
  textDocument: {
    hover: { contentFormat: ["markdown"] },
    completion: { completionItem: { snippetSupport: true, documentationFormat: ["markdown"] } },
    publishDiagnostics: { versionSupport: true },
  },
  workspace: { didChangeWatchedFiles: { dynamicRegistration: true } },
  window: { workDoneProgress: true },
};

export const reglens = (project) =>
  start(project, process.execPath, [CLI, "lsp", "--stdio", ...(project.svd ? ["--svd", project.svd] : [])]);

export const clangd = (project) =>
  start(project, project.clangd, [
    `--compile-commands-dir=${project.database}`,
    "--background-index=false",
    "--clang-tidy=false",
    "--enable-config=false",
    "--pch-storage=memory",
    "--log=error",
  ]);

/** Runs `work` with a server, and ends the server whatever happens. */
export async function using(launch, project, work) {
  const server = await launch(project);
  try {
    return await work(server);
  } finally {
    await server.stop();
  }
}

async function start({ root, cache }, command, words) {
  const env = { ...process.env, XDG_CACHE_HOME: cache };
  const child = spawn(command, words, { cwd: root, env, stdio: ["pipe", "pipe", "ignore"] });
  await once(child, "spawn");
  const closed = once(child, "close");
  const connection = createProtocolConnection(child.stdout, child.stdin);
  const listeners = new Map();
  connection.onNotification("textDocument/publishDiagnostics", ({ uri, diagnostics }) =>
    listeners.get(uri)?.(diagnostics),
  );
  connection.onRequest(() => null);
  void closed.then(() => connection.dispose());
  connection.listen();
  const rootUri = pathToFileURL(root).href;
  await connection.sendRequest("initialize", { processId: process.pid, rootUri, capabilities: CAPABILITIES });
  await connection.sendNotification("initialized", {});

  const proc = (name) => fs.readFileSync(`/proc/${child.pid}/${name}`, "utf8");
  const ticks = () => {
    const [user, system] = proc("stat").split(") ")[1].split(" ").slice(11);
    return Number(user) + Number(system);
  };
  return {
    name: path.basename(words[0] === CLI ? "RegLens" : command),
    request: (method, parameters) => connection.sendRequest(method, parameters),
    /** `VmHWM` is the peak of the resident set, and `VmRSS` its present size. */
    megabytes: (key) => Number(new RegExp(`${key}:\\s*(\\d+)`).exec(proc("status"))[1]) / 1024,
    async idle() {
      for (let before = -Infinity; ticks() - before > 1; await sleep(QUIET_MS)) before = ticks();
    },
    open(file, text = fs.readFileSync(file, "utf8")) {
      const uri = pathToFileURL(file).href;
      const notify = (method, parameters) => void connection.sendNotification(`textDocument/${method}`, parameters);
      let version = 1;
      const published = new Promise((resolve) => listeners.set(uri, resolve));
      notify("didOpen", { textDocument: { uri, languageId: file.endsWith(".c") ? "c" : "cpp", version, text } });
      return {
        diagnostics: () => Promise.race([published, closed.then(() => Promise.reject(new Error(`${command} ended`)))]),
        ask: (method, position) =>
          connection.sendRequest(`textDocument/${method}`, { textDocument: { uri }, position }),
        edit: (range, inserted) =>
          notify("didChange", {
            textDocument: { uri, version: ++version },
            contentChanges: [{ range, text: inserted }],
          }),
        close: () => notify("didClose", { textDocument: { uri } }),
      };
    },
    async stop() {
      // clangd misses a SIGTERM that comes between two reads of its input, and then waits for ever.
      child.kill("SIGKILL");
      await closed;
    },
  };
}
