import { expect, test } from "vitest";
import { inlayHints } from "../../../server/features/inlay-hints";
import { analyse } from "../../analyse";
import { BIT_FIELDS, DEMO, inFunction, SVD_ONLY, UNSHIFTED } from "./chip";

/** Each line of code has its hints in it, between guillemets. */
function check(hinted: string, fixture = DEMO) {
  const text = inFunction(hinted.replace(/«.*?»/g, ""));
  const hints = inlayHints(analyse(text, fixture).analysis, 0, text.length);
  const shown = hints.reduceRight(
    (all, { offset, label }) => `${all.slice(0, offset)}«${label}»${all.slice(offset)}`,
    text,
  );
  expect(shown).toBe(inFunction(hinted));
}

test.each([
  "USART1->CR1 = 0x200C«UE TE RE»;",
  "USART1->BRR = 0x683«MANTISSA=104 FRACTION=3»;",
  "USART1->CR1 |= (1 << 3) | USART_CR1_UE | 4«UE TE RE»;",
  "USART1->CR1 |= (1 << 3)«TE» | x | 4«RE»;",
  "#define MINE 0x2000\nUSART1->CR1 = MINE«UE»;",
  "#define LINE 2\nEXTI->IMR &= ~(1 << (LINE + 1))«MR3»;",
  "#if 0\nUSART1->CR1 = 0x2000«UE»;\n#endif",
  "USART1->CR1 |= (1 << 3) | (1 << 13)«UE TE»;",
  "#if 1\nx = 1;\n#elif 0\nUSART1->CR1 = 8«TE»;\n#else\n#if 0\nUSART1->CR1 = 4«RE»;\n#endif\nUSART1->CR1 = 8«TE»;\n#endif",
  "USART1->CR1 &= ~0x8«TE»;",
  "USART1->CR1 &= 0xFFFFFFF3«~(TE RE)»;",
  "USART1->CR1 = 0x802000«UE +0x800000»;",
  "USART1->CR2 &= ~(1u << 13)«STOP[1]»;",
  "CLEAR_BIT(USART1->CR1, 0x2000«UE»);",
  "while (!(USART1->SR & 0x80«TXE»)) {}",
  "x = (USART1->CR2 >> 12«STOP») & 3;",
  "unsigned word = 0x2000«UE»; USART1->CR1 = word;",
  "EXTI->IMR = 0xF«MR3..0»;",
])("%s", (hinted) => check(hinted));

test.each([
  "USART1->CR1 = 0;",
  "EXTI->PR = 0xFFFFFFFF;",
  "TIM2->PSC = 8399;",
  "USART1->CR1 = USART_CR1_UE;",
  "USART1->CR2 = USART_CR2_STOP_TWO | USART_CR2_LINEN;",
  "USART1->CR1 |= 1 << USART_CR1_UE_Pos;",
  "#define ON() USART1->CR1 |= 0x2000\nON();",
  "USART1->CR1 |= x << 3;",
  "USART1->CR1 |= 1 << x;",
  "USART1->CR1 = x & 0xFF00;",
  "x = 0x200C;",
  "unsigned word = 8; USART1->CR1 = word; TIM2->CR1 = word;",
])("no hint in %j", (code) => check(code));

test("an SVD alone serves", () => check("REG(0x4001100C) = 0x200C«UE TE RE»;", SVD_ONLY));

test("a header alone serves, with its named values", () => {
  check("DEV->CTL = 0x20D«MUX=2 PULL=Up ON»;", UNSHIFTED);
  check("DEV->CTL = BIT(0) | 3 << DEV_CTL_PULL_Pos«PULL=Up ON»;", UNSHIFTED);
  check("CLK->CTRL.bit.GEN = 3«SLOW»; CLK->CTRL.bit.ID = 3;", BIT_FIELDS);
});

test("only the stretch that is asked for has hints", () => {
  const text = inFunction("USART1->CR1 = 8;\nUSART1->CR1 = 4;");
  const hints = inlayHints(analyse(text, DEMO).analysis, text.indexOf("8;") + 2, text.length);
  expect(hints).toMatchObject([{ label: "RE", tooltip: expect.stringContaining("USART1.CR1.RE, bit 2") }]);
});

test("a remark ends the statement's hint, or stands alone", () => {
  const text = inFunction("USART1->CR1 = 8;\nTIM2->PSC = x;");
  const hints = inlayHints(analyse(text, DEMO).analysis, 0, text.length, { remarkOn: ({ register }) => register.name });
  expect(hints.map(({ label, offset }) => `${label}${text[offset]}`)).toEqual(["TE · CR1;", "PSC;"]);
});
