import path from "node:path";
import { covers, matching } from "../matching";
import type { Network } from "../network/network";
import { filesOf, rawAddress } from "./github";
import type { Description, DescriptionSource } from "./source";

const REPOSITORY = "cmsis-svd/cmsis-svd-data";

/**
 * Where makers' files lie, so that most need no list: GitHub gives a computer only 60 of those an hour. Each that fits
 * is tried in turn. What follows a `=` is in lower case.
 */
const PLACES: readonly (readonly [part: RegExp, file: string])[] = [
  [/^(STM32\w{4}).*/, "STMicro/$1"],
  [/^(STM32\w{4}).*/, "STMicro/$1xx"],
  [/^(STM32\w{4}).*/, "STMicro/$1x"],
  [/^(NRF51).*/, "Nordic/=$1"],
  [/^(NRF52)832.*/, "Nordic/=$1"],
  [/^(NRF5340)(?!.*NET).*/, "Nordic/=$1_application"],
  [/^(NRF\d{4,5}).*/, "Nordic/=$1"],
  [/^(RP2\d{3}).*/, "RaspberryPi/=$1"],
  [/^(ESP32(?:[CHPS]\d+)?)$/, "Espressif/=$1"],
  [/^(ESP8266).*/, "Espressif-Community/=$1"],
  [/^(SAM\w+)/, "Atmel/AT$1"],
  [/^(AT32[A-Z]+\d{3})(A(?=[A-Z]|$))?.*/, "ArteryTek/$1$2xx_v2"],
  [/^(GD32VF103).*/, "GigaDevice/$1"],
  // Where the flash's size tells two Kinetis dies apart, it is in the file's name.
  [/^(?<line>MKL\d\dZ)(32|64)V[A-Z]+4.*/, "Freescale/$<line>644"],
  [/^(MK\d\dF)N(128|256|512)[A-Z]+(\d+)$/, "Freescale/$1$2$3"],
  [/^(MK\d\dF)N(128|256|512)[A-Z]+(\d+)$/, "NXP/$1$2$3"],
  [/^(MK\d\dD)[NX]\d+Z[A-Z]+(\d+)$/, "Freescale/$1Z$2"],
  [/^(MKL\d\dZ)(?:\d+V[A-Z]+)?(4)?(?!\d).*/, "Freescale/$1$2"],
  [/^(MK\d\d[DF])[NX]\d\w+?[A-Z](\d+)$/, "Freescale/$1$2"],
  [/^((?:MK|SKEA)\w+)/, "Freescale/$1"],
  [/^LPC17[56].*/, "NXP/LPC176x5x_v0.2"],
  [/^(MIMXRT\d{4}).*/, "NXP/$1"],
  [/^(XMC\d{4}).*/, "Infineon/$1"],
  [/^(R7FA\w{5}).*/, "Renesas/$1"],
  [/^((?:TM4C123|MSP432)\w+)/, "TexasInstruments/$1"],
  [/^FE310.*/, "SiFive-Community/e310x"],
  [/^K210$/, "Kendryte-Community/k210"],
  [/^(EFM32([A-Z]+)\d{3}F\d+).*/, "SiliconLabs/Series0/EFM32$2/$1"],
];

/** Makers whose files only the list can find. */
const LISTED = /^(EF[MR]32|[BM]GM\d|SIM3|LPC\d|MB9[AB]|S6E|AT91|HT32F|TLE9|CC(13|26)\d|NUC1)/;

export const cmsisSvdData: DescriptionSource = {
  name: "cmsis-svd-data",
  licence: "the maker's own licence",
  size: "1 to 10 MB",
  mayHave: (part) => LISTED.test(part) || PLACES.some(([pattern]) => pattern.test(part)),
  serves: covers,
  parts: async (network) => (await svdFiles(network)).map(nameOf),
  byHand: () => `find the part's file at https://github.com/${REPOSITORY} and name it`,

  async get(part, network) {
    for (const [pattern, place] of PLACES.filter(([pattern]) => pattern.test(part))) {
      const file = part.replace(pattern, place).replace(/=(.*)/, (_, name: string) => name.toLowerCase());
      const description = await svd(`data/${file}.svd`, network);
      if (description) return description;
    }
    const file = matching(part, await svdFiles(network), nameOf);
    return file ? svd(file, network) : undefined;
  },
};

const nameOf = (file: string): string => path.posix.basename(file, ".svd");

async function svdFiles(network: Network): Promise<string[]> {
  return (await filesOf(REPOSITORY, network)).filter((file) => /^data\/.*\/[\w.-]+\.svd$/.test(file));
}

async function svd(file: string, network: Network): Promise<Description | undefined> {
  const address = rawAddress(REPOSITORY, file);
  const content = await network.bytes(address);
  return content && { part: nameOf(file), address, file: path.posix.basename(file), content };
}
