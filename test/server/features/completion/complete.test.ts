import { describe, expect, test } from "vitest";
import { complete } from "../../../../server/features/completion/complete";
import { draftAt } from "../../../../server/features/completion/draft";
import { analyse, type Fixture } from "../../../analyse";
import { BIT_FIELDS, BIT_NUMBERS, DEMO, inFunction, SVD_ONLY, UNSHIFTED } from "../chip";

function itemsIn(marked: string, fixture: Fixture) {
  const draft = draftAt({ path: "/main.c", text: marked.replace("$0", "") }, marked.indexOf("$0"));
  return draft ? complete(analyse(draft.text, fixture).analysis, draft) : [];
}

const items = (code: string, fixture = DEMO) => itemsIn(inFunction(code), fixture);
const labels = (code: string, fixture = DEMO) => items(code, fixture).map(({ label }) => label);
const texts = (code: string, fixture = DEMO) =>
  items(code, fixture).map(({ text, closing }) => (closing === undefined ? text : `${text}…${closing}`));

describe("members", () => {
  test("are the registers, with offsets and descriptions and without the gaps", () => {
    expect(labels("RCC->$0")).toEqual(["CR", "CFGR", "APB1ENR", "APB2ENR"]);
    expect(items("TIM2->C$0R")[1]).toMatchObject({
      label: "DIER",
      place: "+0x0C",
      summary: expect.stringMatching(/\w/),
    });
  });

  test("come through a pointer whose instance is unknown", () => {
    expect(labels("struct { TIM_TypeDef *timer; } *h; h->timer->$0")).toContain("PSC");
  });

  test("include groups of registers, and bit-fields", () => {
    expect(labels("CLK->$0", BIT_FIELDS)).toEqual(["CTRL", "PINS"]);
    expect(items("CLK->PINS.$0", BIT_FIELDS)[0]).toMatchObject({ label: "TXD", summary: "Transmit pin" });
    expect(items("CLK->CTRL.bit.$0", BIT_FIELDS).map(({ label, place }) => `${label} ${place}`)).toEqual([
      "ID bits 5:0",
      "GEN bits 11:8",
    ]);
  });
});

describe("values", () => {
  test.each([
    "USART1->CR1 |= $0",
    "USART1->CR1 |= USART_$0CR2_STOP;",
    "USART1->CR1 &= ~($0",
    "USART1->CR1 |= (uint32_t)$0;",
    "USART1->CR1 = x ? 0 : $0;",
    "USART1->CR1 |= /* on */\n $0;",
    "USART1->CR1 = 4 |\n#if 1\n8 |\n#endif\n$0;",
    "SET_BIT(USART1->CR1, $0",
    "MODIFY_REG(USART1->CR1, $0)",
    "CLEAR_BIT(USART1->CR1, $0\nTIM2->CR1 = 0;",
    "USART1->CR1 |= $0\n*(int *)x = 1;",
    "if (USART1->CR1 & $0",
    "if (x) {} else if (USART1->CR1 & $0\n{ x++; }",
    "unsigned copy = USART1->CR1; TIM2->PSC = 1; if (copy & $0) {}",
    "unsigned a = 0, b; if (x) { a |= $0; } else { a = 1; } b = a; TIM2->PSC = 1; USART1->CR1 = b;",
    "USART_TypeDef *u; volatile uint32_t *r; u = USART1; r = &u->CR1; *r |= $0",
    "#if 1\nif (x) {\n#else\nif (s) {\n#endif\nUSART1->CR1 |= $0\n}",
  ])("are the register's own in %j", (code) => {
    expect(labels(code)).toContain("USART_CR1_UE");
    expect(labels(code).filter((label) => !label.startsWith("USART_CR1_") || label.endsWith("_Pos"))).toEqual([]);
  });

  test("show their bits and description, in one spelling", () => {
    const all = items("TIM2->CR1 |= $0");
    expect(all[0]).toMatchObject({ label: "TIM_CR1_CEN", place: "bit 0", summary: expect.stringMatching(/\w/) });
    expect(all.filter(({ label }) => label.endsWith("_Msk"))).toEqual([]);
  });

  test("leave out the fields that the expression has, on either side", () => {
    const offered = labels("TIM2->CR1 = TIM_CR1_CEN | $0 | TIM_CR1_CMS_CENTER1 | 0x80;");
    expect(offered).toContain("TIM_CR1_DIR");
    expect(offered.filter((label) => /CEN\b|CEN_|CMS|ARPE/.test(label))).toEqual([]);
  });

  test("start with those of the field that the statement clears", () => {
    expect(labels("MODIFY_REG(TIM2->CR1, TIM_CR1_CKD, $0);")[0]).toBe("TIM_CR1_CKD_DIV1");
  });

  test("have read-only fields in a test, and not in a write", () => {
    expect(labels("while (!(RCC->CR & $0")).toContain("RCC_CR_HSERDY");
    expect(labels("RCC->CR |= $0")).not.toContain("RCC_CR_HSERDY");
  });

  test.each(["if ((RCC->CFGR & RCC_CFGR_SWS) == $0)", "switch (RCC->CFGR & RCC_CFGR_SWS) {\ncase $0\n}"])(
    "are the masked field's named values in %j",
    (code) => {
      expect(labels(code).slice(0, 3)).toEqual(["RCC_CFGR_SWS_HSI", "RCC_CFGR_SWS_HSE", "RCC_CFGR_SWS_PLL"]);
      expect(labels(code).filter((label) => !label.startsWith("RCC_CFGR_SWS"))).toEqual([]);
    },
  );

  test("are positions after a shift, and only one where the field is known", () => {
    expect(labels("DEV->CTL |= x << $0", UNSHIFTED)).toEqual(["DEV_CTL_ON_Pos", "DEV_CTL_PULL_Pos", "DEV_CTL_MUX_Pos"]);
    expect(labels("DEV->CTL = DEV_CTL_PULL_Up << $0", UNSHIFTED)).toEqual(["DEV_CTL_PULL_Pos"]);
    expect(labels("x = (DEV->CTL & DEV_CTL_MUX_Msk) >> $0", UNSHIFTED)).toEqual(["DEV_CTL_MUX_Pos"]);
    expect(labels("DEV->CTL |= 1 << (2 * x + $0)", UNSHIFTED)).toContain("DEV_CTL_PULL_Pos");
  });

  test("are shifted into place unless the code does that", () => {
    expect(texts("DEV->CTL = $0", UNSHIFTED)).toContain("(DEV_CTL_PULL_Up << DEV_CTL_PULL_Pos)");
    expect(texts("DEV->CTL = $0 << DEV_CTL_PULL_Pos;", UNSHIFTED)).toEqual(["DEV_CTL_PULL_Down", "DEV_CTL_PULL_Up"]);
    expect(texts("CLK->CTRL.bit.GEN = $0", BIT_FIELDS)).toEqual(["CLK_CTRL_GEN_SLOW_Val"]);
    expect(texts("MODE |= $0", BIT_NUMBERS)).toEqual(["(1 << WIDE)", "(1 << TXEN)", "(1 << RXEN)"]);
    expect(texts("MODE = _BV(TXEN) | _BV($0)", BIT_NUMBERS)).toEqual(["WIDE", "RXEN"]);
  });

  test("leave room for a macro's argument, unless it has one", () => {
    expect(texts("DEV->CTL = $0", UNSHIFTED)).toContain("DEV_CTL_MUX(…)");
    expect(texts("DEV->CTL = DEV_$0(2);", UNSHIFTED)).toEqual(["DEV_CTL_MUX"]);
  });

  test("are stems where a macro pastes the suffixes", () => {
    expect(labels("DEV->CTL = PUT($0, 1);", UNSHIFTED)).toEqual(["DEV_CTL_ON", "DEV_CTL_PULL", "DEV_CTL_MUX"]);
  });

  test("are numbers with a comment where there is only an SVD", () => {
    expect(texts("REG(0x4001100C) |= $0", SVD_ONLY)).toContain("(1u << 13) /* UE */");
    expect(texts("REG(0x4001100C) |= 1u << $0", SVD_ONLY)).toContain("13 /* UE */");
    expect(texts("REG(0x4001100C) |= (1u << 13) /* UE */ | $0", SVD_ONLY).join()).not.toContain("UE");
    expect(texts("REG(0x40011010) &= ~$0", SVD_ONLY)).toContain("(3u << 12) /* STOP */");
    expect(texts("REG(0x40011010) = $0", SVD_ONLY)).toContain("(… << 12) /* STOP */");
  });

  test("keep an SVD's text inside the comment", () => {
    const svd = SVD_ONLY.svd!.replace("<name>UE</name>", "<name>U*/E</name>");
    expect(texts("REG(0x4001100C) |= $0", { ...SVD_ONLY, svd })).toContain("(1u << 13) /* U* /E */");
  });

  test("are not names that the file defines later", () => {
    const late = "#define DEV_CTL_LATE_Msk 0x10000u\n";
    const offered = (text: string) => itemsIn(text, UNSHIFTED).map(({ label }) => label);
    expect(offered(inFunction(`${late}DEV->CTL &= ~$0;`))).toContain("DEV_CTL_LATE_Msk");
    expect(offered(inFunction(`DEV->CTL &= ~$0;\n${late}`))).not.toContain("DEV_CTL_LATE_Msk");
  });

  test("are found in a method, through a member that is declared after it", () => {
    const text = `#include "chip.h"\nnamespace a { class B {\nvoid start() const { port->CR1 |= $0\n}\nUSART_TypeDef *port; }; }`;
    expect(itemsIn(text, { ...DEMO, language: "cpp" }).map(({ label }) => label)).toContain("USART_CR1_UE");
  });
});

test.each([
  "$0",
  "x = $0",
  "x = 1.$0",
  "g($0)",
  "USART1->CR1 = g($0);",
  "USART1->CR1 = 1; x |= $0",
  "USART1->CR1 = 0x$0",
  "// USART1->CR1 |= $0",
  "/* USART1->$0 */",
  'puts("USART1->$0");',
  "#define ON USART1->CR1 |= $0",
  "#if 0\nUSART1->CR1 |= $0\n#endif",
  "struct { volatile int count; } *ram; ram->$0",
  "TIM_TypeDef saved; saved.$0",
])("nothing is offered in %j", (code) => expect(labels(code)).toEqual([]));
