import path from "node:path";
import type { ListedPart } from "../../../protocol/descriptions";
import { partName } from "../devices/part-names";
import { Files } from "../files";
import { asObject, asStrings, parseJson } from "../json";
import { writeAtomically } from "../write";
import { descriptionsFolder, usableKept } from "./kept";
import { DownloadError, Network, type NetworkOptions } from "./network/network";
import { offerFor } from "./offer";
import { SOURCES } from "./sources/table";

/** The names of the parts that the sources have, for a user who is not sure of theirs. */

const VERSION = 1;

const listsFile = (): string => path.join(descriptionsFolder(), "parts.json");

function keptLists(files: Files): Readonly<Record<string, unknown>> {
  const { version, sources } = asObject(parseJson(files.text(listsFile()) || "{}"));
  return version === VERSION ? asObject(sources) : {};
}

/** Those that are kept, then those of the lists that are. Each part is listed once. Nothing is requested. */
export function knownParts(): ListedPart[] {
  const files = new Files();
  const lists = keptLists(files);
  const kept = usableKept(files).map(({ part, source, licence }) => ({
    offer: { part, source, licence, size: "kept", otherwise: [] },
    isKept: true,
  }));
  const listed = SOURCES.flatMap((source) =>
    asStrings(lists[source.name]).flatMap((part) => offerFor(part, [source]) ?? []),
  );
  const seen = new Set<string>();
  return [...kept, ...listed.map((offer) => ({ offer, isKept: false }))].filter(
    ({ offer: { part } }) => !seen.has(partName(part)) && seen.add(partName(part)),
  );
}

/** Downloads and keeps the lists. Gives the failures of those that could not be had, unless that is all of them. */
export function getLists(options: NetworkOptions = {}): Promise<string[]> {
  return Network.during(options, async (network) => {
    const lists: Record<string, readonly string[]> = {};
    const failures: string[] = [];
    for (const source of SOURCES.filter(({ parts }) => parts)) {
      try {
        const parts = (await source.parts?.(network)) ?? [];
        if (parts.length > 0) lists[source.name] = parts;
        else failures.push(network.failure(`the list of ${source.name}`, "it is missing or empty").message);
      } catch (error) {
        if (!(error instanceof DownloadError)) throw error;
        failures.push(error.message);
      }
    }
    if (Object.keys(lists).length === 0) throw new DownloadError(`${failures[0]}. A part can still be named in full.`);
    const sources = { ...keptLists(new Files()), ...lists };
    writeAtomically(listsFile(), JSON.stringify({ version: VERSION, sources }));
    return failures;
  });
}
