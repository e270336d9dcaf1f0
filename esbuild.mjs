import fs from "node:fs";
import path from "node:path";
import esbuild from "esbuild";

const WASM = [
  "web-tree-sitter/web-tree-sitter.wasm",
  "tree-sitter-c/tree-sitter-c.wasm",
  "tree-sitter-cpp/tree-sitter-cpp.wasm",
];

const node = {
  bundle: true,
  platform: "node",
  target: "node20",
  mainFields: ["module", "main"],
  sourcemap: true,
  logLevel: "warning",
  // web-tree-sitter's ES module asks for its own URL, which a CommonJS bundle has to supply.
  define: { "import.meta.url": "moduleUrl" },
};
const moduleUrl = 'const moduleUrl = require("node:url").pathToFileURL(__filename).href;';

const bundles = [
  {
    ...node,
    entryPoints: ["server/cli/main.ts"],
    outfile: "dist/cli.js",
    banner: { js: `#!/usr/bin/env node\n"use strict";${moduleUrl}` },
  },
  { ...node, entryPoints: ["client/extension.ts"], outfile: "dist/extension.js", external: ["vscode"] },
  {
    entryPoints: ["client/decoder/page/main.ts", "client/decoder/page/style.css"],
    entryNames: "decoder",
    outdir: "dist",
    bundle: true,
    target: "chrome122",
    logLevel: "warning",
  },
];

fs.mkdirSync("dist", { recursive: true });
for (const file of WASM) fs.copyFileSync(path.join("node_modules", file), path.join("dist", path.basename(file)));

if (process.argv.includes("--watch")) {
  for (const bundle of bundles) await (await esbuild.context(bundle)).watch();
} else {
  await Promise.all(bundles.map((bundle) => esbuild.build(bundle)));
}
