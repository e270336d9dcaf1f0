import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import esbuild from "esbuild";
import { gdbAdapter } from "./cache.mjs";
import { freePort } from "./processes.mjs";

const REPOSITORY = path.resolve(import.meta.dirname, "../../..");

const SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.tips.enabled": false,
  "workbench.welcomePage.walkthroughs.openOnInstall": false,
  "extensions.ignoreRecommendations": true,
  "editor.minimap.enabled": false,
  "files.autoSave": "off",
  "editor.stickyScroll.enabled": false,
  "remote.autoForwardPorts": false,
  "debug.openDebug": "neverOpen",
  "debug.focusEditorOnBreak": false,
  "git.enabled": false,
  "chat.commandCenter.enabled": false,
  "telemetry.telemetryLevel": "off",
};

/** Lays out, under `root`, a clean profile, a copy of the file's workspace, and an extension that holds its tests. */
export async function createStage(root, file, { entry, settings, scale = 1 }) {
  const [userData, extensions, testExtension] = ["profile", "extensions", "tests"].map((name) => path.join(root, name));
  const declared = await declarations(file, root);
  const workspace = await copyWorkspace(declared, root);
  writeJson(path.join(userData, "User/settings.json"), { ...SETTINGS, ...settings, ...declared.settings });
  writeJson(path.join(testExtension, "package.json"), testManifest());
  fs.writeFileSync(path.join(testExtension, "adapter.js"), `require(${JSON.stringify(gdbAdapter())});`);
  fs.mkdirSync(extensions, { recursive: true });

  const tests = path.join(testExtension, "tests.js");
  await bundle(`${entry}\nexport { run } from "./suite";`, { outfile: tests, external: ["vscode"] });
  const port = await freePort();
  const results = path.join(root, "results.jsonl");
  fs.writeFileSync(results, "");
  return {
    ...{ root, userData, extensions, testExtension, tests, workspace, results },
    chromiumFlags: [`--remote-debugging-port=${port}`, `--force-device-scale-factor=${scale}`],
    environment: {
      XDG_CACHE_HOME: path.join(root, "cache"),
      REGLENS_TEST_RESULTS: results,
      REGLENS_TEST_DEVTOOLS: `http://127.0.0.1:${port}`,
      REGLENS_TEST_REPOSITORY: REPOSITORY,
    },
  };
}

/** A copy rather than a link: a build that runs meanwhile cannot disturb the tests. */
export function copyExtension(stage) {
  for (const name of ["package.json", "dist", "docs/rules.md", "media", "syntaxes"]) {
    fs.cpSync(path.join(REPOSITORY, name), path.join(stage.extensions, "reglens", name), { recursive: true });
  }
}

/** What a suite or scene exports, read outside VS Code with an empty module in the API's place. */
async function declarations(file, root) {
  const [empty, outfile] = ["empty.cjs", "declarations.cjs"].map((name) => path.join(root, name));
  fs.writeFileSync(empty, "");
  await bundle(`export * from ${JSON.stringify(file)};`, { outfile, alias: { vscode: empty } });
  return (await import(pathToFileURL(outfile))).default;
}

async function copyWorkspace({ workspace, prepare }, root) {
  const folder = path.join(root, "work", path.basename(workspace ?? "project"));
  fs.mkdirSync(folder, { recursive: true });
  if (workspace) fs.cpSync(path.resolve(REPOSITORY, workspace), folder, { recursive: true });
  const opened = await prepare?.(folder);
  return typeof opened === "string" ? opened : folder;
}

function bundle(contents, options) {
  const stdin = { contents, resolveDir: import.meta.dirname };
  return esbuild.build({ stdin, bundle: true, platform: "node", logLevel: "silent", ...options });
}

function testManifest() {
  return {
    name: "editor-tests",
    publisher: "reglens",
    version: "0.0.0",
    engines: { vscode: "^1.91.0" },
    extensionKind: ["workspace"],
    main: "./tests.js",
    contributes: {
      breakpoints: [{ language: "c" }],
      debuggers: [
        { type: "gdbtarget", label: "GDB", runtime: "node", program: "./adapter.js" },
        { type: "lldb-dap", label: "LLDB" },
      ],
    },
  };
}

function writeJson(file, value) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, JSON.stringify(value, null, 2));
}
