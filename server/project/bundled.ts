import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";

/** The files that ship with RegLens. */

const HERE = path.dirname(fileURLToPath(import.meta.url));

/** The `.wasm` files lie beside the bundle; when the source is run as it is, they are in their packages. */
export function readWasm(file: string): Uint8Array<ArrayBuffer> {
  const bundled = path.join(HERE, file);
  if (fs.existsSync(bundled)) return fs.readFileSync(bundled);
  return fs.readFileSync(createRequire(import.meta.url).resolve(`${path.basename(file, ".wasm")}/${file}`));
}

/** The rules' page comes with the product, so a diagnostic's link works offline and fits the version. */
export function ruleReference(): string {
  return path.join(HERE, "..", "docs", "rules.md");
}
