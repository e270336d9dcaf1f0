import { execFileSync } from "node:child_process";
import path from "node:path";
import { chromium } from "playwright-core";
import { codeServer, findProgram } from "./cache.mjs";
import { startGroup } from "./processes.mjs";

/** VS Code as a web server in Debian's Chromium: it needs nothing but npm and apt. */

const LIMIT_MS = 20 * 60_000;
const SERVER_FLAGS = [
  "--bind-addr=127.0.0.1:0",
  "--auth=none",
  "--disable-telemetry",
  "--disable-update-check",
  "--disable-workspace-trust",
  "--disable-proxy",
];
const CHROMIUM_FLAGS = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--no-first-run",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

export function install(stage, vsix) {
  execFileSync(process.execPath, [...serverArguments(stage), "--install-extension", vsix], { env: environment(stage) });
}

export async function launch(stage) {
  const server = startGroup(process.execPath, [...serverArguments(stage), ...SERVER_FLAGS], {
    env: environment(stage),
    stdio: ["ignore", "pipe", process.env.REGLENS_TEST_VERBOSE ? "inherit" : "ignore"],
  });
  let browser;
  try {
    const host = await listening(server.child);
    browser = await chromium.launch({
      executablePath: findProgram("chromium", "chromium-browser", "google-chrome"),
      args: [...CHROMIUM_FLAGS, ...stage.chromiumFlags, "--window-size=1280,800"],
    });
    const page = await browser.newPage({ viewport: null, permissions: ["clipboard-read", "clipboard-write"] });
    await runTests(page, host, stage);
  } finally {
    await browser?.close();
    server.stop();
  }
}

async function runTests(page, host, stage) {
  const remote = (file) => `vscode-remote://${host}${file}`;
  const payload = JSON.stringify([
    ["extensionDevelopmentPath", remote(stage.testExtension)],
    ["extensionTestsPath", remote(stage.tests)],
  ]);
  const target = stage.workspace.endsWith(".code-workspace") ? "workspace" : "folder";
  const url = `http://${host}/?${new URLSearchParams({ [target]: stage.workspace, payload })}`;
  await new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error("VS Code did not finish in time.")), LIMIT_MS).unref();
    page.on("crash", () => reject(new Error("Chromium crashed.")));
    Promise.all([page.exposeFunction("codeAutomationExit", resolve), page.exposeFunction("codeAutomationLog", log)])
      .then(() => page.goto(url, { timeout: LIMIT_MS }))
      .catch(reject);
  });
}

function log(_level, parts) {
  if (process.env.REGLENS_TEST_VERBOSE) console.log(...parts);
}

function listening(server) {
  return new Promise((resolve, reject) => {
    let output = "";
    server.stdout.on("data", (chunk) => {
      output += chunk;
      const host = /listening on http:\/\/(127\.0\.0\.1:\d+)/.exec(output)?.[1];
      if (host) resolve(host);
    });
    server.on("exit", () => reject(new Error(`code-server stopped:\n${output}`)));
  });
}

function serverArguments({ root, userData, extensions }) {
  const config = path.join(root, "code-server.yaml");
  return [codeServer(), `--config=${config}`, `--user-data-dir=${userData}`, `--extensions-dir=${extensions}`];
}

function environment(stage) {
  return { ...process.env, ...stage.environment, EXTENSIONS_GALLERY: "{}", XDG_DATA_HOME: stage.root };
}
