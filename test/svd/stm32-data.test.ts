import path from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { joinDescriptions } from "../../svd/join";
import { findPeripheral, findRegister } from "../../svd/lookup";
import type { Device } from "../../svd/model";
import { readDevice } from "../../svd/read";
import { addressesOf, device, field, pathsOf, peripheral, read, register, values } from "./fixtures";
import { chipJson, CORE, MANUAL, repositoryWith } from "./stm32-data";

const FILES = repositoryWith();

function chipWith(text = chipJson("STM32Z901VG"), files = FILES, opened: string[] = []) {
  return readDevice(text, "chip.json", (file) => {
    opened.push(file);
    return files[path.posix.join("data/chips", file)];
  });
}

const fieldOf = (chip: Device, register: string, name: string) =>
  findRegister(chip, register)!.fields.find((each) => each.name === name)!;
const namesOf = (chip: Device, register: string, name: string) =>
  Object.fromEntries(fieldOf(chip, register, name).enumeratedValues.map(({ value, name }) => [value, name]));

describe("as a device", () => {
  const chip = chipWith();

  test("blocks, arrays and what they extend are laid out", () => {
    expect(chip).toMatchObject({ name: "STM32Z901VG", cpu: { name: "CM0PLUS" }, manual: { url: `https://${MANUAL}` } });
    expect(addressesOf(chip)).toMatchObject({
      "GPIOA.AFR[1]": 0x4002_0024,
      "DMA1.ST[1].CR": 0x4002_6028,
      "TIM2.SMCR": 0x4000_0008,
    });
    expect(findRegister(chip, "GPIOA.IDR")?.access).toBe("read-only");
    expect(findRegister(chip, "USART2.DR")?.size).toBe(16);
    expect(findPeripheral(chip, "UNDESCRIBED")).toBeUndefined();
    expect(chip.problems()).toEqual([]);
  });

  test("a number in two places is two fields, with no named values", () => {
    expect(findRegister(chip, "TIM3.SMCR")!.fields).toMatchObject([
      { name: "SMS[2:0]", lsb: 0, width: 3, enumeratedValues: [] },
      { name: "FLAG[0]", lsb: 7 },
      { name: "FLAG[1]", lsb: 9 },
      { name: "SMS[3]", lsb: 16, width: 1 },
    ]);
  });

  test("a timer's channels count from 1, and their values are not named after the fourth", () => {
    expect(findRegister(chip, "TIM3.CCMR2_Input")!.fields.map(({ name }) => name)).toEqual(["CC3S", "CC4S"]);
    expect(namesOf(chip, "TIM3.CCMR1_Input", "CC1S")).toEqual({ 0: "Output", 1: "Direct" });
  });

  test("the numbers of pins go on counting through an array of registers", () => {
    expect(fieldOf(chip, "RCC.EXTICR[3]", "EXTI13")).toMatchObject({ lsb: 4 });
  });

  test("a pin's functions and a channel's requests are named values", () => {
    expect(namesOf(chip, "GPIOA.AFR[0]", "AFR2")).toEqual({ 1: "TIM2_CH1/TIM2_ETR", 7: "USART2_TX" });
    expect(fieldOf(chip, "GPIOA.AFR[1]", "AFR10")).toMatchObject({ lsb: 8, selects: { pin: "PA10" } });
    expect(namesOf(chip, "GPIOA.AFR[1]", "AFR10")).toEqual({ 7: "USART2_RX" });
    expect(namesOf(chip, "DMA1.ST[1].CR", "CHSEL")).toEqual({ 4: "USART2_TX" });
    expect(namesOf(chip, "DMA1.ST[0].CR", "CHSEL")).toEqual({});
    expect(namesOf(chip, "DMAMUX1.CCR[1]", "DMAREQ_ID")).toEqual({ 26: "USART2_RX" });
  });

  test("a peripheral has its clock, pins and interrupts, and a timer its width", () => {
    expect(findPeripheral(chip, "USART2")).toMatchObject({
      clock: { bus: "PCLK1", enable: { path: "RCC.APB1ENR.USART2EN", address: 0x4002_3840n, bit: 17 } },
      pins: [{ pin: "PA2", signal: "TX", alternateFunction: 7 }, { pin: "PA10" }],
      interrupts: [{ name: "USART2", value: 38 }],
    });
    expect(["TIM2", "TIM3"].map((name) => findRegister(chip, `${name}.ARR`)?.implementedBits)).toEqual([undefined, 16]);
  });

  test("with two cores, only what holds for both is said", () => {
    const other = { ...CORE, name: "cm4", interrupts: [{ name: "USART2", number: 5 }] };
    const dual = chipWith(chipJson("STM32Z955", { cores: [CORE, other] }));
    expect(dual.cpu).toBeUndefined();
    expect(findPeripheral(dual, "USART2")?.interrupts).toEqual([]);
  });

  test("a file of registers is read when it is needed, and a missing one costs only its peripherals", () => {
    const opened: string[] = [];
    const partial = chipWith(undefined, { ...FILES, "data/registers/timer_v1.json": "<html>" }, opened);
    findRegister(partial, "GPIOA.MODER");
    expect(opened).toEqual(["../registers/gpio_v1.json"]);
    expect(partial.problems().map(({ message }) => message)).toEqual(
      ["TIM2", "TIM3"].map((name) => `${name}: ../registers/timer_v1.json is missing or is not JSON`),
    );
    expect(pathsOf(partial)).toContain("USART2.DR");
  });

  test("the file can name neither another site nor another folder", () => {
    const opened: string[] = [];
    const odd = chipWith(
      chipJson("X").replace("www.st.com", "example.com").replace('"gpio"', '"../gpio"'),
      FILES,
      opened,
    );
    odd.problems();
    expect(odd.manual).toBeUndefined();
    expect(opened.join()).not.toContain("gpio");
  });

  test("a file that is cut short is refused by name", () => {
    expect(() => chipWith(chipJson("X").slice(0, 900))).toThrow(/^chip\.json is not a chip's file of stm32-data: /);
  });

  test("any value in any place is read without throwing", () => {
    const odd = fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.constantFrom(1e12, -1, "ST", "DMA", "SMCR"));
    fc.assert(
      fc.property(fc.constantFrom(...Object.keys(FILES).slice(0, -1)), fc.nat(40), odd, (file, place, value) => {
        let seen = 0;
        const changed = JSON.stringify(JSON.parse(FILES[file]!, (_, old) => (seen++ === place ? value : old)));
        expect(pathsOf(chipWith(undefined, { ...FILES, [file]: changed })).length).toBeGreaterThan(0);
      }),
    );
  });
});

describe("beside an SVD", () => {
  const reload = register("RELOAD", 44, field("LOW", 0, 16), field("HIGH", 16, 16));
  const svd = read(
    device(
      peripheral(
        "GPIOA",
        0x4002_0000,
        register("MODE", 0, field("M0", 0, 2), field("M1", 2, 2, values({ Own: 1 })), field("HALF", 4, 1)),
        register("AFRL", 32, { resetValue: 5 }, field("AFRL2", 8, 4, values({ AF7: 7 }))),
      ),
      peripheral("DMA1", 0x4002_6000, register("S1CR", 40, field("CHSEL", 25, 3))),
      peripheral("TIM2", 0x4000_0000, reload),
      peripheral("TIM3", 0x4000_0400, reload),
      peripheral("SERIAL", 0x4000_4400, register("DATA", 4)),
    ),
  );
  const chip = chipWith();
  const [joined, ...others] = joinDescriptions([svd, chip]) as [Device];

  test("the two are one device, with the SVD's names", () => {
    expect(others).toEqual([]);
    expect(joinDescriptions([svd, chip])[0]).toBe(joined);
    expect(joined).toMatchObject({ name: "CHIP", file: "chip.svd", manual: chip.manual });
    expect(addressesOf(joined)).toEqual(addressesOf(svd));
    expect(findRegister(joined, "GPIOA.AFRL")?.resetValue).toBe(5n);
    expect(findRegister(joined, "GPIOA.AFRL")?.peripheral.device).toBe(joined);
    expect(findPeripheral(joined, "SERIAL")?.clock?.enable?.bit).toBe(17);
  });

  test("a field on the same bits gains named values, unless it has its own", () => {
    expect(namesOf(joined, "GPIOA.MODE", "M0")).toMatchObject({ 2: "Alternate" });
    expect(namesOf(joined, "GPIOA.MODE", "M1")).toEqual({ 1: "Own" });
    expect(namesOf(joined, "GPIOA.MODE", "HALF")).toEqual({});
    expect(namesOf(joined, "GPIOA.AFRL", "AFRL2")).toMatchObject({ 7: "USART2_TX" });
    expect(namesOf(joined, "DMA1.S1CR", "CHSEL")).toEqual({ 4: "USART2_TX" });
  });

  test("a 16-bit timer loses the bits that it lacks", () => {
    expect(findRegister(joined, "TIM3.RELOAD")).toMatchObject({ implementedBits: 16, fields: [{ name: "LOW" }] });
    expect(findRegister(joined, "TIM2.RELOAD")?.fields).toHaveLength(2);
  });

  test("an SVD of another chip gains nothing", () => {
    const other = read(device(peripheral("GPIOA", 0x4800_0000), peripheral("TIM3", 0x4000_0400, reload)));
    expect(joinDescriptions([other, chip])[0]).toBe(other);
  });
});
