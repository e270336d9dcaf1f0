import path from "node:path";
import { describe, expect, test } from "vitest";
import { findingsIn } from "../../../server/checking/findings";
import { Project } from "../../../server/project/project";
import { Service } from "../../../server/service";
import { folderWith } from "../../project/folder";
import { applied } from "../rules/findings";

const IO = `#define REG(at) (*(volatile unsigned char *)(at))
#define SREG REG(0x5F)

#define MCUCR REG(0x55)
#define IVCE 0
#define IVSEL 1
#define PUD 4

#define ADCSRA REG(0x7A)
#define ADSC 6
#define ADEN 7

#define TIMSK1 REG(0x6F)
#define TOIE1 0
#define OCIE1A 1

#define UCSR0A REG(0xC0)
#define U2X0 1

#define UCSR0B REG(0xC1)
#define RXCIE0 7

#define UBRR0L REG(0xC4)
#define UBRR0H REG(0xC5)
#define UDR0 REG(0xC6)

#define TIMER1_COMPA_vect __vector_11
#define TIMER1_OVF_vect __vector_13
#define USART_RX_vect __vector_18
#define ISR(vector) void vector(void)
#define sei() __asm__ volatile("sei")
`;

async function check(text: string, others: Record<string, string> = {}) {
  const root = folderWith({
    "reglens.json": '{ "svd": [], "include": ["lib"], "define": ["__AVR_ATmega328P__"] }',
    "lib/avr/io.h": IO,
    "lib/util/delay.h": "#ifndef F_CPU\n#define F_CPU 1000000UL\n#endif\n",
    "main.c": `#include <avr/io.h>\n${text}\n`,
    ...others,
  });
  const service = new Service(new Project([{ path: root }]));
  const analysis = await service.analyse(path.join(root, "main.c"));
  const warnings = (await findingsIn(service, analysis))!.filter(({ severity }) => severity !== "info");
  return {
    messages: warnings.map(({ message }) => message),
    fixed: () => applied(analysis.source.text, warnings[0]!.fixes[0]!),
  };
}

describe("a divisor that rounds badly", () => {
  const messages = async (divisor: string, before = "") =>
    (await check(`${before}\nvoid start(void) { UBRR0L = ${divisor}; }`)).messages;

  test.each(["2000000UL / 16 / 19200 - 1", "2000000UL / (19200 * 16UL) - 1", "((2000000UL / 19200 >> 4) - 1) & 0xFF"])(
    "is found in %s, with no crystal",
    async (divisor) =>
      expect(await messages(divisor)).toEqual([
        "This divides the clock by 6 where 6.51 is needed, so the port runs at 20,833 baud, 8.5% above 19,200.",
      ]),
  );

  test.each([
    "16000000UL / 16 / 9600 - 1",
    "(16000000UL + 8 * 57600UL) / (16 * 57600UL) - 1",
    "(16000000UL / 4 / 115200 - 1) / 2",
    "(16000000UL / 8 / 57600 + 1) / 2 - 1",
    "8000000UL / 16 / 57600 / 2 * 2 + 1",
  ])("is not found in %s", async (divisor) => expect(await messages(divisor)).toEqual([]));

  test("is reported once where the crystal is known", async () => {
    const text = "#define F_CPU 2000000UL\nint main(void) { UBRR0L = F_CPU / 16 / 19200 - 1; }";
    expect((await check(text)).messages).toEqual([expect.stringContaining("USART0 runs at 20,833 baud")]);
  });

  test("does not rest on the C library's stand-by for the clock", async () => {
    const text = "#include <util/delay.h>\nint main(void) { UBRR0L = F_CPU / 16 / 9600 - 1; }";
    expect((await check(text)).messages).toEqual([]);
  });
});

describe("lost-setting on an AVR", () => {
  const messages = async (body: string) => (await check(`int main(void) { ${body} }`)).messages;

  test.each(["MCUCR = 1 << IVCE; MCUCR = 1 << IVSEL;", "ADCSRA = 1 << ADSC; ADCSRA = 1 << ADEN;"])(
    "takes no bit that clears itself for a setting: %s",
    async (body) => expect(await messages(body)).toEqual([]),
  );

  test("finds a setting that a timed sequence loses", async () =>
    expect(await messages("MCUCR = 1 << PUD | 1 << IVCE; MCUCR = 1 << IVSEL;")).toEqual([
      expect.stringContaining("zeroes PUD, which"),
    ]));
});

describe("no-handler on an AVR", () => {
  const program = (before: string, body = "TIMSK1 |= 1 << OCIE1A; sei();") =>
    `${before}\nint main(void) { ${body} for (;;); }`;

  test("finds a vector that nothing serves", async () => {
    expect((await check(program("ISR(TIMER1_OVF_vect) {}\n// ISR(TIMER1_COMPA_vect) {}"))).messages).toEqual([
      "This sets OCIE1A, but the program has no ISR(TIMER1_COMPA_vect), so that interrupt starts it over.",
    ]);
  });

  test("renames another chip's vector", async () => {
    const { fixed } = await check(program("ISR(USART_RXC_vect) {}", "UCSR0B = 1 << RXCIE0; sei();"));
    expect(fixed()).toContain("ISR(USART_RX_vect)");
  });

  test.each([
    ["it is served", program("ISR(TIMER1_COMPA_vect) {}")],
    ["it is served by its number", program("void __vector_11(void) {}")],
    ["one handler serves all", program("ISR(BADISR_vect) {}")],
    ["its name is pasted", program("#define ON(n) ISR(TIMER##n##_COMPA_vect)\nON(1) {}")],
    ["interrupts stay off", program("", "TIMSK1 |= 1 << OCIE1A; // sei();\n")],
    ["it is disabled again", program("", "TIMSK1 |= 1 << OCIE1A; TIMSK1 = 0; sei();")],
    ["a library is not seen", program("", "library(); TIMSK1 = 1 << OCIE1A; sei();")],
  ])("is silent where %s", async (_, text) => expect((await check(text)).messages).toEqual([]));

  test("is silent where assembly serves it", async () => {
    expect((await check(program(""), { "tick.S": "TIMER1_COMPA_vect:\n  reti\n" })).messages).toEqual([]);
  });
});
