// npm run survey -- descriptions FOLDER [--every N]. FOLDER holds clones of the sources; see docs/devices.md.
import fs from "node:fs";
import http from "node:http";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { getDescription } from "../../server/project/descriptions/get";
import { sourcesFor } from "../../server/project/descriptions/sources/table";
import { partName } from "../../server/project/devices/part-names";
import { readDevice } from "../../svd/read";
import { listening } from "../project/descriptions/mirror";
import { compareWithAvrLibc } from "./descriptions-avr-libc";

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { every: { type: "string", default: "1" }, only: { type: "string" } },
});
const clones = path.resolve(positionals[0] ?? ".");

function filesIn(folder: string, ending: string) {
  const all = fs.existsSync(folder) ? fs.readdirSync(folder, { recursive: true }).map(String) : [];
  return all.filter((file) => file.endsWith(ending)).sort();
}

/** The clones' files and, as GitHub gives them, their lists. */
const mirror = await listening(
  http.createServer(({ url = "" }, response) => {
    const [, listed] = /^\/api\.github\.com\/repos\/[^/]+\/([^/]+)\/git/.exec(url) ?? [];
    if (listed) {
      const tree = filesIn(path.join(clones, listed), "").map((file) => ({ path: file.replaceAll(path.sep, "/") }));
      return void response.end(JSON.stringify({ tree }));
    }
    const [, repository = "", file = ""] = /^\/raw\.githubusercontent\.com\/[^/]+\/([^/]+)\/main\/(.*)/.exec(url) ?? [];
    fs.readFile(path.join(clones, repository, decodeURIComponent(file)), (error, content) =>
      response.writeHead(error ? 404 : 200).end(content),
    );
  }),
);
const cache = fs.mkdtempSync(path.join(os.tmpdir(), "reglens-survey-"));
Object.assign(process.env, { REGLENS_MIRROR: mirror.url, XDG_CACHE_HOME: cache, no_proxy: "127.0.0.1" });

/** As a user gets it, by its name; `source` only where the name alone does not lead there first. */
async function load(name: string, source: string) {
  const isFirst = sourcesFor(partName(name))[0]?.name === source;
  const kept = await getDescription(name, isFirst ? {} : { source });
  if (kept.source !== source || partName(kept.part) !== partName(name))
    throw new Error(`got ${kept.part} of ${kept.source}`);
  const textOf = (file: string) => fs.readFileSync(path.resolve(kept.file, "..", file), "utf8");
  const device = readDevice(textOf(kept.file), kept.file, textOf);
  const problems = device.format ? device.problems() : [];
  if (problems[0]) throw new Error(problems[0].message);
  return device;
}

const SOURCES = [
  ["stm32-data", "stm32-data-generated/data/chips", ".json"],
  ["avr-device", "avr-device/vendor", ".atdf"],
  ["cmsis-svd-data", "cmsis-svd-data/data", ".svd"],
] as const;

for (const [source, folder, ending] of SOURCES.filter(([name]) => name === (values.only ?? name))) {
  const files = filesIn(path.join(clones, folder), ending).filter((_, index) => index % Number(values.every) === 0);
  let loaded = 0;
  for (const name of files.map((file) => path.basename(file, ending))) {
    try {
      const device = await load(name, source);
      loaded++;
      if (device.format === "atdf") console.log(`  ${name}: ${compareWithAvrLibc(device)}`);
    } catch (error) {
      console.log(`  ${name} FAILS: ${(error as Error).message}`);
    }
    fs.rmSync(path.join(cache, "reglens"), { recursive: true, force: true });
  }
  console.log(`${source}: ${loaded} of ${files.length} load`);
  if (loaded < files.length) process.exitCode = 1;
}
fs.rmSync(cache, { recursive: true });
mirror.close();
