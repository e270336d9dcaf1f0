import path from "node:path";
import { best, unique } from "../../../base/lists";
import { foldSpace } from "../../../svd/text";
import { cacheFolder } from "../cache-folder";
import { partName } from "../devices/part-names";
import { Files } from "../files";
import { asObject, asStrings, parseJson } from "../json";
import { isInside } from "../paths";
import { writeAtomically } from "../write";
import type { Description, DescriptionSource } from "./sources/source";
import { stm32Data } from "./sources/stm32-data";
import { SOURCES } from "./sources/table";

/** The descriptions in the user's cache folder. docs/devices.md gives the format. */

const VERSION = 1;
const RECORD = "kept.json";

export interface Kept {
  /** As its source spells it. */
  readonly part: string;
  /** The names that it was asked for by, in the form of `partName`. */
  readonly askedAs: readonly string[];
  readonly source: string;
  readonly licence: string;
  readonly address: string;
  /** The day of the download. */
  readonly date: string;
  /** The file to open as an SVD is opened. */
  readonly file: string;
  /** It has facts that an SVD lacks, so it is of use beside one. */
  readonly addsToSvd: boolean;
}

export interface Unusable {
  readonly folder: string;
  readonly reason: string;
}

export const descriptionsFolder = (): string => path.join(cacheFolder(), "descriptions");

export function allKept(files: Files): readonly (Kept | Unusable)[] {
  const root = descriptionsFolder();
  return files.memos.get(`kept ${root}`, () =>
    files
      .entries(root)
      .map(({ name }) => path.join(root, name))
      // The record is written last, so a folder without one is still being filled.
      .filter((folder) => files.exists(path.join(folder, RECORD)))
      .map((folder) => readRecord(files, folder)),
  );
}

export function usableKept(files: Files): Kept[] {
  return allKept(files).filter((each) => "part" in each);
}

/** The one that was got for this very name, or else one that serves it. */
export function keptFor(files: Files, written: string): Kept | undefined {
  const part = partName(written);
  const closeness = (kept: Kept): number => {
    const name = partName(kept.part);
    if (name === part) return 3;
    if (kept.askedAs.includes(part)) return 2;
    return Number(SOURCES.find((source) => source.name === kept.source)?.serves?.(name, part) ?? false);
  };
  return best(usableKept(files).filter(closeness), (kept) => closeness(kept) * 2 + Number(kept.addsToSvd))[0];
}

/** Each file appears whole, and the record after all others, so two programs may keep one part at the same time. */
export function keep(description: Description, source: DescriptionSource, asked: string): Kept {
  const { part, address, content, beside = [] } = description;
  const folder = path.join(descriptionsFolder(), partName(part) || asked);
  const file = description.file.replace(/[^\w./-]|\.\./g, "_");
  const main = path.join(folder, file);
  const earlier = readRecord(new Files(), folder);
  const askedAs = unique([...("part" in earlier ? earlier.askedAs : []), asked]);
  const date = new Date().toISOString().slice(0, "YYYY-MM-DD".length);
  const record = { part, askedAs, source: source.name, licence: source.licence, address, date, file };

  for (const [relative, bytes] of beside) writeAtomically(path.resolve(path.dirname(main), relative), bytes);
  writeAtomically(main, content);
  writeAtomically(path.join(folder, RECORD), `${JSON.stringify({ version: VERSION, ...record }, undefined, 2)}\n`);
  return { ...record, file: main, addsToSvd: source === stm32Data };
}

function readRecord(files: Files, folder: string): Kept | Unusable {
  const record = asObject(parseJson(files.text(path.join(folder, RECORD))));
  const text = (key: string): string => foldSpace(asStrings(record[key]).join());
  if (typeof record.version === "number" && record.version !== VERSION)
    return { folder, reason: `its format has version ${record.version}, and this RegLens reads version ${VERSION}` };
  const file = path.resolve(folder, text("file"));
  if (record.version !== VERSION || !text("part") || !isInside(folder, file))
    return { folder, reason: `its ${RECORD} is damaged` };
  if (!files.exists(file)) return { folder, reason: `${text("file")} is missing` };
  return {
    part: text("part"),
    askedAs: asStrings(record.askedAs),
    source: text("source"),
    licence: text("licence"),
    address: text("address"),
    date: text("date"),
    file,
    addsToSvd: record.source === stm32Data.name,
  };
}
