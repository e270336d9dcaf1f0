// Writes reglens.vsix from a release build.
import fs from "node:fs";
import { createVSIX } from "@vscode/vsce";

const MOST_BYTES = 3_000_000;
const packagePath = "reglens.vsix";
const { repository } = JSON.parse(fs.readFileSync("package.json", "utf8"));

/** A marketplace reaches pictures and pages only through a public repository; without one, they are left out. */
function standaloneReadme() {
  const text = fs
    .readFileSync("README.md", "utf8")
    .replace(/<picture>[^]*?<\/picture>|<img [^>]*>|!\[[^\]]*\]\((?!https:)[^)]*\)/g, "")
    .replace(/\[([^\]]*)\]\((?!https:|#)[^)]*\)/g, "$1");
  fs.writeFileSync("dist/README.md", text);
  return "dist/README.md";
}

await createVSIX({
  packagePath,
  dependencies: false,
  allowMissingRepository: true,
  readmePath: repository ? undefined : standaloneReadme(),
});

const { size } = fs.statSync(packagePath);
if (size > MOST_BYTES) throw new Error(`${packagePath} has ${size} bytes, which is over the limit of ${MOST_BYTES}.`);
