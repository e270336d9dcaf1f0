// npm run survey -- lines|resolved|slips|completion PATH… [flags]. See docs/accuracy.md.
import { spawnSync } from "node:child_process";
import path from "node:path";
import esbuild from "esbuild";

const [name, ...flags] = process.argv.slice(2);
const outfile = path.join(import.meta.dirname, `../../.cache/survey-${name}.mjs`);
const entryPoints = [path.join(import.meta.dirname, `${name}.ts`)];
await esbuild.build({ entryPoints, outfile, bundle: true, platform: "node", format: "esm", packages: "external" });
const cwd = process.env.INIT_CWD ?? process.cwd();
process.exitCode = spawnSync(process.execPath, [outfile, ...flags], { cwd, stdio: "inherit" }).status ?? 1;
