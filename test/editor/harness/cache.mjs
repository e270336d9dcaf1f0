import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

const CODE_SERVER = "code-server@4.100.3";
const GDB_ADAPTER = "cdt-gdb-adapter@1.7";

export const CACHE =
  process.env.REGLENS_TEST_CACHE ??
  path.join(process.env.XDG_CACHE_HOME ?? path.join(os.homedir(), ".cache"), "reglens-editor-tests");

/** The entry point of VS Code as a web server, built from npm alone. */
export function codeServer() {
  return path.join(cached(CODE_SERVER, buildCodeServer), "node_modules/code-server/out/node/entry.js");
}

export function gdbAdapter() {
  return path.join(cached(GDB_ADAPTER), "node_modules/cdt-gdb-adapter/dist/debugTargetAdapter.js");
}

export function findProgram(...names) {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const found = names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(fs.existsSync);
  if (!found) throw new Error(`The editor tests need ${names.join(" or ")} on the PATH.`);
  return found;
}

/** Installs beside the final folder and then renames, so that a concurrent run never sees half an install. */
function cached(spec, finish) {
  const folder = path.join(CACHE, spec);
  if (fs.existsSync(folder)) return folder;
  console.log(`Installing ${spec} in ${CACHE}`);
  fs.mkdirSync(CACHE, { recursive: true });
  const draft = fs.mkdtempSync(`${folder}-`);
  try {
    fs.writeFileSync(path.join(draft, "package.json"), "{}");
    npm(draft, "install", "--ignore-scripts", spec);
    finish?.(draft);
    fs.renameSync(draft, folder);
  } catch (error) {
    fs.rmSync(draft, { recursive: true, force: true });
    if (!fs.existsSync(folder)) throw error;
  }
  return folder;
}

/** code-server's own install scripts download binaries, so their work is done here from source. */
function buildCodeServer(prefix) {
  const server = path.join(prefix, "node_modules/code-server");
  const vscode = path.join(server, "lib/vscode");
  for (const folder of [vscode, path.join(vscode, "extensions")]) {
    npm(folder, "install", "--ignore-scripts", "--omit=dev");
  }
  fs.symlinkSync("node_modules", path.join(vscode, "node_modules.asar"));
  const ripgrep = path.join(vscode, "node_modules/@vscode/ripgrep/bin");
  fs.mkdirSync(ripgrep, { recursive: true });
  fs.symlinkSync(findProgram("rg"), path.join(ripgrep, "rg"));
  npm(vscode, "rebuild", "@vscode/spdlog", "native-watchdog");
  npm(prefix, "rebuild", "argon2");
}

function npm(cwd, ...args) {
  // The settings of the `npm run` that started us would point the install at this project.
  const inherited = Object.entries(process.env).filter(([name]) => !/^npm_(config_local_prefix|package_)/.test(name));
  const env = {
    ...Object.fromEntries(inherited),
    npm_config_nodedir: path.resolve(fs.realpathSync(process.execPath), "../.."),
    npm_config_build_from_source: "true",
  };
  const shell = process.platform === "win32";
  execFileSync("npm", [...args, "--no-audit", "--no-fund", "--loglevel=error"], { cwd, env, shell, stdio: "inherit" });
}
