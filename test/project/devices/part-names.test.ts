import { expect, test } from "vitest";
import { clash, fit, partName } from "../../../server/project/devices/part-names";

const fitOf = (clue: string, svd: string) => fit(partName(clue), partName(svd));

test.each([
  ["STM32F407xx", "STM32F407.svd", "STM32F40x.svd"],
  ["STM32F407VGTx", "STM32F40x.svd", "STM32F405.svd"],
  ["STM32F103xB", "STM32F103xx.svd", "STM32F100xx.svd"],
  ["STM32F401xE", "STM32F401xE.svd", "STM32F401x.svd"],
  ["STMicroelectronics::STM32H743ZITx:CM7", "STM32H743x.svd", "STM32H753x.svd"],
  ["NRF52840_XXAA", "nrf52840.svd", "nrf52.svd"],
  ["NRF52832_XXAA", "nrf52.svd", "nrf52833.svd"],
  ["NRF5340_XXAA_NETWORK", "nrf5340_network.svd", "nrf5340_application.svd"],
  ["__SAMD21G18A__", "ATSAMD21G18A.svd", "ATSAMD21J18A.svd"],
  ["CPU_MKL25Z128VLK4", "MKL25Z4.svd", "MKL26Z4.svd"],
  ["CPU_MK64FN1M0VLL12", "MK64F12.xml", "MK66F18.xml"],
  ["LPC1768", "LPC176x5x_v0.2.svd", "LPC178x_7x.svd"],
  ["Nano100Series.h", "NANO100BN_v1.svd", "NANO103AE_v1.svd"],
  ["esp32c3", "esp32c3.svd", "esp32.svd"],
  ["nucleo_f411re", "STM32F411.svd", "STM32F412.svd"],
  ["startup_stm32l476xx.s", "STM32L4x6.svd", "STM32L4x5.svd"],
])("%s fits %s better than %s", (clue, better, worse) =>
  expect(fitOf(clue, better)).toBeGreaterThan(fitOf(clue, worse)),
);

test.each([
  ["STM32F103xB", "STM32F407.svd"],
  ["STM32L476xx", "STM32F407.svd"],
  ["RP2350", "RP2040.svd"],
  ["R7FA4M1AB", "R7FA6M5BH.svd"],
  ["esp32s3", "esp32.svd"],
])("%s and %s are different parts", (clue, svd) => {
  expect(fitOf(clue, svd)).toBe(0);
  expect(clash(partName(clue), partName(svd))).toBe(true);
});

test("near twins do not clash", () => expect(clash("STM32F405RG", "STM32F407")).toBe(false));
