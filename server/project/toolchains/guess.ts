import path from "node:path";
import type { Context } from "../context";
import { best } from "../devices/ranking";
import type { Files } from "../files";
import { capitalNames } from "../includes/names";
import { survey } from "../includes/survey";
import { isSource } from "../paths";
import { equip } from "./equip";
import type { Toolchain } from "./table";

const MOST_SOURCES = 40;
const MOST_TRIED = 12;

/**
 * Of the parts that the project hints at, and then the toolchain's usual ones, the first whose headers have the most
 * of the names that the code in a folder uses. None if there is no hint and no such header.
 */
export function guessPart(
  files: Files,
  context: Context,
  folder: string,
  { parts, usual }: Toolchain,
  hints: readonly string[],
): string | undefined {
  if (!usual) return undefined;
  const sources = files.entries(folder).filter(({ name }) => isSource(name));
  const used = new Set(
    sources.slice(0, MOST_SOURCES).flatMap(({ name }) => {
      const source = files.tryRead(path.join(folder, name));
      return source ? [...capitalNames(source)] : [];
    }),
  );
  const hinted = hints.filter((part) => parts.test(part));
  const candidates = [...new Set([...hinted, ...usual.parts])].slice(0, MOST_TRIED);
  const known = (part: string): number => {
    const names = namesOfPart(files, context, usual.header, part);
    return [...used].filter((name) => names.has(name)).length;
  };
  // A few names in common with another part are chance, and weigh less than the project's own word.
  const [likeliest] = best(candidates, (part) => known(part) * (hinted.includes(part) ? 1.3 : 1));
  return likeliest ?? hinted[0] ?? usual.parts.find((part) => namesOfPart(files, context, usual.header, part).size > 0);
}

function namesOfPart(files: Files, context: Context, header: string, part: string): ReadonlySet<string> {
  return files.memos.get(`names of ${part}`, () => {
    const { folders, defines } = equip(files, context, part, []);
    const search = { folders: [], roots: [], toolchain: folders, parts: [part], preferred: [] };
    const flags = { search, defines: defines.map(({ define }) => define), machine: [], forcedIncludes: [] };
    const { headers } = survey(files, { path: path.resolve("/probe.c"), text: `#include <${header}>` }, flags);
    // The first picks the device's header, and so has the names of all devices.
    const sources = headers.slice(1).flatMap((file) => files.tryRead(file) ?? []);
    return new Set(sources.flatMap((source) => [...capitalNames(source)]));
  });
}
