import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

const SHELLS = ["lsp", "cli", "client"];
/** These stand side by side, so none imports another. */
const PRODUCTS = ["features", "rules", "generate"];
const ABOVE_PRODUCTS = ["project", "service", ...SHELLS];
/** What the products share. */
const SHARED = ["wording", "meanings", "program"];
const ABOVE_REGISTERS = [...SHARED, ...PRODUCTS, ...ABOVE_PRODUCTS];
const EDITOR = { regex: "^vscode($|-language)", message: "Only the shells know the editor and the protocol." };
const DISK = { regex: "^(node:)?(fs|child_process)", message: "Only project/ and the shells touch the file system." };

/** Imports point one way; docs/architecture.md has the picture. */
function layer(folder, banned, ...others) {
  const upwards = { regex: `^(\\.\\./)+(${banned.join("|")})(/|$)`, message: `${folder} may not import this layer.` };
  return { files: [`${folder}/**`], rules: { "no-restricted-imports": ["error", { patterns: [upwards, ...others] }] } };
}

export default defineConfig(
  { ignores: ["dist", ".cache", ".vscode-test"] },
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: globals.node } },
  {
    files: ["{base,client,protocol,server,svd}/**/*.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      eqeqeq: "error",
    },
  },
  { files: ["test/**"], rules: { "@typescript-eslint/no-non-null-assertion": "off" } },
  layer("base", ["svd", "server", "client", "protocol"], EDITOR, DISK),
  layer("svd", ["server", "client", "protocol"], EDITOR, DISK),
  layer("protocol", ["server", "client"], DISK),
  layer("server/c", ["svd", "registers", ...ABOVE_REGISTERS], EDITOR, DISK),
  layer("server/registers", ABOVE_REGISTERS, EDITOR, DISK),
  layer("server/registers/headers", ["join", "resolve", "access", ...ABOVE_REGISTERS], EDITOR, DISK),
  layer("server/registers/join", ["resolve", "access", ...ABOVE_REGISTERS], EDITOR, DISK),
  layer("server/registers/resolve", ["access", ...ABOVE_REGISTERS], EDITOR, DISK),
  SHARED.map((name) => layer(`server/${name}`, [...PRODUCTS, ...ABOVE_PRODUCTS], EDITOR, DISK)),
  PRODUCTS.map((name) =>
    layer(`server/${name}`, [...PRODUCTS.filter((other) => other !== name), ...ABOVE_PRODUCTS], EDITOR, DISK),
  ),
  layer("server/project", ["features", "generate", "service", ...SHELLS], EDITOR),
  layer("client", ["server"]),
);
