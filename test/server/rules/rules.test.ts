import { describe, expect, test } from "vitest";
import { textOf } from "../../../server/c/lines";
import { check } from "../../../server/rules/check";
import { waiverFor } from "../../../server/rules/waivers";
import { analyse } from "../../analyse";
import { EXAMPLE, inFunction } from "../../example";
import { applied, rulesFiring } from "./findings";

/** «…» marks the finding's range. The third entry is the line after the first fix. */
const FAULTS: [string, string, string?][] = [
  ["wrong-register", "port->CR2 |= «USART_CR1_RXNEIE»;", "port->CR1 |= USART_CR1_RXNEIE;"],
  ["wrong-register", "RCC->APB2ENR |= «RCC_APB1ENR_TIM2EN»;", "RCC->APB1ENR |= RCC_APB1ENR_TIM2EN;"],
  ["wrong-register", "SET_BIT(port->CR1, «USART_CR2_LINEN»);", "SET_BIT(port->CR2, USART_CR2_LINEN);"],
  ["wrong-register", "uint32_t copy = port->SR; if (copy & «USART_CR1_UE») n++;"],
  [
    "wrong-register",
    "uint32_t copy = port->CR1; copy |= «USART_CR2_LINEN»; port->CR1 = copy;",
    "uint32_t copy = port->CR1; copy |= USART_CR2_LINEN; port->CR2 = copy;",
  ],
  ["wrong-register", "while (!(port->DR & «USART_SR_TXE»)) {}", "while (!(port->SR & USART_SR_TXE)) {}"],
  ["position-as-mask", "CLEAR_BIT(port->CR1, «USART_CR1_UE_Pos»);", "CLEAR_BIT(port->CR1, USART_CR1_UE);"],
  ["position-as-mask", "n = (TIM2->CR1 >> TIM_CR1_CKD_Pos) & «TIM_CR1_CKD_Pos»;"],
  [
    "mask-as-shift",
    "n = (TIM2->CR1 & TIM_CR1_CKD) >> «TIM_CR1_CKD_Msk»;",
    "n = (TIM2->CR1 & TIM_CR1_CKD) >> TIM_CR1_CKD_Pos;",
  ],
  ["wrong-shift", "n = (TIM2->CR1 & TIM_CR1_CKD) >> «9»;", "n = (TIM2->CR1 & TIM_CR1_CKD) >> TIM_CR1_CKD_Pos;"],
  [
    "wrong-shift",
    "MODIFY_REG(TIM2->CR1, TIM_CR1_CKD, n << «TIM_CR1_CMS_Pos»);",
    "MODIFY_REG(TIM2->CR1, TIM_CR1_CKD, n << TIM_CR1_CKD_Pos);",
  ],
  ["wrong-shift", "port->CR2 = «USART_CR2_STOP_TWO» << USART_CR2_STOP_Pos;", "port->CR2 = USART_CR2_STOP_TWO;"],
  ["value-too-wide", "MODIFY_REG(TIM2->CR1, TIM_CR1_CMS, «4U» << TIM_CR1_CMS_Pos);"],
  ["value-too-wide", "TIM2->CR1 = («5U» << TIM_CR1_CMS_Pos) & TIM_CR1_CMS_Msk;"],
  ["narrowed-mask", "uint8_t on = «port->CR1 & USART_CR1_UE»;", "uint8_t on = (port->CR1 & USART_CR1_UE) != 0;"],
  ["narrowed-mask", "n = (uint8_t)(«port->CR1 & USART_CR1_UE»);", "n = (uint8_t)((port->CR1 & USART_CR1_UE) != 0);"],
  ["wrong-complement", "port->CR1 &= «USART_CR1_TE | USART_CR1_RE»;", "port->CR1 &= ~(USART_CR1_TE | USART_CR1_RE);"],
  ["wrong-complement", "port->CR1 |= «~USART_CR1_TE»;", "port->CR1 |= USART_CR1_TE;"],
  ["wrong-complement", "port->CR1 &= «~USART_CR1_TE | USART_CR1_RE»;", "port->CR1 &= ~(USART_CR1_TE | USART_CR1_RE);"],
  ["wrong-complement", "port->CR1 &= «~USART_CR1_TE | ~USART_CR1_RE»;", "port->CR1 &= ~(USART_CR1_TE | USART_CR1_RE);"],
  ["wrong-complement", "CLEAR_BIT(port->CR1, «~USART_CR1_TE»);", "CLEAR_BIT(port->CR1, USART_CR1_TE);"],
  [
    "wrong-complement",
    "TIM2->CR1 = (TIM2->CR1 & «TIM_CR1_CKD») | (n << TIM_CR1_CKD_Pos);",
    "TIM2->CR1 = (TIM2->CR1 & ~TIM_CR1_CKD) | (n << TIM_CR1_CKD_Pos);",
  ],
  ["wrong-complement", "port->CR1 &= «1 << USART_CR1_UE_Pos»;", "port->CR1 &= ~(1 << USART_CR1_UE_Pos);"],
  [
    "duplicate-mask",
    "port->CR1 = (1 << USART_CR1_TE_Pos) | («1 << USART_CR1_TE_Pos»);",
    "port->CR1 = (1 << USART_CR1_TE_Pos);",
  ],
  ["value-too-wide", "EXTI->IMR = «2» << EXTI_IMR_MR0_Pos;"],
  ["logical-operator", "port->CR1 &= «!»USART_CR1_UE;", "port->CR1 &= ~USART_CR1_UE;"],
  ["logical-operator", "port->CR1 = USART_CR1_TE «||» USART_CR1_RE;", "port->CR1 = USART_CR1_TE | USART_CR1_RE;"],
  ["logical-operator", "while («!port->SR & USART_SR_TC») {}", "while (!(port->SR & USART_SR_TC)) {}"],
  ["impossible-test", "if («port->SR & USART_SR_TC == 0») n++;", "if ((port->SR & USART_SR_TC) == 0) n++;"],
  ["impossible-test", "if («port->SR | USART_SR_TC») n++;", "if (port->SR & USART_SR_TC) n++;"],
  ["impossible-test", "switch (TIM2->CR1 & TIM_CR1_CKD) { case 0x100: case «2»: n++; }"],
  ["flag-clobber", "«EXTI->PR = EXTI->PR | EXTI_PR_PR0»;", "EXTI->PR = EXTI_PR_PR0;"],
  ["flag-clobber", "«EXTI->PR &= ~EXTI_PR_PR0»;", "EXTI->PR = EXTI_PR_PR0;"],
  ["flag-clobber", "«SET_BIT(EXTI->PR, EXTI_PR_PR0)»;"],
  ["read-write-only", "«TIM2->EGR |= TIM_EGR_UG»;", "TIM2->EGR = TIM_EGR_UG;"],
  [
    "missing-volatile",
    "uint32_t *data = «(uint32_t *)0x40011004»; *data = 1; *data = 2;",
    "volatile uint32_t *data = (volatile uint32_t *)0x40011004; *data = 1; *data = 2;",
  ],
  [
    "duplicate-mask",
    "port->CR1 = USART_CR1_TE | «USART_CR1_TE» | USART_CR1_RE;",
    "port->CR1 = USART_CR1_TE | USART_CR1_RE;",
  ],
  ["reserved-bits", "TIM2->PSC = «0x80000001»;"],
  [
    "field-not-cleared",
    "«port->CR2 |= USART_CR2_STOP_TWO»;",
    "port->CR2 = (port->CR2 & ~USART_CR2_STOP) | USART_CR2_STOP_TWO;",
  ],
];

test.each(FAULTS)("%s: %s", (rule, marked, mended) => {
  const line = marked.replace(/[«»]/g, "");
  const { analysis } = inFunction(line);
  const findings = check(analysis);
  expect(findings.map((each) => [each.rule, textOf(each.range)])).toEqual([[rule, /«(.*)»/.exec(marked)![1]]]);
  const [fix] = findings[0]!.fixes;
  expect(fix && applied(analysis.source.text, fix).split("\n").at(-3)).toBe(mended);
});

test.each([
  ["another register of one layout", "EXTI->PR = EXTI_IMR_MR0;"],
  ["an event's enable bit for its flag", "TIM2->SR = ~TIM_DIER_UIE;"],
  ["a mask that a variable moves", "TIM2->CR1 &= ~(USART_CR1_SBK << n);"],
  ["a value on its way from another register", "port->CR2 = (TIM2->CR1 & TIM_CR1_CKD) >> TIM_CR1_CKD_Pos;"],
  [
    "one local for two registers",
    "uint32_t v = port->CR1; v |= USART_CR1_UE; port->CR1 = v; v = port->CR2; v |= USART_CR2_LINEN; port->CR2 = v;",
  ],
  [
    "a value chosen with its register",
    "uint32_t v = n ? USART_CR1_UE : USART_CR2_LINEN; if (n) port->CR1 = v; else port->CR2 = v;",
  ],
  ["a value that another register's position takes apart", "port->CR1 = (n >> TIM_CR1_CKD_Pos) & USART_CR1_SBK;"],
  ["another register's bit left out of a value", "port->CR1 |= n & ~USART_CR2_LINEN;"],
  ["a field carried over into a new value", "TIM2->CR1 = n | (TIM2->CR1 & TIM_CR1_CKD);"],
  ["a macro's dead branch", "ENABLE(1, USART_CR1_UE);"],
  ["a shift that scales", "n = (TIM2->CR1 & TIM_CR1_CKD) >> (TIM_CR1_CKD_Pos - 2);"],
  ["all ones", "TIM2->PSC = 0xFFFFFFFF; TIM2->PSC = ~0u; TIM2->PSC = -1;"],
  ["a keep-mask", "port->CR1 &= 0xE9F3U; port->CR1 &= USART_CR1_UE_MASK;"],
  ["a mask on a copy", "uint32_t v = port->SR; v &= USART_SR_TXE; n = v;"],
  ["keeping one field and writing another", "TIM2->CR1 = (TIM2->CR1 & TIM_CR1_CKD) | TIM_CR1_CEN;"],
  [
    "ones all around a 0, beside a bit that is kept",
    "EXTI->IMR = ~(EXTI_IMR_MR0 | EXTI_IMR_MR1) | (EXTI->IMR & EXTI_IMR_MR1);",
  ],
  [
    "truth values",
    "_Bool on = port->CR1 & USART_CR1_UE; n = !!(port->SR & USART_SR_TC) + (port->SR & USART_SR_TC && on);",
  ],
  ["clearing the flags that were read", "uint32_t v = EXTI->PR; EXTI->PR = v; EXTI->PR &= EXTI_PR_PR1;"],
  ["reading on purpose", "(void)TIM2->EGR; TIM2->EGR;"],
  ["an address that is only passed on", "start_dma((uint32_t *)0x40011004);"],
  ["things that are not registers", "n &= USART_CR1_UE; n |= USART_CR1_UE_Pos; value = n && USART_CR1_UE;"],
  ["a statement that is being typed", "port->CR1 &= USART_CR1_UE | ;"],
  ["a field that was cleared", "port->CR2 &= ~USART_CR2_STOP; port->CR2 |= USART_CR2_STOP_TWO;"],
])("silent on %s", (_, statements) => {
  const before =
    "#define ENABLE(r, m) ((r) == 1 ? (port->CR1 |= (m)) : (port->CR2 |= (m)))\n#define USART_CR1_UE_MASK 0xFFFFDFFFU";
  expect(rulesFiring(inFunction(statements, before))).toEqual([]);
});

test("a control bit that only the SVD calls read-only draws no warning", () => {
  const svd = EXAMPLE.svd
    .replace(/(<name>HSERDY<\/name>\s*<description>)[^<]*/, "$1Oscillator power-down")
    .replace("HSERDY", "HSEPD");
  expect(rulesFiring(inFunction("RCC->CR |= 1u << 17;", "", { svd }))).toEqual([]);
  expect(rulesFiring(inFunction("RCC->CR |= 1u << 17;"))).toEqual(["write-read-only"]);
});

test("the rules work from headers alone", () => {
  expect(
    rulesFiring(inFunction("port->CR2 |= USART_CR1_RXNEIE;\nport->CR1 &= USART_CR1_UE;", "", { svd: undefined })),
  ).toEqual(["wrong-register", "wrong-complement"]);
});

test("a hint makes flags of bits that nothing else marks", () => {
  expect(
    rulesFiring(inFunction("EXTI->IMR |= EXTI_IMR_MR0;", "", { hints: { "EXTI.IMR.*": "one-to-clear" } })),
  ).toEqual(["flag-clobber"]);
});

test("an offset macro of a register with a longer name is no field's position", () => {
  const text = `#define IO_OUT_OFFSET 0x10\n#define IO_OUT_BITS 0x3F\n#define IO_OUT_PIN_BITS 0x3F\n#define IO_OUT_PIN_LSB 0\n#define IO_OUT_SET_OFFSET 0x14\n#define IO_OUT_SET_BITS 0x3E`;
  expect(rulesFiring(analyse(text))).toEqual([]);
});

test("a calibration word in flash needs no volatile", () => {
  const text =
    "#define ADC_TRIM_GAIN_ADDR 0x806020\n#define ADC_TRIM_GAIN_Pos 3\n#define ADC_TRIM_GAIN_Msk 0x38\nint f(void) { return *(unsigned *)ADC_TRIM_GAIN_ADDR & ADC_TRIM_GAIN_Msk; }";
  expect(rulesFiring(analyse(text))).toEqual([]);
});

test("an alias of a register takes that register's constants", () => {
  const text = `typedef struct { volatile unsigned CTRL_TRIG, AL1_CTRL; } Dma;\n#define DMA ((Dma *)0x50000000)
#define DMA_CTRL_TRIG_BUSY_Msk (1u << 24)\n#define DMA_AL1_CTRL_ALL_Msk 0xFFFFFFFF\nint f(void) { return DMA->AL1_CTRL & DMA_CTRL_TRIG_BUSY_Msk; }`;
  expect(rulesFiring(analyse(text))).toEqual([]);
  expect(rulesFiring(analyse(text.replaceAll("AL1_CTRL", "COUNT")))).toEqual(["wrong-register"]);
});

test("offsets that are added to a base and passed to accessors are registers", () => {
  const text = `#define TMR_CTRL 0\n#define TMR_CTRL_ON (1 << 0)\n#define TMR_STAT 4\n#define TMR_STAT_DONE (1 << 2)
void writel(unsigned value, volatile void *addr); unsigned readl(volatile void *addr);
void f(char *base) { if (readl(base + TMR_STAT) & TMR_STAT_DONE) writel(TMR_STAT_DONE, base + TMR_CTRL); }`;
  expect(check(analyse(text).analysis).map(({ message }) => message)).toEqual([
    "TMR_STAT_DONE belongs to TMR_STAT. In TMR_CTRL, no field has bit 2.",
  ]);
});

test("a message names the register, the field and what is really there", () => {
  const [finding] = check(inFunction("port->CR2 |= USART_CR1_PS;").analysis);
  expect(finding?.message).toBe("USART_CR1_PS belongs to CR1. In CR2, bit 9 is CPHA.");
  expect(finding?.related.map(({ place }) => place.path)).toEqual(["/demo405.h", "/chip.svd"]);
});

describe("waivers and settings", () => {
  const FAULT = "port->CR2 |= USART_CR1_RXNEIE;";

  test.each([
    ["// reglens-ignore", []],
    ["/* reglens-ignore: flag-race, wrong-register */", []],
    ["// reglens-ignore: flag-race", ["wrong-register"]],
  ])("%s", (comment, rules) => expect(rulesFiring(inFunction(`${FAULT} ${comment}`))).toEqual(rules));

  test.each(["", " // a note", " // reglens-ignore: flag-race", " /* a note\n that runs on */", "\r"])(
    "the fix waives a line that ends in %j",
    (ending) => {
      const { analysis } = inFunction(FAULT + ending);
      const [finding] = check(analysis);
      expect(
        rulesFiring(analyse(applied(analysis.source.text, waiverFor(finding!.range, finding!.rule)), EXAMPLE)),
      ).toEqual([]);
    },
  );

  test("a rule can be raised, lowered or switched off", () => {
    const severities = (setting: "off" | "error") =>
      check(inFunction(FAULT).analysis, { "wrong-register": setting }).map(({ severity }) => severity);
    expect([severities("error"), severities("off")]).toEqual([["error"], []]);
  });
});
