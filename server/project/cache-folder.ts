import os from "node:os";
import path from "node:path";

/** Where RegLens keeps what it can make or get again. The folder may not exist yet, and may not be writable. */
export function cacheFolder(environment = process.env, platform = process.platform): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = environment;
  // The XDG specification has an empty or relative path ignored.
  if (XDG_CACHE_HOME && path.isAbsolute(XDG_CACHE_HOME)) return path.join(XDG_CACHE_HOME, "reglens");
  if (platform === "win32") return path.join(LOCALAPPDATA || path.join(os.homedir(), "AppData", "Local"), "reglens");
  return path.join(os.homedir(), platform === "darwin" ? "Library/Caches" : ".cache", "reglens");
}
