import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import esbuild from "esbuild";
import { svdText, VENDOR_SIZE } from "../generate.mjs";
import { alternating, timed } from "../samples.mjs";
import { CLI } from "../servers.mjs";

const here = (file) => fileURLToPath(new URL(file, import.meta.url));

function firstRegister(reader, file) {
  const { name, milliseconds } = JSON.parse(
    execFileSync(process.execPath, [here("../first-register.mjs"), reader, file]),
  );
  if (!name) throw new Error(`${reader} found no register in ${file}`);
  return milliseconds;
}

export const svd = {
  title: "SVD to its first register",
  unit: "ms",
  beside: "xml2js",
  atMost: 0.2,
  async run({ project, runs, scratch }) {
    const outfile = path.join(scratch, "read-svd.cjs");
    await esbuild.build({ entryPoints: [here("../../../svd/read.ts")], bundle: true, platform: "node", outfile });
    return alternating(
      runs,
      () => firstRegister(outfile, project.loadedSvd),
      () => firstRegister("xml2js", project.loadedSvd),
    );
  },
};

export const svdScaling = {
  title: "`reglens svd` of ten times the SVD",
  unit: "ms",
  beside: "one time",
  atMost: 12,
  run({ runs, scratch }) {
    const listing = (factor) => {
      const file = path.join(scratch, `times-${factor}.svd`);
      fs.writeFileSync(file, svdText(VENDOR_SIZE.blocks * factor));
      return () => timed(() => execFileSync(process.execPath, [CLI, "svd", file], { stdio: "ignore" }));
    };
    return alternating(runs, listing(10), listing(1));
  },
};
