import path from "node:path";
import { unique } from "../../../../base/lists";
import { partName } from "../../devices/part-names";
import { AVR } from "../../devices/vendors";
import { descendants, parseXml } from "../../xml";
import type { Network } from "../network/network";
import { likelyPacks } from "./pack-names";
import type { DescriptionSource } from "./source";

const SITE = "https://packs.download.microchip.com";
const INDEX = `${SITE}/index.idx`;

interface Pack {
  readonly name: string;
  readonly address: string;
  /** Those of all its releases. */
  readonly parts: readonly string[];
}

export const isAvr = (part: string): boolean => AVR.part.test(part);

export const microchip: DescriptionSource = {
  name: "Microchip's packs",
  licence: "Apache-2.0",
  size: "tens of MB, of which only the ATDF is kept",
  mayHave: (part) => isAvr(part) || /^(SAM[A-Z\d]|PIC32C)/.test(part),
  byHand: () => `find the part's pack at ${SITE}, unpack it as a zip and name its atdf/PART.atdf`,

  async get(part, network) {
    const packs = await packsOf(network);
    const listing = packs.filter(({ parts }) => parts.includes(part));
    const unlisted = packs.filter(({ parts }) => parts.length === 0);
    const [pack] = [...likelyPacks(part, listing, 1), ...listing, ...likelyPacks(part, unlisted, 1)];
    if (!pack) return undefined;
    const isWanted = (name: string): boolean => /\.atdf$/i.test(name) && partName(path.posix.basename(name)) === part;
    const entry = await network.entry(pack.address, isWanted);
    if (!entry) return undefined;
    const { name, base } = path.posix.parse(entry.name);
    return { part: name, address: pack.address, file: base, content: entry.content };
  },
};

/** The index lists every release of every pack and runs to tens of megabytes, so only each pack's tag is parsed. */
async function packsOf(network: Network): Promise<Pack[]> {
  const text = await network.text(INDEX);
  const sections = text?.split(/(?=<pdsc\s)/).slice(1) ?? [];
  if (text !== undefined && sections.length === 0) throw network.failure(INDEX, "it is not an index of packs");
  return sections.flatMap((section) => {
    const tag = section.slice(0, section.indexOf(">")).replace(/\/$/, "");
    const { name = "", version = "" } = descendants(parseXml(`<idx>${tag}/></idx>`), "pdsc")[0]?.attributes ?? {};
    const [, stem, own] = /^((?:\w+\.)?([\w-]+_DFP))(?:\.pdsc)?$/.exec(name) ?? [];
    if (!stem || !own || !/^[\w.-]+$/.test(version)) return [];
    const devices = section.matchAll(/<(?:\w+:)?device\s(?:[^<>]*?\s)?name="([^"<]+)"/g);
    const parts = unique(Array.from(devices, ([, device = ""]) => device)).map(partName);
    return { name: own, address: `${SITE}/${stem}.${version}.atpack`, parts };
  });
}
