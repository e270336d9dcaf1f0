import path from "node:path";
import { bestFit, isOtherPart, partName, partsInName } from "../devices/part-names";
import { PORT_NAMES } from "../devices/vendors";
import { isInside, sharedDepth } from "../paths";

/** Folders whose headers stand in for the real ones, and are meant only for the code beside them. */
const STAND_INS = /^(host|tests?|unit_?tests?|mocks?|stubs?|fakes?|sim|docs?|documentation)$/i;

/**
 * Of files with one name: none that is another part's, then the nearest to any of the origins, then the one that is
 * meant for the part, then the shallowest. After it come those that only their depth or their order set behind it.
 */
export function likeliest(
  namesakes: readonly string[],
  parts: readonly string[],
  origins: readonly string[],
): readonly string[] {
  if (namesakes.length < 2) return namesakes;
  const ranked = namesakes.map((file) => {
    const folders = path.dirname(file).split(path.sep);
    const nearness = Math.max(...origins.map((origin) => sharedDepth(path.dirname(origin), file)));
    const own = folders.slice(nearness);
    const named = own.flatMap(partsInName);
    const isUnlikely = own.some((folder) => STAND_INS.test(folder)) || isOtherPart(named, parts);
    const fit = bestFit(parts, named) || Number(own.some((folder) => isPortFor(folder, parts)));
    return { file, isUnlikely, nearness, fit, depth: folders.length };
  });
  type Ranked = (typeof ranked)[number];
  const compare = (a: Ranked, b: Ranked): number =>
    Number(a.isUnlikely) - Number(b.isUnlikely) || b.nearness - a.nearness || b.fit - a.fit;
  const [first] = ranked.sort((a, b) => compare(a, b) || a.depth - b.depth) as [Ranked];
  // One further down, as `hardware/uart.h` is below `uart.h`, is included with its folder.
  const isRival = (each: Ranked): boolean =>
    compare(each, first) === 0 && !isInside(path.dirname(first.file), each.file);
  return [first, ...ranked.filter(isRival)].map(({ file }) => file);
}

/** Whether a folder is named after the whole family or the architecture of one of the parts. */
function isPortFor(folder: string, parts: readonly string[]): boolean {
  const name = partName(folder);
  return parts.some((part) => (name.length > 2 && part.startsWith(name)) || PORT_NAMES.get(name)?.test(part));
}
