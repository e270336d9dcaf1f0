import fs from "node:fs";
import { createRequire } from "node:module";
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

/**
 * Large libraries and data that a launch seldom needs, each by its import as it is written, with its entry.
 * Each is a bundle of its own, and is loaded on first use.
 */
const LATE = {
  yaml: "yaml",
  undici: "undici",
  yauzl: "yauzl",
  "./tables/avr": "server/registers/facts/families/tables/avr.ts",
  "./tables/stm32": "server/registers/facts/families/tables/stm32/index.ts",
};
const lateFile = (name) => `${path.basename(name)}.js`;
const loadedLate = Object.fromEntries(Object.keys(LATE).map((name) => [name, `./${lateFile(name)}`]));

const common = { bundle: true, minify: !watch, sourcemap: !release, metafile: release, logLevel: "warning" };

const node = {
  ...common,
  platform: "node",
  target: "node20",
  mainFields: ["module", "main"],
  // The sources are ES modules, and some ask for their own URL.
  define: { "import.meta.url": "moduleUrl" },
};
const moduleUrl = 'const moduleUrl = require("node:url").pathToFileURL(__filename).href;';

const program = (entry, outfile, firstLine = "") => ({
  ...node,
  entryPoints: [entry],
  outfile,
  plugins: [onFirstUse(loadedLate)],
  // Code that comes from the engine's cache has no loader of ES modules, which this library's other build would need.
  supported: { "dynamic-import": false },
  alias: { "web-tree-sitter": createRequire(import.meta.url).resolve("web-tree-sitter") },
  banner: { js: `${firstLine}"use strict";${moduleUrl}` },
});

const bundles = [
  program("server/cli/main.ts", "dist/cli.js", "#!/usr/bin/env node\n"),
  program("server/cli/program.ts", "dist/program.js"),
  program("server/checking/worker.ts", "dist/check-worker.js"),
  ...Object.entries(LATE).map(([name, entry]) => ({
    ...node,
    entryPoints: [entry],
    outfile: `dist/${lateFile(name)}`,
  })),
  { ...node, entryPoints: ["client/extension.ts"], outfile: "dist/extension.js", external: ["vscode"] },
  {
    ...common,
    entryPoints: ["client/decoder/page/main.ts", "client/decoder/page/style.css"],
    entryNames: "decoder",
    outdir: "dist",
    target: "chrome122",
  },
];

// A bundle of an earlier build would be packaged along with these.
if (release) fs.rmSync("dist", { recursive: true, force: true });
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
