import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";

const INSTALL_LIMIT_MS = 900_000;
const root = fs.mkdtempSync(path.join(os.tmpdir(), "reglens-packaging-"));
const clone = path.join(root, "clone");

const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(config_local_prefix|package_)/.test(name)),
  ),
  // An optional dependency of vsce would otherwise fetch a binary from outside the registry.
  npm_config_build_from_source: "keytar",
  npm_config_nodedir: path.resolve(fs.realpathSync(process.execPath), "../.."),
  npm_config_audit: "false",
};

function run(cwd: string, command: string, ...args: string[]): string {
  return execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe" });
}

/** A repository with the tracked files as they are now, and no node_modules. */
beforeAll(() => {
  for (const file of run(".", "git", "ls-files", "-z").split("\0").filter(fs.existsSync))
    fs.cpSync(file, path.join(clone, file));
  run(clone, "git", "init");
  run(clone, "git", "add", ".");
  run(clone, "git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-m", "Test");
}, INSTALL_LIMIT_MS);

afterAll(() => fs.rmSync(root, { recursive: true, force: true }), INSTALL_LIMIT_MS);

function installAndExplain(specifier: string): void {
  const project = fs.mkdtempSync(path.join(root, "project-"));
  fs.cpSync("examples", project, { recursive: true });
  fs.writeFileSync(path.join(project, "package.json"), "{}");
  run(project, "npm", "install", specifier);

  const accesses = JSON.parse(run(project, "node_modules/.bin/reglens", "explain", "src/main.c", "--format", "json"));
  expect(accesses).toContainEqual(expect.objectContaining({ register: "TIM2.CR1", kind: "modify", fields: ["CEN"] }));
  const licences = fs.readFileSync(path.join(project, "node_modules/reglens/dist/THIRD-PARTY-LICENSES.txt"), "utf8");
  expect(licences).toMatch(/^tree-sitter-c /m);
}

test("the command runs when installed from a git URL", { timeout: INSTALL_LIMIT_MS }, () => {
  installAndExplain(`git+${pathToFileURL(clone)}`);
});

test("the command runs when installed from the file that npm pack writes", { timeout: INSTALL_LIMIT_MS }, () => {
  const tarball = run(clone, "npm", "pack").trim().split("\n").at(-1)!;
  installAndExplain(path.join(clone, tarball));
});
