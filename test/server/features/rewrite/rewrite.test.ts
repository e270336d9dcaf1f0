import fc from "fast-check";
import { expect, test } from "vitest";
import { rewritesIn } from "../../../../server/features/rewrite/rewrite";
import { analyse, type Fixture } from "../../../analyse";
import { BIT_FIELDS, BIT_NUMBERS, chipWith, DEMO, inFunction, SVD_ONLY, UNSHIFTED } from "../chip";

function rewritten(text: string, fixture: Fixture) {
  return rewritesIn(analyse(text, fixture).analysis, 0, text.length).reduceRight(
    (all, { range, text: names }) => all.slice(0, range.start) + names + all.slice(range.end),
    text,
  );
}

function check(before: string, after: string, fixture = DEMO) {
  expect(rewritten(inFunction(before), fixture)).toBe(inFunction(after));
}

test.each([
  ["USART1->CR1 = 0x200C;", "USART1->CR1 = USART_CR1_UE | USART_CR1_TE | USART_CR1_RE;"],
  ["RCC->APB1ENR |= (1 << 17);", "RCC->APB1ENR |= RCC_APB1ENR_USART2EN;"],
  ["USART1->CR1 |= (1 << 2) | (1 << 3);", "USART1->CR1 |= USART_CR1_TE | USART_CR1_RE;"],
  ["USART1->CR1 &= ~0xC;", "USART1->CR1 &= ~(USART_CR1_TE | USART_CR1_RE);"],
  ["USART1->CR1 &= 0xFFFFFFF7;", "USART1->CR1 &= ~USART_CR1_TE;"],
  ["USART1->CR1 = (uint16_t)0xC;", "USART1->CR1 = (uint16_t)(USART_CR1_TE | USART_CR1_RE);"],
  ["CLEAR_BIT(USART1->CR1, 12);", "CLEAR_BIT(USART1->CR1, USART_CR1_TE | USART_CR1_RE);"],
  ["TIM2->CR1 = 0x0180;", "TIM2->CR1 = TIM_CR1_CKD_DIV2 | TIM_CR1_ARPE;"],
  ["if ((RCC->CFGR & 0xC) != 8) {}", "if ((RCC->CFGR & RCC_CFGR_SWS) != RCC_CFGR_SWS_PLL) {}"],
  ["x = (RCC->CFGR & 0xC) == 0;", "x = (RCC->CFGR & RCC_CFGR_SWS) == RCC_CFGR_SWS_HSI;"],
  ["x = (RCC->CFGR & 0xC) >> 2;", "x = (RCC->CFGR & RCC_CFGR_SWS) >> RCC_CFGR_SWS_Pos;"],
  ["if (USART1->CR1 & 0xC) {}", "if (USART1->CR1 & (USART_CR1_TE | USART_CR1_RE)) {}"],
  [
    "switch (RCC->CFGR & RCC_CFGR_SWS) { case(4): break; }",
    "switch (RCC->CFGR & RCC_CFGR_SWS) { case RCC_CFGR_SWS_HSE: break; }",
  ],
  [
    "#define OFF(r, m) r &= ~m\nOFF(USART1->CR1, 12);",
    "#define OFF(r, m) r &= ~m\nOFF(USART1->CR1, (USART_CR1_TE | USART_CR1_RE));",
  ],
])("%j", (before, after) => check(before, after));

test("each spelling is kept", () => {
  check(
    "DEV->CTL = 0x20D;",
    "DEV->CTL = DEV_CTL_MUX(2) | (DEV_CTL_PULL_Up << DEV_CTL_PULL_Pos) | DEV_CTL_ON_Msk;",
    UNSHIFTED,
  );
  check("DEV->CTL = 2 << 2;", "DEV->CTL = (2u << DEV_CTL_PULL_Pos);", UNSHIFTED);
  check("DEV->CTL |= BIT(0);", "DEV->CTL |= DEV_CTL_ON_Msk;", UNSHIFTED);
  check("MODE &= 0xE7;", "MODE &= ~((1 << RXEN) | (1 << TXEN));", BIT_NUMBERS);
  check("CLK->CTRL.bit.GEN = 3;", "CLK->CTRL.bit.GEN = CLK_CTRL_GEN_SLOW_Val;", BIT_FIELDS);
});

test("a macro without brackets of its own gets them", () => {
  const loose = chipWith("#define DEV_CTL_A_Msk 1 << 4\n#define DEV_CTL_B_Msk 1 << 5");
  check("DEV->CTL &= ~0x10;", "DEV->CTL &= ~(DEV_CTL_A_Msk);", loose);
});

test.each([
  ["in a macro's body", "#define ON(r) r |= 0x2000\nON(USART1->CR1);", DEMO],
  ["that a macro also pastes", "#define ON(n) USART1->CR1 |= n; on_##n()\nON(8);", DEMO],
  ["with a comment inside", "USART1->CR1 = 4 /* receive */ | 8;", DEMO],
  ["with reserved bits", "USART1->CR1 = 0x802000;", DEMO],
  ["with no names", "REG(0x4001100C) = 0x200C;", SVD_ONLY],
  ["before its name is defined", "DEV->CTL = 0x10000;\n#define DEV_CTL_LATE_Msk 0x10000u", UNSHIFTED],
  ["after its name is undefined", "#undef DEV_CTL_ON_Msk\n#undef DEV_CTL_ON_Pos\nDEV->CTL = 1;", UNSHIFTED],
  [
    "whose name a local hides",
    "int DEV_CTL_A = x; DEV->CTL = 16;",
    chipWith("enum { DEV_CTL_A = 1 << 4, DEV_CTL_B = 1 << 5 };"),
  ],
  [
    "whose complement would lose its high bits",
    "DEV->CTL &= ~0x10;",
    chipWith("#define DEV_CTL_A_Msk 0x10u\n#define DEV_CTL_B_Msk 0x20u", "uint64_t"),
  ],
])("a number %s stays", (_, code, fixture) => check(code, code, fixture));

test("a header's names serve only after the line that includes it", () => {
  const fixture = { headers: { ...chipWith("").headers, "bits.h": "#define DEV_CTL_A_Msk 0x10u\n" } };
  const text = '#include "chip.h"\nvoid f() { DEV->CTL = 16; }\n#include "bits.h"\nvoid g() { DEV->CTL = 16; }\n';
  expect(rewritten(text, fixture)).toBe(text.replace(/16(?=; }\n$)/, "DEV_CTL_A_Msk"));
});

const SPELLINGS: ((name: string, lsb: number, ones: bigint, suffix: string) => string[])[] = [
  (name, lsb, ones, suffix) => [`${name}_Pos ${lsb}`, `${name}_Msk (${ones}${suffix} << ${name}_Pos)`],
  (name, lsb, ones, suffix) => [`${name}_SHIFT ${lsb}`, `${name}_MASK ${ones}${suffix}`],
  (name, lsb, ones, suffix) => [`${name}_SHIFT ${lsb}`, `${name}_MASK ${ones}${suffix} << ${lsb}`, `${name}_ONE 1`],
  (name, lsb, ones, suffix) => [
    `${name}_MASK 0x${(ones << BigInt(lsb)).toString(16)}${suffix}`,
    `${name}(x) (uint8_t)(x) << ${lsb}`,
  ],
  // The header contradicts itself.
  (name, lsb, ones, suffix) => [`${name}_Pos ${lsb + 1}`, `${name}_Msk (${ones}${suffix} << ${lsb})`],
];

const STATEMENTS = [
  "DEV->CTL = #;",
  "DEV->CTL |= #;",
  "DEV->CTL ^= #;",
  "DEV->CTL &= ~#;",
  "DEV->CTL &= #;",
  "DEV->CTL = ~#;",
  "DEV->CTL = (DEV->CTL & ~#) | 1;",
  "DEV->CTL = (uint16_t)~#;",
  "DEV->CTL = ~(# | 2) ^ 1;",
  "uint64_t wide = ~#; DEV->CTL = wide;",
  "uint64_t got = DEV->CTL & #;",
  "uint64_t got = DEV->CTL & ~#;",
];

test("whatever the header and the number, the register gets the same bits", () => {
  const chips = fc.record({
    size: fc.constantFrom(8, 16, 32, 64),
    widths: fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 8, maxLength: 10 }),
    spelling: fc.constantFrom(...SPELLINGS),
    suffix: fc.constantFrom("", "u", "ul", "ull"),
    defines: fc.constantFrom([], ["__AVR__"]),
  });
  const numbers = fc.record({ bits: fc.bigInt(1n, 2n ** 64n - 1n), suffix: fc.constantFrom("", "u", "l", "ull") });
  let changed = 0;
  fc.assert(
    fc.property(chips, numbers, fc.constantFrom(...STATEMENTS), (chip, number, statement) => {
      let lsb = 0;
      const lines = chip.widths.flatMap((width, i) =>
        lsb + width > chip.size
          ? []
          : chip.spelling(`DEV_CTL_${"ABCDEFGHIJ"[i]}X`, (lsb += width) - width, 2n ** BigInt(width) - 1n, chip.suffix),
      );
      const header = chipWith(lines.map((line) => `#define ${line}`).join("\n"), `uint${chip.size}_t`);
      const fixture = { ...header, defines: chip.defines };
      const literal = `0x${BigInt.asUintN(lsb, number.bits).toString(16)}${number.suffix}`;
      const before = inFunction(statement.replace("#", literal));
      const after = rewritten(before, fixture);
      const effect = (text: string) =>
        analyse(text, fixture)
          .analysis.accesses()
          .map(({ bits, tested }) => ({ bits, tested }));
      if (after !== before) changed++;
      expect(effect(after)).toEqual(effect(before));
    }),
    { numRuns: 250 },
  );
  expect(changed).toBeGreaterThan(80);
}, 60_000);
