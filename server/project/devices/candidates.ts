import path from "node:path";
import { findRoot } from "../../../svd/xml/markup";
import type { Files } from "../files";
import { expandPattern } from "../glob";
import { installed } from "../toolchains/installed";
import { below, microchipPacks, toolSvds } from "../toolchains/places";
import { searchable } from "../walk";
import { installedPacks, packDevices } from "./packs";
import { looksLikePart, partName } from "./part-names";
import { GENERIC_PART } from "./vendors";

/** An SVD file that might be the project's. */
export interface Candidate {
  readonly file: string;
  /** The part numbers that it goes by. */
  readonly names: readonly string[];
  /** `workspace`, a tool's or a pack's name, or the file that names it. */
  readonly origin: string;
  /** The place that counts when the nearest is wanted. */
  readonly near: string;
}

/** Past this many files they are a catalogue, whose files are named after their parts, and none is opened. */
const MOST_OPENED = 64;

export function candidate(file: string, origin: string, deviceName?: string): Candidate {
  const names = [path.basename(file), deviceName ?? ""].map(partName).filter(Boolean);
  return { file, names, origin, near: path.dirname(file) };
}

/** The `<name>` of the device, from the start of the file alone. */
export function deviceNameIn(files: Files, file: string): string | undefined {
  // An ATDF file is named after its device, and its first `name` is something else's.
  if (/\.atdf$/i.test(file)) return undefined;
  return /<name>\s*(?:<!\[CDATA\[)?\s*([^<\]\s]+)/.exec(files.start(file).replace(/<!--[^]*?(-->|$)/g, ""))?.[1];
}

export function workspaceSvds(files: Files, root: string): readonly Candidate[] {
  return files.memos.get(`svds ${root}`, () => {
    const editors = expandPattern(files, path.join(root, ".vscode", "*.svd"));
    const found = [...searchable(files, root), ...editors].filter(
      (file) => /\.(svd|atdf)$/i.test(file) || isSvdInXml(files, file),
    );
    return found.map((file) =>
      candidate(file, "workspace", found.length > MOST_OPENED ? undefined : deviceNameIn(files, file)),
    );
  });
}

export function isSample({ names }: Candidate): boolean {
  return names.every((name) => GENERIC_PART.test(name));
}

export function toolCandidates(files: Files): readonly Candidate[] {
  return files.memos.get("tool svds", () =>
    toolSvds().flatMap(([tool, patterns]) =>
      patterns
        .flatMap((pattern) => expandPattern(files, path.resolve(pattern)).reverse())
        .map((file) => candidate(file, tool)),
    ),
  );
}

/** The ATDF files in Microchip's packs that have one of these parts in their name. */
export function atdfCandidates(files: Files, parts: readonly string[], versions: readonly string[]): Candidate[] {
  const patterns = parts.flatMap((part) => below(microchipPacks(), `*/*/atdf/*${part}.atdf`));
  return installed(files, patterns, versions).map((file) =>
    candidate(file, path.basename(path.resolve(file, "../../.."))),
  );
}

/** The SVDs that lie beside an SDK's headers. */
export function folderCandidates(files: Files, folders: readonly string[]): Candidate[] {
  return folders
    .flatMap((folder) => expandPattern(files, path.join(folder, "*.svd")))
    .map((file) => candidate(file, "beside the headers"));
}

export function packCandidate(svd: string, pdsc: string, deviceName?: string): Candidate {
  return candidate(svd, path.basename(pdsc, ".pdsc"), deviceName);
}

export function packCandidates(files: Files): Candidate[] {
  return installedPacks(files).flatMap((pdsc) => {
    const svds = new Set(packDevices(files, pdsc).flatMap(({ svd }) => (svd && files.locate(svd)) ?? []));
    return [...svds].map((svd) => packCandidate(svd, pdsc));
  });
}

/** Workspaces hold much other XML, so a file is opened only if its name or its folder's suggests a device. */
function isSvdInXml(files: Files, file: string): boolean {
  if (!/\.xml$/i.test(file)) return false;
  const isLikely =
    looksLikePart(partName(path.basename(file))) || /svd|device|chip/i.test(file.split(path.sep).slice(-2).join());
  if (!isLikely) return false;
  const start = files.start(file);
  return (
    findRoot(start)?.tag === "device" && /<(peripherals|addressUnitBits|cpu)\b|schemaVersion|CMSIS-SVD/.test(start)
  );
}
