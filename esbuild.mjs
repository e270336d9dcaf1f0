import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import esbuild from "esbuild";
import { ascii } from "./scripts/ascii.mjs";
import { thirdPartyLicences } from "./scripts/licences.mjs";
import { onFirstUse } from "./scripts/on-first-use.mjs";

const release = process.argv.includes("--release");
const watch = process.argv.includes("--watch");

const WASM = [
  "web-tree-sitter/web-tree-sitter.wasm",
  "tree-sitter-c/tree-sitter-c.wasm",
  "tree-sitter-cpp/tree-sitter-cpp.wasm",
];

/** What a first hover seldom needs. Each of these is a bundle of its own, and is loaded on first use. */
const LATE_LIBRARIES = ["yaml", "picomatch", "jsonc-parser"];
const LATE_BUILT_INS = ["child_process", "crypto", "module", "net", "os"];
const loadedLate = Object.fromEntries([
  ["./program", "./commands.js"],
  ["./start-server", "./server.js"],
  ["../start-server", "./server.js"],
  ...LATE_LIBRARIES.map((name) => [name, `./${name}.js`]),
  ...LATE_BUILT_INS.map((name) => [name, name]),
]);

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
  plugins: [onFirstUse(loadedLate), ascii],
  // Its other build would start Node's loader of ES modules.
  alias: { "web-tree-sitter": createRequire(import.meta.url).resolve("web-tree-sitter") },
  banner: { js: `${firstLine}"use strict";${moduleUrl}` },
});

const bundles = [
  program("server/cli/main.ts", "dist/cli.js", "#!/usr/bin/env node\n"),
  program("server/cli/program.ts", "dist/commands.js"),
  program("server/cli/start-server.ts", "dist/server.js"),
  ...LATE_LIBRARIES.map((name) => ({ ...node, entryPoints: [name], outfile: `dist/${name}.js` })),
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
