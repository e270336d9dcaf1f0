import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import * as browser from "./browser.mjs";
import * as desktop from "./desktop.mjs";
import { stopGroups } from "./processes.mjs";
import { copyExtension, createStage } from "./stage.mjs";

export const OPTIONS = {
  desktop: { type: "boolean", default: process.platform !== "linux" },
  vsix: { type: "string" },
};

process.on("exit", stopGroups);
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));

/** The files of `folder` that `names` ask for, or all of them. A name may also be the path of a file elsewhere. */
export function discover(folder, names) {
  const known = fs.readdirSync(folder).map((file) => path.basename(file, ".ts"));
  return (names.length > 0 ? names : known).map((name) => {
    if (known.includes(name)) return { name, file: path.join(folder, `${name}.ts`) };
    if (name.endsWith(".ts") && fs.existsSync(name)) return { name: path.parse(name).name, file: path.resolve(name) };
    console.error(`There is no "${name}" in ${folder}. Choose from: ${known.join(", ")}.`);
    return process.exit(2);
  });
}

/** Runs each job in a VS Code of its own, prints the tally and sets the exit status. */
export async function runAll(jobs, options) {
  const results = [];
  for (const job of jobs) {
    console.log(job.name);
    for (const result of await runOne(job, options)) {
      console.log(`  ${result.error ? "FAIL" : "ok  "} ${result.name}`);
      if (result.error) console.log(result.error.replace(/^/gm, "       "));
      results.push(result);
    }
  }
  const failed = results.filter((result) => result.error).length;
  console.log(`${results.length - failed} passed, ${failed} failed`);
  process.exitCode = failed > 0 || results.length === 0 ? 1 : 0;
}

async function runOne(job, options) {
  const launcher = options.desktop ? desktop : browser;
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "reglens-")));
  const results = [];
  try {
    const stage = await createStage(root, job.file, job);
    if (options.vsix) await launcher.install(stage, path.resolve(options.vsix));
    else copyExtension(stage);
    await launcher.launch(stage).finally(() => results.push(...readResults(stage.results)));
    if (!results.some((result) => result.finished)) throw new Error("VS Code closed before the last test ended.");
  } catch (error) {
    results.push({ name: "runs to its end", error: error.message });
  }
  if (results.some((result) => result.error)) console.log(`  Logs and screenshots are kept in ${root}`);
  else fs.rmSync(root, { recursive: true, force: true, maxRetries: 5 });
  return results.filter((result) => !result.finished);
}

function readResults(file) {
  const lines = fs.readFileSync(file, "utf8").split("\n");
  return lines.filter(Boolean).map((line) => JSON.parse(line));
}
