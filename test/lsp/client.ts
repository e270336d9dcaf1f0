import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { createProtocolConnection } from "vscode-languageserver-protocol/node";
import { builtCli } from "./built-cli";

const CAPABILITIES = {
  textDocument: {
    hover: { contentFormat: ["markdown"] },
    publishDiagnostics: { versionSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix", "refactor"] } } },
  },
};

export function positionAt(text: string, offset: number) {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  return { line: lines.length - 1, character: lines.at(-1)!.length };
}

export interface ServerOptions {
  capabilities?: object;
  initializationOptions?: object;
  /** Answers `workspace/configuration` for a folder's URI, or for the window. */
  settings?: (scopeUri?: string) => object;
  /** The editor's process; by default, this one. */
  processId?: number;
  env?: Record<string, string>;
  /** By default, the one that is built here. */
  cli?: string;
}

/** Starts the real `reglens lsp --stdio` on one or several folders. Call `stop` when done. */
export async function startServer(folders: string | string[], options: ServerOptions = {}) {
  const roots = [folders].flat();
  const child = spawn(process.execPath, [options.cli ?? builtCli(), "lsp", "--stdio"], {
    cwd: roots[0],
    env: { ...process.env, ...options.env },
    stdio: ["pipe", "pipe", "inherit"],
  });
  const connection = createProtocolConnection(child.stdout, child.stdin);
  const published = new Map();
  /** What the server logged as errors: every failure that its guard caught. */
  const failures: string[] = [];
  const registrations: string[] = [];
  connection.onNotification("textDocument/publishDiagnostics", (params) => void published.set(params.uri, params));
  connection.onNotification("window/logMessage", ({ type, message }) => void (type === 1 && failures.push(message)));
  connection.onRequest("workspace/configuration", ({ items }) =>
    items.map(({ scopeUri }) => options.settings?.(scopeUri) ?? {}),
  );
  connection.onRequest(
    "client/registerCapability",
    (params) => void registrations.push(...params.registrations.map(({ method }) => method)),
  );
  connection.onRequest("window/workDoneProgress/create", () => null);
  const ended = new Promise((resolve) => child.on("close", resolve));
  void ended.then(() => connection.dispose());
  connection.listen();

  const uriOf = (file: string) => pathToFileURL(path.resolve(roots[0]!, file)).href;
  const request = (method: string, params: object = {}) => connection.sendRequest(method, params);
  const notify = (method: string, params: object) => void connection.sendNotification(method, params);
  const { capabilities, serverInfo } = await request("initialize", {
    processId: options.processId ?? process.pid,
    rootUri: uriOf("."),
    workspaceFolders: roots.map((root) => ({ uri: uriOf(root), name: path.basename(root) })),
    capabilities: {
      ...CAPABILITIES,
      ...(options.settings && { workspace: { configuration: true } }),
      ...options.capabilities,
    },
    initializationOptions: options.initializationOptions,
  });
  notify("initialized", {});

  let version = 0;
  function open(file: string, text = fs.readFileSync(path.resolve(roots[0]!, file), "utf8")) {
    const uri = uriOf(file);
    const languageId = { ".cpp": "cpp", ".svd": "svd", ".json": "jsonc" }[path.extname(file)] ?? "c";
    let current = ++version;
    notify("textDocument/didOpen", { textDocument: { uri, languageId, version: current, text } });
    const document = {
      uri,
      text,
      /** The position of an offset, or of the first place where a string occurs. */
      at(where: string | number) {
        const offset = typeof where === "number" ? where : document.text.indexOf(where);
        if (offset < 0) throw new Error(`${file} does not contain ${where}`);
        return positionAt(document.text, offset);
      },
      ask: (method: string, params: object = {}) =>
        request(`textDocument/${method}`, { textDocument: { uri }, ...params }),
      /** The hover's Markdown; empty without one. */
      hover: async (where: string | number): Promise<string> =>
        (await document.ask("hover", { position: document.at(where) }))?.contents.value ?? "",
      edit(start: number, end: number, inserted: string) {
        const contentChanges = [{ range: { start: document.at(start), end: document.at(end) }, text: inserted }];
        document.text = document.text.slice(0, start) + inserted + document.text.slice(end);
        notify("textDocument/didChange", { textDocument: { uri, version: (current = ++version) }, contentChanges });
      },
      replace: (next: string) => document.edit(0, document.text.length, next),
      /** Waits for the list that the server publishes for the present text. */
      async diagnostics() {
        while (published.get(uri)?.version !== current) {
          if (child.exitCode !== null || child.killed) throw new Error("the server has ended");
          await new Promise((resolve) => setTimeout(resolve, 5));
        }
        return published.get(uri).diagnostics;
      },
      close: () => notify("textDocument/didClose", { textDocument: { uri } }),
    };
    return document;
  }

  return {
    connection,
    capabilities,
    serverInfo,
    failures,
    registrations,
    published,
    uriOf,
    request,
    notify,
    open,
    /** Its exit status. */
    ended,
    stop: () => void child.kill(),
  };
}
