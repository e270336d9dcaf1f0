import fs from "node:fs";
import { onTestFinished, vi } from "vitest";
import { folderWith } from "../folder";
import { type Site, startMirror } from "./mirror";

const PROXY_VARIABLES = ["http_proxy", "https_proxy", "all_proxy", "no_proxy"];

/** For the running test and the programs that it starts: a mirror of `site`, an empty cache folder and no proxy. */
export async function worldWith(site: Site) {
  const mirror = await startMirror(site);
  const [cache, temporary] = [folderWith({}), folderWith({})];
  for (const name of PROXY_VARIABLES.flatMap((each) => [each, each.toUpperCase()])) vi.stubEnv(name, "");
  vi.stubEnv("REGLENS_MIRROR", mirror.url);
  vi.stubEnv("XDG_CACHE_HOME", cache);
  for (const name of ["TMPDIR", "TEMP"]) vi.stubEnv(name, temporary);
  onTestFinished(() => {
    mirror.close();
    vi.unstubAllEnvs();
  });
  const filesIn = (folder: string) =>
    fs.existsSync(folder)
      ? fs
          .readdirSync(folder, { recursive: true, withFileTypes: true })
          .flatMap((entry) => (entry.isFile() ? entry.name : []))
          .sort()
      : [];
  const folder = `${cache}/reglens/descriptions`;
  return { ...mirror, folder, keptFiles: () => filesIn(folder), leftovers: () => filesIn(temporary) };
}
