// Prints the example's register accesses, then opens it in VS Code. `--no-editor` stops after the first.
import { execFileSync, spawnSync } from "node:child_process";
import path from "node:path";

const example = path.resolve("examples");
const main = path.join(example, "src/main.c");

execFileSync(process.execPath, ["dist/cli.js", "explain", "examples/src"], { stdio: "inherit" });

function openIn(editor) {
  // On Windows the launcher is a batch file, which only a shell can run.
  const shell = process.platform === "win32";
  const args = [`--extensionDevelopmentPath=${process.cwd()}`, example, main].map((arg) => (shell ? `"${arg}"` : arg));
  return spawnSync(editor, args, { shell, stdio: "ignore" }).status === 0;
}

if (!process.argv.includes("--no-editor")) {
  console.log(
    ["code", "code-insiders", "codium"].some(openIn)
      ? "\nThe example is opening in VS Code. Point at a register in main.c."
      : "\nTo see this in the editor, put VS Code's `code` command on the PATH, or open this folder and press F5.",
  );
}
