import path from "node:path";
import { packDevices, type PackDevice } from "../../devices/packs";
import { Files } from "../../files";
import { portableRelative } from "../../paths";
import { descendants, parseXml } from "../../xml";
import { covers, matching } from "../matching";
import type { Network } from "../network/network";
import { isAvr } from "./microchip";
import { likelyPacks } from "./pack-names";
import type { DescriptionSource } from "./source";

const INDEX = "https://www.keil.com/pack/index.pidx";
const MOST_PACKS_ASKED = { current: 6, deprecated: 2 };
/** A pack's paths count from its root, for which this stands. */
const ROOT = path.resolve("/pack");

interface Pack {
  readonly name: string;
  /** Of its `.pdsc` and its `.pack`, up to the ending. */
  readonly stem: string;
  readonly version: string;
  readonly isDeprecated: boolean;
}

export const cmsisPacks: DescriptionSource = {
  name: "the CMSIS pack index",
  licence: "the pack's own licence",
  size: "1 to 300 MB, of which only the SVD is kept",
  mayHave: (part) => !isAvr(part) && !/^(ESP(32|8266)|MSP430|PIC(1\d|24|32M)|DSPIC|STM8|CH32V|CH5\d\d)/.test(part),
  serves: covers,
  byHand: () => "find the part's pack at https://www.keil.arm.com/devices, unpack it as a zip and name the file in it",

  async get(part, network) {
    const packs = await packsOf(network);
    // Some older parts are only in packs that their makers have given up.
    const [current, deprecated] = [
      packs.filter((pack) => !pack.isDeprecated),
      packs.filter((pack) => pack.isDeprecated),
    ];
    const asked = [
      ...likelyPacks(part, current, MOST_PACKS_ASKED.current),
      ...likelyPacks(part, deprecated, MOST_PACKS_ASKED.deprecated),
    ];
    for (const pack of asked) {
      const devices = await devicesOf(pack, network);
      const device = matching(
        part,
        devices,
        ({ name }) => name,
        ({ svd = "" }) => svd,
      );
      if (!device?.svd) continue;
      const wanted = portableRelative(ROOT, device.svd);
      const address = `${pack.stem}.${pack.version}.pack`;
      // Some packs lie in one folder inside their archive.
      const entry = await network.entry(address, (name) =>
        `/${name}`.toLowerCase().endsWith(`/${wanted.toLowerCase()}`),
      );
      if (!entry) throw network.failure(address, `the pack is missing, or has no ${wanted}`);
      return { part: device.name, address, file: `${path.posix.parse(wanted).name}.svd`, content: entry.content };
    }
    return undefined;
  },
};

async function packsOf(network: Network): Promise<Pack[]> {
  const text = await network.text(INDEX);
  const entries = descendants(parseXml(text ?? ""), "pdsc");
  if (text !== undefined && entries.length === 0) throw network.failure(INDEX, "it is not an index of packs");
  return entries.flatMap(({ attributes: { url, vendor, name, version, deprecated } }) => {
    if (!url || !vendor || !name || !version) return [];
    const stem = `${url.replace(/\/?$/, "/")}${vendor}.${name}`;
    // A file's name leaves the version's build metadata out.
    return { name, stem, version: version.replace(/\+.*/, ""), isDeprecated: deprecated !== undefined };
  });
}

async function devicesOf({ stem }: Pack, network: Network): Promise<PackDevice[]> {
  const files = new Files();
  const pdsc = path.join(ROOT, "pack.pdsc");
  files.setDocument(pdsc, (await network.text(`${stem}.pdsc`)) ?? "");
  return packDevices(files, pdsc).filter(({ svd }) => svd);
}
