// Writes reglens.vsix from a release build.
import fs from "node:fs";
import { createVSIX } from "@vscode/vsce";
import { storePage } from "./store-page.mjs";

const MOST_BYTES = 3_000_000;
const packagePath = "reglens.vsix";
const readmePath = "dist/README.md";

const { repository } = JSON.parse(fs.readFileSync("package.json", "utf8"));
fs.writeFileSync(readmePath, storePage(fs.readFileSync("README.md", "utf8"), repository !== undefined));
await createVSIX({ packagePath, readmePath, dependencies: false, allowMissingRepository: true });

const { size } = fs.statSync(packagePath);
if (size > MOST_BYTES) throw new Error(`${packagePath} has ${size} bytes, which is over the limit of ${MOST_BYTES}.`);
