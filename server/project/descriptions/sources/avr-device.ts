import { filesOf, rawAddress } from "./github";
import { isAvr } from "./microchip";
import type { DescriptionSource } from "./source";

const REPOSITORY = "Rahix/avr-device";

/** Copies of Microchip's files for some seventy common parts. */
export const avrDevice: DescriptionSource = {
  name: "avr-device",
  licence: "Apache-2.0",
  size: "about 0.1 MB",
  mayHave: isAvr,
  byHand: () => `find the part's file in the folder vendor of https://github.com/${REPOSITORY} and name it`,

  async parts(network) {
    const files = await filesOf(REPOSITORY, network);
    return files.flatMap((file) => /^vendor\/(\w+)\.atdf$/.exec(file)?.[1] ?? []);
  },

  async get(part, network) {
    const file = `${part.toLowerCase()}.atdf`;
    const address = rawAddress(REPOSITORY, `vendor/${file}`);
    const content = await network.bytes(address);
    return content && { part, address, file, content };
  },
};
