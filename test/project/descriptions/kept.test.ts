import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { getDescription } from "../../../server/project/descriptions/get";
import { allKept, keptFor } from "../../../server/project/descriptions/kept";
import { Files } from "../../../server/project/files";
import { atdfOf } from "../../svd/atdf";
import { SAMPLE } from "../../svd/fixtures";
import { repositoryWith } from "../../svd/stm32-data";
import { writeFiles } from "../folder";
import { STM32_DATA, SVD_DATA, under } from "./mirror";
import { worldWith } from "./world";

const RP2040 = `${SVD_DATA}/data/RaspberryPi/rp2040.svd`;

/** As version 1 of the format has it. */
const RECORD = `{
  "version": 1,
  "part": "rp2040",
  "askedAs": ["RP2040"],
  "source": "cmsis-svd-data",
  "licence": "the maker's own licence",
  "address": "https://${RP2040}",
  "date": "2026-01-02",
  "file": "rp2040.svd"
}`;

test("a description serves its own part and the names that stand for it, and no near one", async () => {
  await worldWith({
    ...under(STM32_DATA, repositoryWith("STM32Z901C8")),
    [`${SVD_DATA}/data/Nordic/nrf52.svd`]: SAMPLE,
    "raw.githubusercontent.com/Rahix/avr-device/main/vendor/atmega998.atdf": atdfOf("ATmega998"),
  });
  for (const part of ["STM32Z901C8", "nRF52832", "ATmega998"]) await getDescription(part);
  const served = ["STM32Z901C8Tx", "STM32Z901xx", "STM32Z901xB", "NRF52832_XXAA", "__AVR_ATmega998__"];
  const unserved = ["STM32Z901xE", "STM32Z901RB", "STM32Z902C8", "STM32Z9xx", "nRF52840", "ATmega998P", "ATmega99"];
  expect([...served, ...unserved].filter((part) => keptFor(new Files(), part))).toEqual(served);
});

test("the format is version 1, and a folder written in it is read", async () => {
  const { folder } = await worldWith({ [RP2040]: SAMPLE });
  const got = await getDescription("RP2040");
  const written = JSON.parse(fs.readFileSync(path.join(folder, "RP2040/kept.json"), "utf8"));
  expect(written).toEqual({ ...JSON.parse(RECORD), date: got.date });
  writeFiles(folder, { "RP2040/kept.json": RECORD });
  expect(keptFor(new Files(), "rp2040")).toEqual({ ...got, date: "2026-01-02" });
});

test.each([
  [RECORD.replace('"version": 1', '"version": 2'), "its format has version 2, and this RegLens reads version 1"],
  [RECORD.slice(0, 10), "its kept.json is damaged"],
  [RECORD.replace('"rp2040.svd"', '"../other.svd"'), "its kept.json is damaged"],
  [RECORD.replace('"rp2040.svd"', '"gone.svd"'), "gone.svd is missing"],
])("a record that cannot be used says why, and is replaced by the next download", async (record, reason) => {
  const { folder } = await worldWith({ [RP2040]: SAMPLE });
  writeFiles(folder, { "RP2040/kept.json": record, "RP2040/rp2040.svd": SAMPLE, "other.svd": SAMPLE });
  expect(allKept(new Files())).toEqual([{ folder: path.join(folder, "RP2040"), reason }]);
  await getDescription("RP2040");
  expect(keptFor(new Files(), "RP2040")).toBeDefined();
});

test("a download that fails leaves the earlier one as it was", async () => {
  await worldWith({ [RP2040]: (response, attempt) => response.end(attempt === 1 ? SAMPLE : "<html/>") });
  const { file } = await getDescription("RP2040");
  await expect(getDescription("RP2040")).rejects.toThrow("not an SVD");
  expect(fs.readFileSync(file, "utf8")).toBe(SAMPLE);
});

test("a cache folder that cannot be written is named", async () => {
  const { folder } = await worldWith({ [RP2040]: SAMPLE });
  writeFiles(path.dirname(folder), { descriptions: "in the way" });
  await expect(getDescription("RP2040")).rejects.toThrow(path.join(folder, "RP2040"));
});

test("one that another program keeps is noticed", async () => {
  await worldWith({ [RP2040]: SAMPLE });
  const files = new Files();
  expect(keptFor(files, "RP2040")).toBeUndefined();
  await getDescription("RP2040");
  files.refresh();
  expect(keptFor(files, "RP2040")).toBeDefined();
});
