// npm run survey -- NAME [arguments]. See docs/accuracy.md.
import { spawnSync } from "node:child_process";
import path from "node:path";
import esbuild from "esbuild";

const SURVEYS = "completion descriptions fixes lines meanings program resolved slips tutorials";

const [name, ...flags] = process.argv.slice(2);
if (!SURVEYS.split(" ").includes(name)) {
  console.error(`Usage: npm run survey -- NAME [arguments]\nNAME is one of: ${SURVEYS}`);
  process.exit(2);
}
const outfile = path.join(import.meta.dirname, `../../.cache/survey-${name}.mjs`);
const entryPoints = [path.join(import.meta.dirname, `${name}.ts`)];
await esbuild.build({ entryPoints, outfile, bundle: true, platform: "node", format: "esm", packages: "external" });
const cwd = process.env.INIT_CWD ?? process.cwd();
process.exitCode = spawnSync(process.execPath, [outfile, ...flags], { cwd, stdio: "inherit" }).status ?? 1;
