import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

const ROOT = path.resolve(import.meta.dirname, "../..");
const CLI = path.join(ROOT, "dist/cli.js");
const LOCK = path.join(ROOT, ".cache/build.lock");
const ABANDONED_MS = 60_000;

const modified = (file: string) => fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function isStale() {
  const inputs = ["base", "server", "svd", "protocol", "syntaxes"]
    .map((folder) => path.join(ROOT, folder))
    .filter((folder) => fs.existsSync(folder))
    .flatMap((folder) => fs.readdirSync(folder, { recursive: true }).map((file) => path.join(folder, String(file))));
  return inputs.some((file) => modified(file) > modified(CLI));
}

/** The path of dist/cli.js, rebuilt if a source is newer. Test files run in parallel, so they take turns. */
export function builtCli(): string {
  fs.mkdirSync(path.dirname(LOCK), { recursive: true });
  while (fs.mkdirSync(LOCK, { recursive: true }) === undefined && Date.now() - modified(LOCK) < ABANDONED_MS) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
  }
  try {
    if (isStale()) execFileSync(process.execPath, ["esbuild.mjs"], { cwd: ROOT });
  } finally {
    fs.rmSync(LOCK, { recursive: true, force: true });
  }
  return CLI;
}

/** Runs the real `reglens` command. */
export function runCli(cwd: string, args: string[], env: Record<string, string> = {}) {
  const options = { cwd, env: { ...process.env, ...env }, encoding: "utf8" } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [builtCli(), ...args], options);
  return { status, stdout, stderr };
}
