import path from "node:path";
import { realPath } from "../disk";
import type { Files } from "../files";
import { asArray, asObject, asStrings, parseJson } from "../json";
import { ancestors, isInside, nearest, resolveWritten } from "../paths";
import { type Build, build } from "./build";
import { readArguments, splitWords, within } from "./command-line";

type Entry = Readonly<Record<string, unknown>>;

interface Database {
  /** By the lower-case path of the source. */
  readonly entries: ReadonlyMap<string, Entry>;
  readonly resolve: (entry: Entry, written: string) => string;
}

/** How many entries are tried when looking for the place that the project was moved from. */
const RELOCATION_SAMPLES = 20;

/** The source's own command, or else that of the nearest source which has one. */
export function readCompileCommands(files: Files, file: string, source: string): Build[] {
  const database = (): Database => files.memos.get(`database ${file}`, () => readDatabase(files, file));
  const { entries, resolve } = database();
  const entry =
    entries.get(source.toLowerCase()) ??
    files.memos.get(`nearest command ${file} ${path.dirname(source)}`, () =>
      entries.get(nearest(path.dirname(source).toLowerCase(), [...database().entries.keys()]) ?? ""),
    );
  if (!entry) return [];

  const words = Array.isArray(entry.arguments)
    ? asStrings(entry.arguments)
    : splitWords(asStrings(entry.command).join(" "));
  const expanded = words.flatMap((word) =>
    word.startsWith("@") ? splitWords(files.tryRead(resolve(entry, word.slice(1)))?.text ?? "") : [word],
  );
  const listed = resolve(entry, String(entry.file));
  const home = ancestors(path.dirname(file)).find((folder) => listed.startsWith(folder + path.sep));
  const flags = readArguments(expanded, (written) => resolve(entry, written));
  return [build(file, home ?? path.dirname(file), { ...flags, sources: [listed] })];
}

export function readCompileFlags(files: Files, file: string): Build[] {
  const lines = files
    .text(file)
    .split(/[\r\n]+/)
    .map((line) => line.trim());
  // One argument a line is the format, but people also write `-I folder`.
  const words = lines.flatMap((line) => /^(-\w+)\s+(.*)/.exec(line)?.slice(1) ?? [line]).filter(Boolean);
  return [build(file, path.dirname(file), readArguments(words, within(path.dirname(file))))];
}

function readDatabase(files: Files, file: string): Database {
  const all = asArray(parseJson(files.text(file)))
    .map(asObject)
    .filter((entry) => typeof entry.file === "string");
  const folder = path.dirname(file);
  let move: Move | undefined;
  for (const entry of all.slice(0, RELOCATION_SAMPLES)) {
    move ??= findMove(files, folder, asWritten(entry, String(entry.file)));
  }
  const resolve = (entry: Entry, written: string): string => {
    const original = asWritten(entry, written);
    return resolveWritten(folder, move ? moved(original, move) : original);
  };
  const keyed = all.map((entry) => [resolve(entry, String(entry.file)).toLowerCase(), entry] as const);
  return { entries: new Map(keyed.reverse()), resolve };
}

/** The path on the machine that wrote the database, which may have run another system. */
function asWritten(entry: Entry, written: string): string {
  const folder = /^([A-Za-z]:)?[\\/]/.test(written) ? "" : (asStrings(entry.directory)[0] ?? "");
  return path.posix.join(folder.replaceAll("\\", "/"), written.replaceAll("\\", "/"));
}

interface Move {
  readonly from: string;
  readonly to: string;
}

function moved(file: string, { from, to }: Move): string {
  return `${file}/`.toLowerCase().startsWith(`${from}/`.toLowerCase()) ? to + file.slice(from.length) : file;
}

/** A database that was committed, copied or written in a container names the project by a path that it no longer has. */
function findMove(files: Files, folder: string, written: string): Move | undefined {
  if (!/^([A-Za-z]:)?\//.test(written)) return undefined;
  const names = written.split("/");
  const homes = ancestors(folder).slice(0, 4);
  if (files.exists(written)) {
    // The project is where it was, but may have been opened through a link.
    const to = homes.find((home) => isInside(realPath(home), written)) ?? folder;
    return { from: realPath(to).replaceAll(path.sep, "/"), to };
  }
  for (let kept = 1; kept < names.length; kept++) {
    const to = homes.find((home) => files.exists(path.join(home, ...names.slice(kept))));
    if (to !== undefined) return { from: names.slice(0, kept).join("/"), to };
  }
  return undefined;
}
