import { describe, expect, test } from "vitest";
import { stateText } from "../../../server/features/state/report";
import { liveFigures } from "../../../server/features/state/values";
import { FAMILIES, Family } from "../../../server/program/families/family";
import { calculate } from "../../../server/program/families/formula";
import { followed, valuesAt } from "./firmware";
import { F407 } from "./stm32";

function report(body: string, fixture = F407) {
  const run = followed({ "main.c": `#include "chip.h"\nint main(void) { ${body} }` }, fixture);
  return { run, text: stateText(run, run.afterSetUp!, String).replace(/ +/g, " ") };
}

/** Registers by their offsets, so that nothing but the family's data says what they are. */
function stm32(part: string, rcc: number, crystal?: number) {
  const bases = {
    RCC: rcc,
    USART1: part.includes("F4") ? 0x4001_1000 : 0x4001_3800,
    LPUART1: 0x4000_8000,
    TIM3: 0x4000_0400,
    SPI1: 0x4001_3000,
  };
  const instances = Object.entries(bases).map(([name, base]) => `#define ${name} ((Words *)${base})`);
  const header = `typedef struct { volatile unsigned W[48]; } Words;\n#define AT(unit, offset) unit->W[(offset) / 4]\n${instances.join("\n")}\n`;
  return { headers: { "chip.h": header }, defines: [part], crystal };
}

const RATES =
  "AT(TIM3, 0x28) = 999; AT(TIM3, 0x2C) = 99; AT(TIM3, 0x18) = 6 << 4; AT(TIM3, 0x34) = 25; AT(SPI1, 0) = 4 | 2 << 3;";

describe("an STM32's clocks and rates", () => {
  test.each([
    [
      "STM32F030x8",
      0x4002_1000,
      "AT(RCC, 4) = 10 << 18 | 2; AT(USART1, 0xC) = 417;",
      ["system clock 48 MHz", "115,108 baud", "frequency 480 Hz", "SPI clock 6 MHz"],
    ],
    ["STM32F072xB", 0x4002_1000, "AT(RCC, 4) = 4 << 18 | 1 << 17 | 2 << 15 | 2;", ["system clock 24 MHz"]],
    [
      "STM32F103xB",
      0x4002_1000,
      "AT(RCC, 4) = 7 << 18 | 1 << 16 | 4 << 8 | 2; AT(USART1, 8) = 625;",
      ["system clock 72 MHz", "APB1 clock 36 MHz", "115,200 baud, 8N1", "frequency 720 Hz", "SPI clock 9 MHz"],
    ],
    [
      "STM32F429xx",
      0x4002_3800,
      "AT(RCC, 4) = 1 << 22 | 180 << 6 | 4; AT(RCC, 8) = 5 << 10 | 4 << 13 | 2; AT(USART1, 0xC) = 1 << 15 | 3 << 9 | 1 << 12; AT(USART1, 8) = 0xB2;",
      ["system clock 180 MHz", "APB2 clock 90 MHz", "1,000,000 baud, 8O1", "frequency 900 Hz"],
    ],
    [
      "STM32G071xx",
      0x4002_1000,
      "AT(RCC, 0xC) = 1u << 29 | 8 << 8 | 2; AT(RCC, 8) = 2; AT(RCC, 0x54) = 2; AT(USART1, 0x2C) = 2; AT(USART1, 0xC) = 417;",
      ["system clock 64 MHz", "9592 baud", "frequency 640 Hz"],
    ],
    [
      "STM32G474xx",
      0x4002_1000,
      "AT(RCC, 0xC) = 85 << 8 | 3 << 4 | 2; AT(RCC, 8) = 3; AT(LPUART1, 0xC) = 377778;",
      ["system clock 170 MHz", "LPUART1 115,200 baud", "channel 1 duty 25%"],
    ],
    ["STM32L476xx", 0x4002_1000, "", ["system clock 4 MHz", "frequency 40 Hz"]],
    [
      "STM32L476xx",
      0x4002_1000,
      "AT(RCC, 0) |= 8; AT(RCC, 0xC) = 40 << 8 | 1; AT(RCC, 8) = 3 | 8 << 4;",
      ["system clock 80 MHz", "AHB clock 40 MHz"],
    ],
  ])("%s %#", (part, rcc, body, expected) => {
    const { text } = report(`${body} ${RATES}`, stm32(part, rcc, 8e6));
    for (const each of expected) expect(text).toContain(each);
  });

  test("are ratios without the crystal", () => {
    const { text } = report(
      "AT(RCC, 4) = 7 << 18 | 1 << 16 | 2; AT(USART1, 8) = 900;",
      stm32("STM32F103xB", 0x4002_1000),
    );
    expect(text).toContain("system clock 9 × HSE");
    expect(text).toContain("USART1 HSE / 100 baud");
  });

  test("include the tick's", () => {
    const tick = "*(volatile unsigned *)0xE000E014 = 1999; *(volatile unsigned *)0xE000E010 = 1;";
    expect(report(tick).text).toContain("SysTick tick rate 1 kHz");
    expect(report("SysTick_Config(16000);").text).toContain("SysTick tick rate 1 kHz");
  });
});

test("a classic AVR's rates and pins", () => {
  const bytes = {
    SREG: 0x5f,
    PINB: 0x23,
    DDRB: 0x24,
    PORTB: 0x25,
    TCCR1A: 0x80,
    TCCR1B: 0x81,
    UCSR0A: 0xc0,
    UCSR0B: 0xc1,
    UCSR0C: 0xc2,
    UBRR0L: 0xc4,
    UBRR0H: 0xc5,
    UDR0: 0xc6,
  };
  const words = { TCNT1: 0x84, ICR1: 0x86, OCR1A: 0x88, OCR1B: 0x8a, UBRR0: 0xc4 };
  const macros = (all: object, type: string) =>
    Object.entries(all).map(([name, at]) => `#define ${name} (*(volatile ${type} *)${at})\n`);
  const header = [...macros(bytes, "unsigned char"), ...macros(words, "unsigned")].join("");
  const body =
    "UBRR0 = 103; UCSR0B = 8; ICR1 = 39999; OCR1A = 2999; TCCR1A = 0x82; TCCR1B = 0x1A; DDRB |= 2; PINB = 2;";
  const { text } = report(body, { headers: { "chip.h": header }, defines: ["__AVR_ATmega328P__", "F_CPU=16000000UL"] });
  for (const each of [
    "9615 baud (0.16% above 9600), 8N1",
    "TIMER1 frequency 50 Hz, channel A duty 7.5%",
    "PB1 output, high",
  ])
    expect(text).toContain(each);
});

test("a peripheral's reset bit puts its registers back", () => {
  const { run } = report("RCC->APB1ENR |= 2; TIM3->PSC = 7; RCC->APB1RSTR |= 2; RCC->APB1RSTR &= ~2u;");
  expect(valuesAt(run.afterSetUp!)["TIM3.PSC"]).toBe("0x00000000");
});

test("live figures ask for one register after another", () => {
  const { chip, crystal } = report("").run;
  const onChip = new Map([
    [0x4000_4408n, 139n],
    [0x4000_440cn, 0n],
    [0x4002_3808n, 4n << 10n],
  ]);
  const values = [];
  for (;;) {
    const { text, needs } = liveFigures(chip.family, crystal, 0x4000_4408n, values);
    if (needs === undefined) return expect([text, values.length]).toEqual(["57,554 baud (0.08% below 57,600)", 3]);
    values.push({ address: needs & ~3n, size: 32, value: onChip.get(needs & ~3n)! });
  }
});

test.each([
  "STM32F030X8",
  "STM32F107XC",
  "STM32F100XB",
  "STM32F411XE",
  "STM32F407XX",
  "STM32G0B1XX",
  "STM32G431XX",
  "STM32L4R5XX",
  "ATMEGA2560",
  "ATMEGA8",
])("every name in the data of %s stands for something", (name) => {
  const macros = new Map<string, bigint>();
  const locate = (macro: string) => ({
    address: macros.get(macro) ?? macros.set(macro, BigInt(macros.size)).get(macro)!,
    lsb: 0,
    width: 8,
  });
  const family = new Family({ names: [name], baseOf: () => 0x4000_0000n, locate });
  const lacking = family.units.flatMap((unit) => {
    const {
      values = {},
      drivenWhile = {},
      figures = [],
      locks = [],
      demands = [],
      settings = [],
      follows = {},
      driven = [],
      zero = [],
      steers = [],
    } = unit.data;
    const texts = [...demands, ...settings].flatMap(({ text }) => text.match(/(?<=\{)[^|}]*/g) ?? []);
    const formulas = [
      ...Object.values({ ...values, ...drivenWhile }),
      ...texts,
      ...locks.map((each) => each.while),
      ...demands.map(({ unless }) => unless),
      ...settings.map(({ when }) => when),
      ...figures.flatMap(({ value, when, most }) => [value, when, most]),
    ].filter((each) => each !== undefined);
    for (const formula of formulas) calculate(formula, () => 1);
    const names = formulas
      .flatMap((formula) => formula.match(/\b[A-Z]\w*/g) ?? [])
      .filter((each) => !["SOURCE", "BASE", "UNKNOWN"].includes(each));
    const fields = [
      ...driven,
      ...zero,
      ...Object.entries(follows).flat(),
      ...locks.flatMap((each) => each.fields),
      ...figures.flatMap(({ at }) => at),
      ...steers.flatMap(([from, , to]) => [from, to]),
    ];
    return [
      ...names.filter((each) => ![unit, ...family.globals].some((owner) => owner.defines(each))),
      ...fields.filter((each) => !unit.locate(each!)),
    ].map((each) => `${unit.name}: ${each}`);
  });
  expect(family.units.length).toBeGreaterThan(FAMILIES.length);
  expect([...new Set(lacking)]).toEqual([]);
});

describe("what the hardware changes", () => {
  const after = (body: string) =>
    valuesAt(followed({ "main.c": `#include "chip.h"\nint main(void) { ${body} }` }, F407).afterSetUp!);

  test.each([
    ["ADC1->CR2 = 1;", "0x00000001"],
    ["ADC1->CR2 = ADC_CR2_SWSTART;", "0x?0000000"],
    ["ADC1->CR2 = ADC_CR2_SWSTART; ADC1->CR2 = 1;", "0x?0000001"],
    ["ADC1->CR2 = ADC_CR2_SWSTART; while (ADC1->CR2 & ADC_CR2_SWSTART);", "0x00000000"],
  ])("a bit that clears itself is known only while it is 0: %s", (body, value) =>
    expect(after(body)["ADC1.CR2"]).toBe(value),
  );

  test.each([
    ["SysTick->LOAD = 0xFFF; SysTick->VAL = 0;", "0x00000???"],
    ["SysTick->LOAD = 0xFFFF; SysTick->VAL = 0; SysTick->LOAD = 0xF;", "0x0000????"],
    ["SysTick->LOAD = 0xFFFF; SysTick->LOAD = 0xF; SysTick->VAL = 0;", "0x0000000?"],
  ])("a counter stays below the most that it may have started from: %s", (body, value) =>
    expect(after(body)["SysTick.VAL"]).toBe(value),
  );
});
