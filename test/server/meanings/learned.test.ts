import { expect, test } from "vitest";
import { complete } from "../../../server/features/completion/complete";
import { draftAt, opensUnasked } from "../../../server/features/completion/draft";
import { explain } from "../../../server/features/explain";
import { hover } from "../../../server/features/hover/hover";
import { analyse, type Fixture } from "../../analyse";
import { chipWith, inFunction } from "../features/chip";
import { stm32 } from "./chips";

const field = (name: string, lsb: number, mask: number) =>
  `#define DEV_CTL_${name}_Pos ${lsb}\n#define DEV_CTL_${name}_Msk (${mask}u << ${lsb})\n#define DEV_CTL_${name} DEV_CTL_${name}_Msk\n`;

const DRIVER = chipWith(`${field("KIND0", 0, 3)}${field("KIND1", 2, 3)}${field("READY", 8, 1)}
#define DEV_CTL_KIND0_0 1u
#define DEV_CTL_KIND0_1 2u

#define LL_PIN_KIND_IDLE (0x0u)
#define LL_PIN_KIND_PUSH DEV_CTL_KIND0_0
#define LL_PIN_KIND_PULL DEV_CTL_KIND0_1

#define LINK_FLAG_READY ((uint32_t)DEV_CTL_READY)
#define LINK_NOTHING 0
`);

function labels(code: string, fixture: Fixture) {
  const marked = inFunction(code);
  const draft = draftAt({ path: "/main.c", text: marked.replace("$0", "") }, marked.indexOf("$0"))!;
  return complete(analyse(draft.text, fixture).analysis, draft).map(({ label }) => label);
}

test("a driver's names give a value its meaning, in like fields too", () => {
  const { analysis } = analyse(inFunction("DEV->CTL = 1; DEV->CTL = 2 << 2;"), DRIVER);
  expect(explain(analysis).map(({ summary }) => summary.split(",")[0])).toEqual([
    "sets KIND0=1 (PUSH)",
    "sets KIND1=2 (PULL)",
  ]);
});

test("completion offers them where they fit", () => {
  expect(labels("DEV->CTL |= $0", DRIVER)).toEqual(expect.arrayContaining(["LL_PIN_KIND_PUSH", "LINK_FLAG_READY"]));
  expect(labels("DEV->CTL |= $0 << 2;", DRIVER).filter((each) => /^L/.test(each))).toEqual([
    "LL_PIN_KIND_IDLE",
    "LL_PIN_KIND_PUSH",
    "LL_PIN_KIND_PULL",
  ]);
  expect(labels("if (DEV->CTL & $0", DRIVER).filter((each) => /^L/.test(each))).toEqual(["LINK_FLAG_READY"]);
});

test("names of alternate functions are offered, and tell what a number serves", () => {
  const fixture = stm32(
    "STM32F407xx",
    "#define GPIO_AF7_USART1 7\n#define GPIO_AF7_USART2 7\n#define GPIO_AF7_ODD 8\n",
  );
  expect(labels("GPIOA->AFR[0] |= $0 << 8;", fixture)).toContain("GPIO_AF7_USART2");
  const { analysis, offset } = analyse(inFunction("GPIOA->AFR[0] $0|= 7 << 8;"), fixture);
  expect(hover(analysis, offset)?.markdown).toContain("AF7, which serves USART1 and USART2");
});

test.each([
  ["R |= ", true],
  ["R &= ~", true],
  ["R = A | ", true],
  ["p->", true],
  ["R = ", false],
  ["x = a || ", false],
  ["x = a >>", false],
  ["f(a, ", false],
])("whether completion opens by itself after %j", (code, opens) => {
  const source = { path: "/main.c", text: `void f(void) {\n${code}\n}` };
  const draft = draftAt(source, source.text.length - 2);
  expect(!!draft && opensUnasked(source, draft)).toBe(opens);
});
