import path from "node:path";
import picomatch from "picomatch";
import type { Files } from "./files";

/** The existing paths that an absolute pattern matches, with versions in rising order. `*` stays within one name. */
export function expandPattern(files: Files, pattern: string, only?: "folder"): string[] {
  if (!pattern.includes("*")) {
    const isThere = files.exists(pattern) || files.entries(pattern).length > 0;
    return isThere ? [pattern] : [];
  }
  const [parent, name] = [path.dirname(pattern), path.basename(pattern)];
  const matches = name.includes("*") ? picomatch(name, { nocase: true }) : (other: string) => other === name;
  return (parent.includes("*") ? expandPattern(files, parent, "folder") : [parent]).flatMap((folder) =>
    files
      .entries(folder)
      .filter((entry) => matches(entry.name) && entry.kind === (only ?? entry.kind))
      .map((entry) => path.join(folder, entry.name))
      .sort(byVersion),
  );
}

function byVersion(a: string, b: string): number {
  const padded = (text: string): string => text.replace(/\d+/g, (digits) => digits.padStart(8, "0"));
  return padded(a) < padded(b) ? -1 : 1;
}
