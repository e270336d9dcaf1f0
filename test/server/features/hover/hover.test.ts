import { expect, test } from "vitest";
import { textOf } from "../../../../server/c/lines";
import { numberAt } from "../../../../server/features/decodable";
import { hover } from "../../../../server/features/hover/hover";
import { analyse, type Fixture } from "../../../analyse";
import { EXAMPLE, inFunction } from "../../../example";
import { F407 } from "../../meanings/chips";
import { inFunction as inBareFunction } from "../chip";

function markdown(statements: string, before?: string, fixture?: Fixture) {
  const { analysis, offset } = inFunction(statements, before, fixture);
  return hover(analysis, offset)?.markdown;
}
/** As it reads on the screen. */
const shown = (...snippet: Parameters<typeof markdown>) =>
  markdown(...snippet)
    ?.replace(/\]\([^)]*\)/g, "]")
    .replace(/[*`\\]/g, "");

test.each([
  [
    "a register",
    "USART2->C$0R1 = n;",
    [
      /^Writes a run-time value\n\nUSART2\.CR1 — /,
      /0x4000440C · 32 bits · read-write · reset 0x00000000 · \[SVD\] · \[header\]/,
      /\| 13 \| UE \| rw \|/,
    ],
  ],
  ["a register of an unknown instance", "port->C$0R2 = n;", [/^USART\.CR2 — .*\noffset 0x10 /m, /\| 13:12 \| STOP \|/]],
  [
    "a register, led by what the statement touches",
    "SET_BIT(port->C$0R1, USART_CR1_TE);",
    [/^Sets TE \(Transmitter enable\), keeps the rest\n\n\|/, /:-- \|\n\| 3 \| TE /],
  ],
  ["a register in an unfinished statement", "USART1->C$0R1 |= ", [/0x4001100C/]],
  ["an address", "*(volatile uint32_t *)0x4001$0100C = 0;", [/^USART1\.CR1/m]],
  ["a copy", "uint32_t copy = port->SR; n = co$0py & 1;", [/^Reads PE .*\(in a copy\)/, /USART\.SR/]],
  [
    "a peripheral",
    "USA$0RT1->DR = 0;",
    [/^USART1 — Serial port/m, /base 0x40011000 · IRQ 37/, /\| 0x08 \| \[BRR\] \|/],
  ],
  ["a pointer to a peripheral", "po$0rt->DR = 0;", [/^USART — /m, /\| 0x0C \| \[CR1\]/]],
  [
    "a mask",
    "n = USART_CR2_ST$0OP;",
    [/^USART\.CR2\.STOP — /, /bits 13:12 of offset 0x10 · mask 0x00003000/, /\| Value \| Meaning \|/],
  ],
  ["a position", "n = TIM_CR1_CKD_P$0os;", [/is the field's position/, /bits 9:8/]],
  ["a named value", "port->CR2 = USART_CR2_STOP_T$0WO;", [/is STOP = 2 /]],
  [
    "a number that is written",
    "port->BRR = 0x6$083;",
    [/^0x00000683 is written · USART\.BRR/m, /\| MANTISSA \| 104 \(0x068\) \|/, /\| FRACTION \| 3 \|/],
  ],
  ["a number that is shifted", "port->CR1 |= $01 << 13;", [/^Sets UE /, /\| UE \| 1 \|/]],
  ["a number in arithmetic", "TIM2->PSC = 84$000 - 1;", [/\| PSC \| 8399 /]],
  ["a number that clears", "port->CR1 &= ~0x$0C;", [/clears these bits/, /\| TE \|/, /\| RE \|/]],
  [
    "a number that is compared",
    "n = (port->CR2 & 0x3000) == 0x2$0000;",
    [/^Compares STOP with 2 \(Two/, /\| STOP \| 2 \|/],
  ],
  ["a number with bits of no field", "port->CR1 = 0x4$0000;", [/No field has bit 14\./]],
  [
    "an assignment's operator",
    "TIM2->CR1 $0= (TIM2->CR1 & ~TIM_CR1_DIR) | TIM_CR1_CEN;",
    [/^Sets CEN \(.*\), clears DIR \(.*\), keeps the rest/, /\| 4 \| DIR \| 0 \|/],
  ],
  [
    "a helper macro",
    "MODIFY$0_REG(port->CR2, USART_CR2_STOP, n << 12);",
    [/^Writes STOP \(Stop bits\), /, /\| STOP \| run-time value \|/],
  ],
  ["code under a false #if", "\n#if 0\nUSART1->C$0R1 = 8;\n#endif", [/^Sets TE .*\(outside this build\)/]],
  ["a write that clears a flag", "EXTI->PR $0= EXTI_PR_PR0;", [/^Clears PR0/, /write 1 to clear/]],
])("on %s", (_, statements, patterns) => {
  for (const pattern of patterns) expect(shown(statements)).toMatch(pattern);
});

test("on a user's own constant, a definition and a member's declaration", () => {
  expect(shown("port->CR1 = ST$0ART;", "#define START (USART_CR1_UE | USART_CR1_TE)")).toMatch(
    /^0x00002008 is written · USART\.CR1/m,
  );
  expect(shown("", "#define START USART_CR1_U$0E")).toMatch(/^USART\.CR1\.UE/);
  expect(shown("", "typedef struct { volatile uint32_t SR, D$0R; } Own;\n#define OWN ((Own *)0x40011000)")).toMatch(
    /^USART1\.DR/,
  );
});

test.each([
  "$0n = 1;",
  "n = 0x20$00C;",
  "n $0|= USART_CR1_UE;",
  "/* USART1->C$0R1 */",
  'puts("USART_CR1_U$0E");',
  "struct { int CR1; } s; s.C$0R1 = 0;",
])("says nothing at %j", (statements) => expect(markdown(statements)).toBeUndefined());

test("has a diagram, covers the word, and links to the element's line in the SVD", () => {
  const { analysis, offset } = inFunction("USART1->B$0RR = n;");
  const found = hover(analysis, offset)!;
  const line = Number(/\[SVD\]\(file:\/\/\/chip\.svd#L(\d+)\)/.exec(found.markdown)?.[1]);
  expect(textOf(found.range)).toBe("BRR");
  expect(
    EXAMPLE.svd
      .split("\n")
      .slice(line - 1, line + 1)
      .join(""),
  ).toMatch(/<register>\s*<name>BRR</);
  expect(atob(/data:image\/svg\+xml;base64,([^)]*)/.exec(found.markdown)![1]!)).toContain("MANTISSA");
});

test("a register with a field for each pin stays short", () => {
  const pins = Array.from(
    { length: 32 },
    (_, i) => `#define PORT_OUT_PIN${i} (1u << ${i}) /* Level of pin ${i} */\n`,
  ).join("");
  const text = shown("PORT_O$0UT = n;", `#define PORT_OUT (*(volatile uint32_t *)0x50000000)\n${pins}`)!;
  expect(text.split("\n").filter((line) => line.startsWith("|"))).toHaveLength(3);
  expect(text).toMatch(/\| 31:0 \| PIN31…PIN0 \|.*PIN17 17,/);
});

test("text from an SVD stays text", () => {
  const svd = EXAMPLE.svd.replace(
    /(<name>UE<\/name>\s*<description>)[^<]*/,
    "$1&lt;img src=x&gt; [run](command:x) | **b**",
  );
  for (const at of ["port->C$0R1 = n;", "n = USART_CR1_U$0E;", "port->CR1 = 0x2$0000;", "port->CR1 $0|= 0x2000;"]) {
    expect(markdown(at, "", { svd })).toContain(String.raw`\<img src=x\> \[run\](command:x) \| \*\*b\*\*`);
  }
});

test("folded rows give true ranges around the field that is touched", () => {
  const { analysis, offset } = analyse(inBareFunction("GPIOD->MO$0DER |= 2u << 12;"), F407);
  const rows = hover(analysis, offset)!.markdown.match(/^\| \d[^|]*\| [^|]*/gm)!;
  expect(rows.map((row) => row.replace(/[|*]/g, "").replace(/\s+/g, " ").trim())).toEqual([
    "13:12 MODER6",
    "13:12 MODER6",
    "31:14 MODER15…MODER7",
    "11:0 MODER5…MODER0",
  ]);
});

test("remarks stand under the sentence, and a number links to the Decoder", () => {
  const { analysis, offset } = inFunction("port->CR1 = 0x2$0008;");
  const options = { remarksOn: () => ["*9600* baud"], decoderAt: (at: number) => `command:open?${at}` };
  const { markdown } = hover(analysis, offset, options)!;
  expect(markdown.split("\n")[1]).toBe(String.raw`\*9600\* baud`);
  expect(markdown).toContain(`[Decoder](command:open?${offset - 3})`);
  expect(numberAt(analysis, offset)).toMatchObject({ register: { name: "CR1" }, value: 0x2008n });
});
