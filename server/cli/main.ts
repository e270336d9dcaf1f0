import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { requireCached } from "./code-cache";
import { tuneForServing } from "./engine";
import type * as program from "./program";

const BUNDLE = path.join(path.dirname(fileURLToPath(import.meta.url)), "program.js");

// A bundle of its own, since the engine's flags and its cache must be in hand before the program is compiled.
const isServer = process.argv[2] === "lsp";
if (isServer) tuneForServing();
const load = isServer ? requireCached : createRequire(import.meta.url);
(load(BUNDLE) as typeof program).run();
