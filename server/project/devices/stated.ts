import path from "node:path";
import { type Build, macroName } from "../builds/build";
import { buildFilesBelow } from "../builds/find";
import type { Statement } from "../context";
import type { Files } from "../files";
import { ancestors, isInside } from "../paths";
import type { Part } from "./part";
import { bestFit, isKnownPart, looksLikePart, partName, partsInName } from "./part-names";

/** The part that the user has named, and where. */
export function statedDevice(statements: readonly Statement[]): Part | undefined {
  const { device, origin = "" } = statements.find((each) => partName(each.device ?? "")) ?? {};
  return device === undefined ? undefined : { name: partName(device), origin };
}

export const partsOfBuild = ({ parts, defines }: Build): string[] =>
  [...parts, ...defines.map(macroName)].map(partName).filter(looksLikePart);

/** The parts that a source's folders are named after, where they lie beside the ports for other parts. */
export function portsAround(files: Files, top: string, source: string): string[] {
  const known = (name: string): string[] => partsInName(name).filter(isKnownPart);
  return ancestors(path.dirname(source), top)
    .slice(0, -1)
    .flatMap((folder) => {
      const own = known(path.basename(folder));
      const beside = own.length > 0 ? files.entries(path.dirname(folder)).filter(({ kind }) => kind === "folder") : [];
      return beside.flatMap(({ name }) => known(name)).some((part) => bestFit(own, [part]) === 0) ? own : [];
    });
}

/** One answer serves a repository for many chips, so it leaves alone the ports and the projects for the others. */
export function isForOtherPart(files: Files, top: string, source: string, part: string, own?: Build): boolean {
  const differ = (parts: readonly string[]): boolean => parts.length > 0 && bestFit([part], parts) === 0;
  if (differ(portsAround(files, top, source))) return true;
  if (!own || own.home === top || !differ(partsOfBuild(own).filter(isKnownPart))) return false;
  return buildFilesBelow(files, top).some((file) => !isInside(own.home, file));
}
