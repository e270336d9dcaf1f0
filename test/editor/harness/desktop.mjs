import path from "node:path";
import { runTests, runVSCodeCommand } from "@vscode/test-electron";
import { CACHE } from "./cache.mjs";

/** Desktop VS Code, which @vscode/test-electron downloads. */

const DOWNLOAD = { version: "1.100.3", cachePath: path.join(CACHE, "desktop") };

export async function install(stage, vsix) {
  await runVSCodeCommand([...profile(stage), "--install-extension", vsix], DOWNLOAD);
}

export async function launch(stage) {
  await runTests({
    ...DOWNLOAD,
    extensionDevelopmentPath: stage.testExtension,
    extensionTestsPath: stage.tests,
    extensionTestsEnv: stage.environment,
    launchArgs: [stage.workspace, ...profile(stage), ...stage.chromiumFlags],
  });
}

function profile({ userData, extensions }) {
  return [`--user-data-dir=${userData}`, `--extensions-dir=${extensions}`];
}
