import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { explain } from "../../../server/features/explain";
import { inlayHints } from "../../../server/features/inlay-hints";
import { analyse, type Fixture } from "../../analyse";
import "../../seed";
import { chipWith, DEMO, inFunction } from "../features/chip";
import { F103, F407, MEGA328, stm32 } from "./chips";

/** The code starts on line 3. */
const sentences = (code: string, fixture: Fixture = F407) =>
  explain(analyse(inFunction(code), fixture).analysis).map(({ summary }) => summary);

function hints(code: string, fixture: Fixture = F407) {
  const text = inFunction(code);
  return inlayHints(analyse(text, fixture).analysis, 0, text.length).map(({ label }) => label);
}

describe("with only bare structs and the part's name", () => {
  test.each([
    ["GPIOD->MODER |= 1 << 24;", "PD12 output", "PD12 becomes an output, if MODER12 was 0"],
    ["GPIOD->MODER = 0x55000000;", "PD12–PD15 output", "PD12–PD15 become outputs; writes 0 to the rest"],
    ["GPIOA->PUPDR &= ~(3 << (5 * 2));", "PA5 no pull", "PA5 gets no pull-up or pull-down"],
    ["GPIOA->AFR[1] |= 7 << 4;", "PA9 AF7", "PA9 takes alternate function AF7, if AFRH9 was 0"],
    ["GPIOD->BSRR = 1 << 28 | 1 << 13;", "PD12 low, PD13 high", "PD13 goes high; PD12 goes low"],
    ["GPIOA->ODR ^= 1 << 5;", "PA5", "toggles PA5"],
    ["GPIO_TypeDef *p = (void *)x; p->OTYPER |= 8;", "pin 3 open-drain", "pin 3 becomes open-drain"],
    ["RCC->AHB1ENR |= 9;", "GPIODEN GPIOAEN", "turns on the clocks of GPIOA and GPIOD (GPIOAEN, GPIODEN)"],
    ["TIM3->CCMR1 |= 6 << 4;", "OC1M=PWM mode 1", "sets the mode of channel 1 to PWM mode 1 (OC1M=6), if OC1M was 0"],
    ["TIM3->PSC = 84 - 1;", "divides by 84", "sets the prescaler of TIM3 to ÷84 (PSC=83)"],
    ["SYSCFG->EXTICR[3] = 2 << 4;", "EXTI13 source PC13", "connects PC13 to EXTI13; writes 0 to the rest"],
    ["NVIC->ISER[1] = 1 << 6;", "USART2", "enables the USART2 interrupt"],
    ["NVIC->IP[38] = 0x50;", "USART2 priority byte 0x50", "sets the priority byte of USART2 to 0x50"],
    ["x = (RCC->CFGR & 12) == 8;", "SWS", "compares the system clock in use with the PLL (SWS=2)"],
  ])("%s", (code, hint, sentence) => {
    expect(hints(code)[0]).toBe(hint);
    expect(sentences(code)).toEqual([sentence]);
  });

  test("the family decides", () => {
    expect(sentences("USART2->CR1 |= 1 << 13;")).toEqual(["enables USART2 (UE)"]);
    expect(sentences("USART2->CR1 |= 1;", stm32("STM32L476xx"))).toEqual(["enables USART2 (UE)"]);
    expect(sentences("USART2->CR1 |= 1 << 13;", stm32("STM32L476xx"))).toEqual(["sets bit 13"]);
  });

  test("nothing is claimed for another maker's part, or for two series at once", () => {
    for (const fixture of [stm32("GD32F407"), stm32("STM32F407xx", "#define STM32L476xx\n")])
      expect(sentences("GPIOD->MODER |= 1 << 24;", fixture)).toEqual(["sets bit 24"]);
  });

  test("a header that has another field at a bit wins", () => {
    const fixture = stm32("STM32F407xx", "#define USART_CR1_NAP_Pos 13\n#define USART_CR1_NAP_Msk (1u << 13)\n");
    expect(sentences("USART2->CR1 |= 1 << 13;", fixture)[0]).toMatch(/^sets NAP\b/);
  });

  test("any value of MODER is told pin by pin", () => {
    const modes = ["input", "output", "alternate function", "analog"];
    fc.assert(
      fc.property(fc.integer({ min: 0, max: 15 }), fc.integer({ min: 1, max: 3 }), (pin, mode) => {
        expect(hints(`GPIOA->MODER = ${mode}u << ${pin * 2};`)).toEqual([`PA${pin} ${modes[mode]}`]);
      }),
      { numRuns: 25 },
    );
  });
});

describe("a setting in several pieces reads as one", () => {
  test.each([
    ["TCCR1B |= 1 << CS12 | 1 << CS10;", "runs timer 1 with prescaler 1024 (CS1=5), if CS1 was 0"],
    ["TCCR2B |= 1 << CS22 | 1 << CS20;", "runs timer 2 with prescaler 128 (CS2=5), if CS2 was 0"],
    ["TCCR1B |= 1 << WGM12;", "sets the mode of timer 1 to CTC (WGM1=4), if the rest of WGM1 is 0"],
    ["PCICR |= 1 << PCIE1;", "enables the pin change interrupts of group 1 (PCIE1)"],
    [
      "TCCR1A = 0;",
      "sets the mode of timer 1 to normal (WGM1=0); disconnects OC1B and OC1A from the timer (COM1B=0, COM1A=0), if the rest of WGM1 is 0",
    ],
    ["DDRB = 0x0F;", "PB0–PB3 become outputs; PB4–PB7 become inputs"],
  ])("%s", (code, sentence) => expect(sentences(code, MEGA328)).toEqual([sentence]));

  test("across two registers", () => {
    const code = "TCCR1A = 1 << WGM11;\nTCCR1B = 1 << WGM13 | 1 << WGM12;";
    expect(hints(code, MEGA328)).toEqual(["WGM1=fast PWM up to ICR", "WGM1=fast PWM up to ICR"]);
    expect(sentences(code, MEGA328)[0]).toMatch(/\(WGM1=14\), with line 4;/);
  });

  test("the F1's CNF with MODE", () => {
    expect(hints("GPIOC_CRH = 0xB << 20;", F103)).toEqual(["PC13 alternate push-pull 50 MHz"]);
    expect(hints("GPIOC_CRH |= 2 << 20;", F103)).toEqual(["PC13 output 2 MHz"]);
    expect(sentences("RCC_APB2ENR |= 16;", F103)).toEqual(["turns on the clock of GPIOC (IOPCEN)"]);
  });
});

describe("the lines around", () => {
  const [clear, set] = ["GPIOA->MODER &= ~(3 << 10);\n", "GPIOA->MODER |= 1 << 10;\n"];

  test("complete a value", () => {
    expect(sentences(clear + set)).toEqual(["clears the mode of PA5 for a later line to set", "PA5 becomes an output"]);
    expect(sentences(`${set}GPIOA->MODER |= 1 << 11;`)[0]).toBe("PA5 becomes analog, with line 4");
  });

  test.each([`if (x) ${clear}`, `${clear}other();\n`, `${clear}again:\n`, clear.replace("GPIOA", "GPIOD")])(
    "do not count in %j",
    (before) => expect(sentences(before + set).at(-1)).toBe("PA5 becomes an output, if MODER5 was 0"),
  );

  test("that leave something unknown stop the guess", () => {
    expect(sentences(`GPIOA->MODER = x;\n${set}`).at(-1)).toBe("sets bit 0 of the mode of PA5");
  });

  test("choose between alternate layouts", () => {
    expect(hints("TIM3->CCMR1 |= 1;\nTIM3->CCMR1 |= 3 << 4;")).toEqual(["CC1S=input", "IC1F=8 samples"]);
    expect(hints("TIM3->CCMR1 |= 3 << 4;")).toEqual(["OC1M=toggle on match"]);
  });
});

describe("a sentence is true", () => {
  test.each([
    ["EXTI->PR |= 1;", "clears the pending flag of EXTI0 (PR0); also clears every other flag that is set"],
    ["EXTI->PR &= ~1;", "leaves the pending flag of EXTI0 as it is (PR0); also clears every other flag that is set"],
    ["TIM3->SR = ~1;", "clears the update interrupt flag (UIF)"],
    ["TIM3->SR &= ~1;", "clears the update interrupt flag (UIF); may clear any other flag that is raised meanwhile"],
    ["NVIC->ICER[0] |= 1 << 6;", "disables the EXTI0 interrupt; does the same to every other that reads as 1"],
    ["USART2->SR &= ~0x80;", "writes to TXE, which is read-only; may clear any flag that is raised meanwhile"],
    ["GPIOA->BSRR = 1 | 1 << 16;", "PA0 goes high; sets bit 16"],
    ["EXTI->IMR &= ~(1 << x);", "masks the interrupt of EXTIn, where n is chosen at run time"],
    ["RCC->CFGR |= 0 << 4;", "changes no bit: ORing in 0 leaves HPRE as it is (0 would be ÷1)"],
  ])("of %s", (code, sentence) => expect(sentences(code)).toEqual([sentence]));

  test("with no field names", () => {
    const code = "DEV->CTL |= 8; DEV->CTL &= ~16; DEV->CTL ^= 3; DEV->CTL &= ~(1 << x);";
    expect(sentences(code, chipWith(""))).toEqual([
      "sets bit 3",
      "clears bit 4",
      "toggles bits 1:0",
      "clears bits chosen at run time",
    ]);
  });

  test("of a name that nothing declares", () => {
    expect(sentences("DEV->CTL = 1 << MISSING; DEV->CTL = x;", chipWith(""))).toEqual([
      "writes an unknown value",
      "writes a run-time value",
    ]);
  });

  test("of flags with no names", () => {
    const fixture = { ...chipWith(""), hints: { "DEV.CTL": "one-to-clear" } };
    expect(sentences("DEV->CTL = 4; DEV->CTL |= 4;", fixture)).toEqual([
      "clears bit 2 of CTL",
      "clears bit 2 of CTL, also clears every other flag that is set",
    ]);
  });

  test("of a value that only a catch-all names", () => {
    const svd = DEMO.svd!.replace(/(<name>DIV2<\/name>[^]*?)<value>\w+<\/value>/, "$1<isDefault>true</isDefault>");
    const fixture = { svd, headers: { "chip.h": "#define R (*(volatile unsigned *)0x40000000)\n" } };
    expect(sentences("R = 2 << 8;", fixture)[0]).toMatch(/^sets CKD=2 \(DIV4/);
    expect(sentences("R = 3 << 8;", fixture)[0]).toMatch(/^sets CKD=3 \((?!DIV2)/);
  });
});

test("interrupts take the header's names and priority bits", () => {
  const fixture = stm32("GD32F407", "typedef enum { Radio_IRQn = 38 } IRQn_Type;\n#define __NVIC_PRIO_BITS 4\n");
  expect(sentences("NVIC->ISER[1] = 3 << 6; NVIC->IP[38] = 0x50;", fixture)).toEqual([
    "enables the Radio and IRQ39 interrupts",
    "sets the priority of Radio to 5",
  ]);
});
