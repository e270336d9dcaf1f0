import os from "node:os";
import path from "node:path";
import { expect, test } from "vitest";
import { cacheFolder } from "../../server/project/cache-folder";

const ELSEWHERE = path.resolve("/elsewhere");
const inHome = (folder: string) => path.join(os.homedir(), folder);

test.each([
  ["linux", {}, inHome(".cache")],
  ["linux", { XDG_CACHE_HOME: "" }, inHome(".cache")],
  ["linux", { XDG_CACHE_HOME: "relative" }, inHome(".cache")],
  ["linux", { XDG_CACHE_HOME: ELSEWHERE }, ELSEWHERE],
  ["darwin", {}, inHome("Library/Caches")],
  ["darwin", { XDG_CACHE_HOME: ELSEWHERE }, ELSEWHERE],
  ["win32", {}, inHome("AppData/Local")],
  ["win32", { LOCALAPPDATA: ELSEWHERE }, ELSEWHERE],
] as const)("on %s with %j", (platform, environment, parent) => {
  expect(cacheFolder(environment, platform)).toBe(path.join(parent, "reglens"));
});
