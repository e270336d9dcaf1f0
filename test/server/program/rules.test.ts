import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { findingsIn } from "../../../server/checking/findings";
import { Project } from "../../../server/project/project";
import { PROGRAM_RULES } from "../../../server/rules/program/table";
import { Service } from "../../../server/service";
import { folderWith } from "../../project/folder";
import { applied } from "../rules/findings";
import { WITH_DRIVER } from "./stm32";

async function check(files: Record<string, string>, file = Object.keys(files)[0]!) {
  const root = folderWith({ "reglens.json": WITH_DRIVER["reglens.json"], "chip.h": WITH_DRIVER["chip.h"], ...files });
  const service = new Service(new Project([{ path: root }]));
  const analysis = await service.analyse(path.join(root, file));
  const findings = (await findingsIn(service, analysis))!;
  const { text } = analysis.source;
  const warnings = findings.filter(({ severity }) => severity !== "info");
  return {
    findings,
    warnings,
    said: warnings.map(({ rule, range }) => `${rule}: ${text.slice(range.start, range.end)}`),
    fixed: () => applied(text, warnings[0]!.fixes[0]!),
  };
}

const source = (text: string) => `#include "chip.h"\n${text}\n`;
const inMain = (body: string, before = "") => check({ "main.c": source(`${before}\nint main(void) {\n  ${body}\n}`) });
const TIMER_ON = "RCC->APB1ENR |= RCC_APB1ENR_TIM3EN;";
const PORT_ON = "RCC->APB1ENR |= RCC_APB1ENR_USART2EN;";

describe.each(PROGRAM_RULES)("docs/rules.md on $name", ({ name }) => {
  const page = fs.readFileSync(new URL("../../../docs/rules.md", import.meta.url), "utf8");
  const firing = async (label: string) => {
    const code = new RegExp(`### ${name}\n[^]*?// ${label}\n([^]*?)\`\`\``).exec(page)![1]!;
    const { findings } = await (code.includes("main") ? check({ "main.c": source(code) }) : inMain(code));
    return findings.map(({ rule }) => rule);
  };

  test("fires on the wrong example, alone", async () => expect(await firing("Wrong")).toEqual([name]));
  test("nothing fires on the right one", async () => expect(await firing("Right")).toEqual([]));
});

describe("clock-off", () => {
  test("is reported once, with a fix", async () => {
    const { said, fixed } = await inMain("GPIOB->MODER = 1;\n  GPIOB->ODR = 1;");
    expect(said).toEqual(["clock-off: GPIOB->MODER = 1"]);
    expect(fixed()).toContain("  RCC->AHB1ENR |= RCC_AHB1ENR_GPIOBEN;\n  GPIOB->MODER = 1;");
  });

  test("is not reported again for each function that reads", async () => {
    const { said } = await inMain("poll(); USART2->BRR = 1;", "void poll(void) { while (!USART2->SR); }");
    expect(said).toEqual(["clock-off: USART2->BRR = 1"]);
  });

  test("inside a vendor's driver is reported on the call, with the way there", async () => {
    const files = { ...WITH_DRIVER, "pins.c": "" };
    const { said, warnings } = await check(files, "main.c");
    expect(said).toEqual(["clock-off: Port_Init(&console)", "clock-off: GPIOA->ODR ^= 1"]);
    expect(warnings[0]!.related.map(({ message }) => message)).toEqual(["Port_Init writes USART2.BRR"]);
    expect((await check(files, "Any_HAL_Driver/port.c")).said).toEqual([]);
    expect((await check(WITH_DRIVER, "main.c")).said).toEqual([]);
  });

  test("needs no entry where the function itself turns the clock on too late", async () => {
    const { said } = await check({ "timer.c": source(`void start(void) { TIM3->PSC = 9; ${TIMER_ON} }`) });
    expect(said).toEqual(["clock-off: TIM3->PSC = 9"]);
  });

  test.each([
    ["a bit that is chosen at run time", "RCC->APB1ENR |= 1u << (*(volatile int *)0x20000000 & 7); TIM3->PSC = 9;"],
    ["code that is not seen", "board_init(); TIM3->PSC = 9;"],
    ["a write that changes nothing", `TIM3->CR1 &= ~TIM_CR1_CEN; ${TIMER_ON}`],
    [
      "a clock that an earlier turn of the loop may have turned on",
      `for (;;) if (*(volatile int *)0x20000000) TIM3->PSC = 9; else ${TIMER_ON}`,
    ],
  ])("is silent on %s", async (_, body) => expect((await inMain(body)).said).toEqual([]));
});

describe("write-locked", () => {
  test("sees the PLL's factors change while it runs", async () => {
    expect((await inMain("RCC->CR |= RCC_CR_PLLON; RCC->PLLCFGR = 8 | 100 << 6;")).said).toEqual([
      "write-locked: RCC->PLLCFGR = 8 | 100 << 6",
    ]);
  });
});

describe("wrong-rate", () => {
  const toPll = (n: number) =>
    `RCC->CR |= RCC_CR_HSEON; RCC->PLLCFGR = 8 | ${n} << 6 | 1 << 22; RCC->CR |= RCC_CR_PLLON; RCC->CFGR = 5 << 10 | 4 << 13 | 2;`;
  const messages = async (body: string, before = "#define HSE_VALUE 8000000") =>
    (await inMain(body, before)).warnings.map(({ message }) => message);

  test("names too few wait states, and a clock past its limit", async () => {
    expect(await messages(`FLASH->ACR = 5; ${toPll(336)}`)).toEqual([]);
    expect(await messages(`FLASH->ACR = 3; ${toPll(336)}`)).toEqual([
      expect.stringContaining("3 wait states, and at 168 MHz it needs 5"),
    ]);
    expect(await messages(`FLASH->ACR = 7; ${toPll(400)}`)).toEqual([
      expect.stringContaining("200 MHz, past this chip's limit of 168 MHz"),
    ]);
    expect(await messages(toPll(400), "")).toEqual([]);
  });

  test("goes by the clock that set-up leaves", async () => {
    const port = (clock: number) => `${PORT_ON} USART2->BRR = ${clock} / 9600; FLASH->ACR = 5; ${toPll(336)}`;
    expect(await messages(port(42_000_000))).toEqual([]);
    expect(await messages(port(16_000_000))).toEqual([expect.stringContaining("25,210 baud, 160% above 9600")]);
  });
});

describe("lost-setting", () => {
  test("has a fix", async () => {
    const { fixed } = await inMain(`${PORT_ON} USART2->CR1 = USART_CR1_TE; USART2->CR1 = USART_CR1_UE;`);
    expect(fixed()).toContain("USART2->CR1 |= USART_CR1_UE;");
  });

  test("is silent where the port was used in between", async () => {
    expect(
      (await inMain(`${PORT_ON} USART2->CR1 = USART_CR1_TE; USART2->DR = 1; USART2->CR1 = USART_CR1_RE;`)).said,
    ).toEqual([]);
  });
});

describe("no-handler", () => {
  const enable = "NVIC->ISER[0] = 1u << TIM3_IRQn;";

  test("finds one that is missing, unless assembly or code that is not seen may have it", async () => {
    expect((await inMain(enable, "void TIM2_IRQHandler(void) {}")).said).toEqual([
      `no-handler: ${enable.slice(0, -1)}`,
    ]);
    expect((await inMain(`library(); ${enable}`)).said).toEqual([]);
    expect(
      (await check({ "main.c": source(`int main(void) { ${enable} }`), "fast.s": "TIM3_IRQHandler:\n  bx lr\n" })).said,
    ).toEqual([]);
  });

  test("sees C++ linkage", async () => {
    const program = (before: string) =>
      check({ "main.cpp": source(`${before}void TIM3_IRQHandler() {}\nint main() { ${enable} }`) });
    expect((await program("")).fixed()).toContain('extern "C" void TIM3_IRQHandler()');
    expect((await program('extern "C" ')).said).toEqual([]);
    expect((await program('extern "C" { void TIM3_IRQHandler(); }\n')).said).toEqual([]);
  });

  test("leaves alone a handler that a generated table may name", async () => {
    expect((await inMain(enable, "void TIM3_IRQn_handler(void) {}")).said).toEqual([]);
    expect((await inMain(enable, "void TIM4_IRQn_handler(void) {}")).said).toHaveLength(1);
  });

  test("goes by a vector table in C", async () => {
    const table = `void on_timer(void) {}\n__attribute__((section(".isr_vector"))) void (*const table[])(void) = { ${"0, ".repeat(45)}on_timer };`;
    expect((await inMain(enable, table)).said).toEqual([]);
  });
});

describe("field-not-cleared", () => {
  const rules = async (body: string, before = "") =>
    (await inMain(body, before)).findings.flatMap(({ rule, severity }) =>
      rule === "field-not-cleared" ? severity : [],
    );

  test("is dropped where the field is 0, or is built up bit by bit", async () => {
    expect(await rules(`${TIMER_ON} TIM3->CR1 |= 1u << TIM_CR1_CKD_Pos;`)).toEqual([]);
    expect(await rules(`${TIMER_ON} TIM3->CR1 |= 1u << 8; TIM3->CR1 |= 1u << 9;`)).toEqual([]);
    expect(await rules(`other(); TIM3->CR1 |= 1u << TIM_CR1_CKD_Pos;`)).toEqual(["info"]);
  });

  test("is a warning where the field resets to other bits, or gets two values", async () => {
    expect(await rules("RCC->PLLCFGR |= 336u << RCC_PLLCFGR_PLLN_Pos;")).toEqual(["warning"]);
    const divide = "void divide(unsigned by) { TIM3->CR1 |= by << TIM_CR1_CKD_Pos; }";
    expect(await rules(`${TIMER_ON} divide(1); divide(2);`, divide)).toEqual(["warning"]);
    expect(await rules(`${TIMER_ON} divide(1); divide(1);`, divide)).toEqual([]);
  });
});

describe("flag-clobber", () => {
  const header = `typedef struct { volatile unsigned CTL; } PUMP_T;
#define PUMP ((PUMP_T *)0x50000000)
#define PUMP_CTL_ON_Msk (1u << 0) /*!< Runs the pump */
#define PUMP_CTL_DRY_Msk (1u << 4) /*!< Ran dry. Write 1 to clear. */
#define PUMP_CTL_HOT_Msk (1u << 5) /*!< Too hot. Write 1 to clear. */
`;
  const severity = async (statement: string, other = "") => {
    const files = {
      "a.c": `#include "pump.h"\nvoid f(void) { ${statement} }`,
      "b.c": `#include "pump.h"\n${other}`,
      "pump.h": header,
    };
    return (await check(files)).findings.map((each) => `${each.rule} ${each.severity}`);
  };

  test("is a warning only where the line means to clear a flag, or some file looks at one", async () => {
    expect(await severity("PUMP->CTL |= PUMP_CTL_ON_Msk;")).toEqual(["flag-clobber info"]);
    expect(await severity("PUMP->CTL |= PUMP_CTL_DRY_Msk;")).toEqual(["flag-clobber warning"]);
    const reader = "int hot(void) { return PUMP->CTL & PUMP_CTL_HOT_Msk; }";
    expect(await severity("PUMP->CTL |= PUMP_CTL_ON_Msk;", reader)).toEqual(["flag-clobber warning"]);
  });
});

test("a finding can be waived or turned off", async () => {
  expect((await inMain("GPIOB->ODR = 1; // reglens-ignore: clock-off")).said).toEqual([]);
  const off = '{ "svd": [], "define": ["STM32F407xx"], "rules": { "clock-off": "off" } }';
  expect((await check({ "main.c": source("int main(void) { GPIOB->ODR = 1; }"), "reglens.json": off })).said).toEqual(
    [],
  );
});

describe("where the program is not the whole story", () => {
  test("clock-off leaves a vendor's shutting down alone", async () => {
    const { said } = await check({
      "main.c": source("void Port_DeInit(void);\nint main(void) { Port_DeInit(); }"),
      "Any_HAL_Driver/port.c": source("void Port_DeInit(void) { RCC->APB1ENR = 0; USART2->CR2 |= 1; }"),
    });
    expect(said).toEqual([]);
  });

  test("the chip is known though its header includes a vendor's last", async () => {
    const { said } = await check({
      "main.c": '#include "device.h"\nint main(void) { USART2->BRR = 1; }',
      "device.h": '#include "system_any.h"\n#include "chip.h"\n',
      "system_any.h": "#ifndef SYSTEM_H\n#define SYSTEM_H\nvoid SystemInit(void);\n#endif\n",
    });
    expect(said).toEqual(["clock-off: USART2->BRR = 1"]);
  });

  test("no-handler takes no weak default for a handler", async () => {
    const { said } = await check({
      "main.c": source("void TIM2_Handler(void) {}\nint main(void) { NVIC->ISER[0] = 1U << 28; }"),
      "start.c": `void Idle(void) { for (;;); }
        void TIM2_IRQHandler(void) __attribute__((weak, alias("Idle")));
        const void *table[] __attribute__((section(".isr_vector"))) = { ${"0, ".repeat(16 + 28)}TIM2_IRQHandler };`,
    });
    expect(said).toEqual(["no-handler: TIM2_Handler"]);
  });

  test("wrong-rate allows for start-up code that is not there to speed the clock up", async () => {
    const body = `${PORT_ON} USART2->BRR = 42000000 / 9600;`;
    expect((await inMain(body)).said).toEqual([]);
    expect((await inMain(body, "void SystemInit(void) {}")).said).toEqual([
      "wrong-rate: USART2->BRR = 42000000 / 9600",
    ]);
  });
});
