import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { getDescription } from "../../../server/project/descriptions/get";
import { getLists, knownParts } from "../../../server/project/descriptions/lists";
import { covers, matching } from "../../../server/project/descriptions/matching";
import { offerFor } from "../../../server/project/descriptions/offer";
import { atdfOf } from "../../svd/atdf";
import { SAMPLE } from "../../svd/fixtures";
import { repositoryWith } from "../../svd/stm32-data";
import { type Site, STM32_DATA, SVD_DATA, under, zipOf } from "./mirror";
import { worldWith } from "./world";

const treeOf = (repository: string, ...paths: string[]): Site => ({
  [`api.github.com/repos/${repository}/git/trees/main?recursive=1`]: JSON.stringify({
    tree: paths.map((path) => ({ path })),
  }),
});
const textOf = ({ file }: { file: string }) => fs.readFileSync(file, "utf8");

describe("stm32-data", () => {
  const CHIPS = [
    "STM32F407VG",
    "STM32Z901C8",
    "STM32Z901VB",
    "STM32Z901VG",
    "STM32Z901ZE",
    "STM32Z902IG",
    "STM32L199C8-A",
  ];
  const site = under(STM32_DATA, repositoryWith(...CHIPS));

  test.each([
    ["STM32Z901VG", "STM32Z901VG"],
    ["stm32z901vgt6", "STM32Z901VG"],
    ["STM32Z901xx", "STM32Z901ZE"],
    ["STM32Z901", "STM32Z901ZE"],
    ["STM32Z901_911xx", "STM32Z901ZE"],
    ["STM32F40_41xxx", "STM32F407VG"],
    ["STM32Z901xB", "STM32Z901VB"],
    ["STM32L199C8-A", "STM32L199C8-A"],
  ])("%s gets %s, with the files of its registers", async (asked, part) => {
    const world = await worldWith(site);
    expect(await getDescription(asked)).toMatchObject({ part, source: "stm32-data", licence: "MIT or Apache-2.0" });
    expect(world.keptFiles()).toEqual(expect.arrayContaining([`${part}.json`, "gpio_v1.json", "kept.json"]));
    expect(new Set(world.requests).size).toBe(world.requests.length);
  });

  test("a header's name is found on a mirror that has no list", async () => {
    await worldWith(Object.fromEntries(Object.entries(site).filter(([address]) => address.endsWith(".json"))));
    expect((await getDescription("STM32Z901xx")).part).toBe("STM32Z901ZE");
  });

  test("a missing file of registers fails the whole", async () => {
    const missing = `${STM32_DATA}/data/registers/rcc_v1.json`;
    const world = await worldWith({ ...site, [missing]: (response) => response.writeHead(404).end() });
    await expect(getDescription("STM32Z901VG")).rejects.toThrow(`Could not get https://${missing}`);
    expect(world.keptFiles()).toEqual([]);
  });

  test("a part that it lacks is passed on to the next source", async () => {
    await worldWith({ ...site, [`${SVD_DATA}/data/STMicro/STM32Z903xx.svd`]: SAMPLE });
    expect(await getDescription("STM32Z903VG")).toMatchObject({ part: "STM32Z903xx", source: "cmsis-svd-data" });
  });
});

describe("cmsis-svd-data", () => {
  test.each([
    ["nRF52840_xxAA", "Nordic/nrf52840"],
    ["NRF52832", "Nordic/nrf52"],
    ["RP2350A", "RaspberryPi/rp2350"],
    ["ATSAMD21G18A", "Atmel/ATSAMD21G18A"],
    ["esp32c3", "Espressif/esp32c3"],
    ["CPU_MKL25Z128VLK4", "Freescale/MKL25Z4"],
    ["MKL27Z64VLH4", "Freescale/MKL27Z644"],
    ["MK22FN512VLH12", "NXP/MK22F51212"],
    ["MK20DN512ZVLL10", "Freescale/MK20DZ10"],
    ["MK64FN1M0VLL12", "Freescale/MK64F12"],
    ["AT32F403ACGU7", "ArteryTek/AT32F403Axx_v2"],
  ])("%s is %s, with no list", async (part, file) => {
    const world = await worldWith({ [`${SVD_DATA}/data/${file}.svd`]: SAMPLE });
    expect(textOf(await getDescription(part))).toBe(SAMPLE);
    expect(world.requests.join()).not.toContain("api.github.com");
  });

  test("another part is found in the repository's list", async () => {
    const files = ["data/NXP/LPC99xx_v2.svd", "data/NXP/LPC98xx.svd", "README.md"];
    await worldWith({ ...treeOf("cmsis-svd/cmsis-svd-data", ...files), [`${SVD_DATA}/${files[0]}`]: SAMPLE });
    expect((await getDescription("LPC9924")).part).toBe("LPC99xx_v2");
  });
});

describe("the CMSIS pack index", () => {
  const entry = (name: string, more = "") =>
    `<pdsc url="http://packs.example.com/all" vendor="Acme" name="${name}" version="1.2.0+7" ${more}/>`;
  const pdsc = (devices: string) => `<package><devices><family Dfamily="ZX">${devices}</family></devices></package>`;
  const site = async (
    files: Record<string, string> = { "SVD/ZX32F407.svd": SAMPLE, "SVD/ZX32F401.svd": "other" },
  ): Promise<Site> => ({
    "www.keil.com/pack/index.pidx": `<index><pindex>${[
      entry("ZX32F407_BSP"),
      entry("ZX32F407_DFP", 'deprecated="2020-01-01"'),
      entry("ZX32F1xx_DFP"),
      entry("ZX32F40x_DFP"),
      entry("ZX32F4xx_DFP"),
      entry("Other_DFP"),
    ].join("")}</pindex></index>`,
    ...under("packs.example.com/all", {
      "Acme.ZX32F40x_DFP.pdsc": pdsc(""),
      "Acme.ZX32F4xx_DFP.pdsc": pdsc(
        ["407", "401"]
          .map((line) => `<subFamily><debug svd="svd\\ZX32F${line}.svd"/><device Dname="ZX32F${line}VG"/></subFamily>`)
          .join(""),
      ),
      "Acme.ZX32F4xx_DFP.1.2.0.pack": await zipOf(files),
    }),
  });

  test("the likeliest packs are asked for the part, and only its SVD is kept", async () => {
    const world = await worldWith(await site());
    const kept = await getDescription("ZX32F407VGT6");
    expect([kept.part, textOf(kept)]).toEqual(["ZX32F407VG", SAMPLE]);
    expect(world.requests.map((address) => address.split("/").at(-1))).toEqual([
      "index.pidx",
      "Acme.ZX32F40x_DFP.pdsc",
      "Acme.ZX32F4xx_DFP.pdsc",
      "Acme.ZX32F4xx_DFP.1.2.0.pack",
    ]);
    expect([world.keptFiles(), world.leftovers()]).toEqual([["ZX32F407.svd", "kept.json"], []]);
  });

  test("a name that stands for unlike parts is refused with theirs", async () => {
    await worldWith(await site());
    await expect(getDescription("ZX32F40x")).rejects.toThrow("name one of ZX32F407VG, ZX32F401VG");
  });

  test("a pack without the file that it names is a failure", async () => {
    await worldWith(await site({ "SVD/ZX32F401.svd": SAMPLE }));
    await expect(getDescription("ZX32F407VG")).rejects.toThrow(/1\.2\.0\.pack.*has no svd\/ZX32F407\.svd.*by hand/);
  });

  test("a part that no source has is named, after the deprecated packs too were asked", async () => {
    const { requests } = await worldWith(await site());
    await expect(getDescription("ZX32F499VG")).rejects.toThrow(/No description of ZX32F499VG .*pack index.*by hand/);
    expect(requests.at(-1)).toContain("ZX32F407_DFP.pdsc");
  });
});

describe("Microchip's packs", () => {
  const pack = (name: string, ...devices: string[]) =>
    `<pdsc url="packs.download.microchip.com" name="Microchip.${name}.pdsc" version="3.1.4" atmel:name="${name}">
      <atmel:releases><atmel:release version="3.1.4"><atmel:devices>
      ${devices.map((device) => `<atmel:device family="AVR" name="${device}"/>`).join("")}
      </atmel:devices></atmel:release></atmel:releases></pdsc>`;
  const site = async (...packs: string[]) =>
    under("packs.download.microchip.com", {
      "index.idx": `<idx xmlns:atmel="urn:x">${packs.join("\n")}</idx>`,
      "Microchip.ATmega_DFP.3.1.4.atpack": await zipOf({
        "atdf/ATmega999PB.atdf": atdfOf("ATmega999PB"),
        "atdf/ATmega999.atdf": atdfOf("ATmega999"),
      }),
      "Microchip.SAMZ99_DFP.3.1.4.atpack": await zipOf({ "samz99a/atdf/ATSAMZ99G18A.atdf": atdfOf("ATSAMZ99G18A") }),
    });
  const PACKS = [pack("ATtiny_DFP", "ATtiny999"), pack("ATmega_DFP", "ATmega999PB", "ATmega999")];

  test.each([
    ["__AVR_ATmega999__", "ATmega999", PACKS],
    ["SAMZ99G18A", "ATSAMZ99G18A", [...PACKS, pack("SAMZ99_DFP", "ATSAMZ99G18A")]],
    ["atmega999", "ATmega999", [pack("ATtiny_DFP"), pack("ATmega_DFP")]],
  ])("%s gets exactly %s", async (asked, part, packs) => {
    const world = await worldWith(await site(...packs));
    expect(textOf(await getDescription(asked))).toBe(atdfOf(part));
    expect(world.keptFiles()).toEqual([`${part}.atdf`, "kept.json"]);
  });

  test("a part that they lack is looked for in avr-device", async () => {
    const copy = { "raw.githubusercontent.com/Rahix/avr-device/main/vendor/atmega998.atdf": atdfOf("ATmega998") };
    await worldWith({ ...(await site(...PACKS)), ...copy });
    expect((await getDescription("ATmega998")).source).toBe("avr-device");
  });

  test("a page in place of the index is a failure", async () => {
    await worldWith({ "packs.download.microchip.com/index.idx": "<html>Sign in</html>" });
    await expect(getDescription("ATmega999")).rejects.toThrow(/index\.idx.*not an index of packs/);
  });
});

test("the lists of parts are kept, and one that fails costs only itself", async () => {
  const world = await worldWith({
    ...under(STM32_DATA, repositoryWith("STM32Z901VG", "STM32Z901ZE")),
    ...treeOf("cmsis-svd/cmsis-svd-data", "data/Acme/QQ1.svd"),
    [`${SVD_DATA}/data/Acme/QQ1.svd`]: SAMPLE,
  });
  expect([knownParts(), world.requests]).toEqual([[], []]);
  expect(await getLists()).toEqual([expect.stringContaining("the list of avr-device")]);
  await getDescription("QQ1", { source: "cmsis-svd-data" });
  world.close();
  expect(knownParts().map(({ offer, isKept }) => [offer.part, isKept])).toEqual([
    ["QQ1", true],
    ["STM32Z901VG", false],
    ["STM32Z901ZE", false],
  ]);
});

test.each([
  ["STM32F407xx", "stm32-data"],
  ["ATtiny85", "Microchip's packs"],
  ["ATmega8", "Microchip's packs"],
  ["nRF52840", "cmsis-svd-data"],
  ["GD32F303CC", "the CMSIS pack index"],
  ["STM32F4xx", undefined],
  ["STM32F10X_MD", undefined],
  ["MSP430G2553", undefined],
  ["../..", undefined],
])("the offer for %s is from %s", (part, source) => expect(offerFor(part)?.source).toBe(source));

test.each([
  ["RP2350", "RP2350A", true],
  ["XMC45XX", "XMC4500", true],
  ["ESP32", "ESP32C3", false],
  ["ESP32C6", "ESP32C61", false],
  ["NRF52", "NRF52840", false],
  ["STM32F407", "STM32F405RG", false],
])("that %s stands for %s is %s", (general, part, expected) => expect(covers(general, part)).toBe(expected));

test("of the names that stand for a part, the closest is taken", () => {
  expect(matching("AT32F403ACG", ["AT32F403xx", "AT32F403Axx"], String)).toBe("AT32F403Axx");
});
