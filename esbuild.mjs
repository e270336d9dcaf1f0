import fs from "node:fs";
import path from "node:path";
import esbuild from "esbuild";
import { thirdPartyLicences } from "./scripts/licences.mjs";
import { onFirstUse } from "./scripts/on-first-use.mjs";

const release = process.argv.includes("--release");
const watch = process.argv.includes("--watch");

const WASM = [
  "web-tree-sitter/web-tree-sitter.wasm",
  "tree-sitter-c/tree-sitter-c.wasm",
  "tree-sitter-cpp/tree-sitter-cpp.wasm",
];

const common = { bundle: true, minify: !watch, sourcemap: !release, metafile: release, logLevel: "warning" };

const node = {
  ...common,
  platform: "node",
  target: "node20",
  mainFields: ["module", "main"],
  // web-tree-sitter's ES module asks for its own URL, which a CommonJS bundle has to supply.
  define: { "import.meta.url": "moduleUrl" },
};
const moduleUrl = 'const moduleUrl = require("node:url").pathToFileURL(__filename).href;';

const bundles = [
  {
    ...node,
    entryPoints: ["server/cli/main.ts"],
    outfile: "dist/cli.js",
    plugins: [onFirstUse({ yaml: "./yaml.js", child_process: "child_process", crypto: "crypto", net: "net" })],
    banner: { js: `#!/usr/bin/env node\n"use strict";${moduleUrl}` },
  },
  { ...node, entryPoints: ["yaml"], outfile: "dist/yaml.js" },
  { ...node, entryPoints: ["client/extension.ts"], outfile: "dist/extension.js", external: ["vscode"] },
  {
    ...common,
    entryPoints: ["client/decoder/page/main.ts", "client/decoder/page/style.css"],
    entryNames: "decoder",
    outdir: "dist",
    target: "chrome122",
  },
];

fs.mkdirSync("dist", { recursive: true });
for (const file of WASM) fs.copyFileSync(path.join("node_modules", file), path.join("dist", path.basename(file)));

if (watch) {
  for (const bundle of bundles) await (await esbuild.context(bundle)).watch();
} else {
  const results = await Promise.all(bundles.map((bundle) => esbuild.build(bundle)));
  if (release) {
    const bundled = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
    const copied = WASM.map((file) => `node_modules/${file}`);
    fs.writeFileSync("dist/THIRD-PARTY-LICENSES.txt", thirdPartyLicences([...bundled, ...copied]));
  }
}
