// Lets `npm start` and `npm test` work on a fresh clone. It may import nothing but Node's own modules.
import { execSync } from "node:child_process";
import fs from "node:fs";

const read = (file) => JSON.parse(fs.readFileSync(file, "utf8"));
const locked = read("package-lock.json").packages;

function installed(name) {
  const folder = `node_modules/${name}`;
  return fs.existsSync(`${folder}/package.json`) && read(`${folder}/package.json`).version === locked[folder]?.version;
}

const missing = Object.keys(read("package.json").devDependencies).filter((name) => !installed(name));
if (missing.length > 0) {
  if (fs.lstatSync("node_modules", { throwIfNoEntry: false })?.isSymbolicLink()) {
    throw new Error(`node_modules lacks ${missing.join(", ")}, and is a link whose target \`npm ci\` would empty.`);
  }
  // No dependency needs its install script: of the grammars, only the wasm is used.
  execSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund", { stdio: "inherit" });
}
