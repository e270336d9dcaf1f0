import { describe, expect, test } from "vitest";
import { textOf } from "../../../server/c/lines";
import { check } from "../../../server/rules/check";
import { analyse } from "../../analyse";
import { applied, rulesFiring } from "./findings";
import { svdOf, type Fields } from "./svd-of";

/** The slips of public fix commits, in code, each beside the sound code that looks like it. */

const row = (name: string, width: number): Fields =>
  Object.fromEntries([0, 1, 2, 3, 4, 5, 6, 7].map((pin) => [name + pin, [pin * width, width]]));

const SVD = svdOf(
  { name: "CTRL", description: "Control", fields: { ON: [0, 1], MODE: [4, 2], FAST: [9, 1] } },
  {
    name: "FLAGS",
    fields: { DONE: [0, 1], LOST: [1, 1] },
    more: "<modifiedWriteValues>oneToClear</modifiedWriteValues>",
  },
  {
    name: "ENSET",
    fields: { DONE: [0, 1], LOST: [1, 1] },
    more: "<modifiedWriteValues>oneToSet</modifiedWriteValues>",
  },
  {
    name: "ENCLR",
    fields: { DONE: [0, 1], LOST: [1, 1] },
    more: "<modifiedWriteValues>oneToClear</modifiedWriteValues>",
  },
  { name: "COUNT", fields: { COUNT: [0, 16] } },
  { name: "PAIR", fields: { LEFT: [0, 12], RIGHT: [16, 12] } },
  ...["ROUTE0", "ROUTE1"].map((name) => ({ name, fields: row(name, 4) })),
  { name: "KIND", fields: row("KIND", 1) },
  { name: "PULL", fields: row("PULL", 2) },
  { name: "PAR", fields: { PA: [0, 32] } },
);

const HEADER = `typedef struct { volatile unsigned CTRL, FLAGS, ENSET, ENCLR, COUNT, PAIR, ROUTE[2], KIND, PULL, PAR; } DEV_Type;
#define DEV_BASE 0x50000000
#define DEV ((DEV_Type *)DEV_BASE)
#define DEV_CTRL_ON (1u << 0)
#define DEV_CTRL_MODE (3u << 4)
#define DEV_CTRL_MODE_OFF (0u << 4)
int bit_of(volatile unsigned *word, int bit);
#define DEV_CTRL_FAST_Pos 9
#define DEV_CTRL_FAST (1u << DEV_CTRL_FAST_Pos)
#define DEV_PAIR_RIGHT (0xFFFu << 16)
#define DEV_CTRL_PACE(n) ((n) << 12)
void put(unsigned value, unsigned address);
#define DEV_FLAGS_DONE (1u << 0)
#define DEV_ENSET_DONE (1u << 0)
#define CTRL_AT (DEV_BASE + 0)
#define POKE(at, value) (*(volatile unsigned *)(at) = (value))
typedef struct { volatile unsigned ISER[8]; } NVIC_Type;
#define NVIC ((NVIC_Type *)0xE000E100)
typedef enum { TICK_IRQn = 28, LINK_IRQn = 38 } IRQn_Type;
typedef struct { volatile unsigned MET_MR, MET_BCR; } Meter;
#define METER ((Meter *)0x70000000)
#define MET_MR_RUN (1u << 7)
#define MET_BCR_BIAS (3u << 8)
#define CLK_APB1Unit_LINK 0x20000
#define CLK_APB1Unit_BOTH 1
#define CLK_APB2Unit_BOTH 1
void CLK_APB1UnitOn(unsigned units);
void CLK_APB2UnitOn(unsigned units);
#define GYRO_RATE_CFG 0x10U
typedef struct { unsigned char rate : 3, filter : 5; } gyro_rate_cfg_t;
#define GYRO_WAKE_CFG 0x11U
typedef struct { unsigned char level : 6, hold : 2; } gyro_wake_cfg_t;
int gyro_read_reg(void *bus, unsigned char reg, unsigned char *data, unsigned len);
`;

function checked(line: string, svd: string | undefined = SVD) {
  const text = `#include "dev.h"\nvoid f(DEV_Type *unit, unsigned n, unsigned v) {\n${line}\n}`;
  return { text, findings: check(analyse(text, { headers: { "dev.h": HEADER }, svd }).analysis) };
}

const WORDS = "volatile unsigned *words = (volatile unsigned *)DEV_BASE;";

/** «…» marks the finding's range. The third entry is what the first fix puts there, where that is all that it changes. */
test.each<[string, string, string?]>([
  ["position-as-mask", "NVIC->ISER[0] = «TICK_IRQn»;", "(1u << TICK_IRQn)"],
  ["position-as-mask", "NVIC->ISER[1] |= «LINK_IRQn»;", "(1u << (LINK_IRQn & 31))"],
  ["position-as-mask", "DEV->CTRL |= («DEV_CTRL_FAST_Pos << 1»);", "1 << DEV_CTRL_FAST_Pos"],
  ["position-as-mask", "DEV->ROUTE[n] = v; while (DEV->CTRL & «n») {}", "(1u << n)"],
  ["wrong-register", "METER->MET_BCR = «MET_MR_RUN»;"],
  ["wrong-register", "CLK_APB2UnitOn(«CLK_APB1Unit_LINK»);"],
  [
    "wrong-register",
    "gyro_rate_cfg_t now; gyro_read_reg(0, «GYRO_WAKE_CFG», (unsigned char *)&now, 1);",
    "GYRO_RATE_CFG",
  ],
  ["wrong-shift", "DEV->PAIR = (n & 0xFFF) | ((v & 0xFFF) << «12»);", "16"],
  ["wrong-shift", "DEV->ROUTE[n >> 3] |= v << («(n & 0xF) * 4»);"],
  ["wrong-shift", "DEV->ROUTE[n / 8] |= v << («n * 4»);"],
  ["wrong-shift", "DEV->ROUTE[n / 8] |= v << («n % 4 * 4»);"],
  ["wrong-shift", "DEV->COUNT = («v» & 0xFF) >> 8;"],
  ["wrong-address", "DEV->ROUTE[«n & 8»] = v;"],
  ["wrong-address", "DEV->ROUTE[«n % 8»] = v;"],
  ["wrong-address", "DEV->ROUTE[«2»] = v;"],
  ["wrong-address", `${WORDS} *(words + «0x10») = v;`, "0x10 / 4"],
  ["wrong-address", `${WORDS} v = words[«0x14»];`, "0x14 / 4"],
  ["wrong-address", "POKE(CTRL_AT, «CTRL_AT» | 1);"],
  ["wrong-address", "while («CTRL_AT» & DEV_CTRL_FAST) {}"],
  ["impossible-test", "if («DEV->CTRL |= DEV_CTRL_ON») n++;", "DEV->CTRL & DEV_CTRL_ON"],
  ["impossible-test", "if («DEV->CTRL & (0 << 9)») n++;"],
  ["wrong-wait", "DEV->COUNT = v; while («DEV->FLAGS & DEV_FLAGS_DONE») {}", "!(DEV->FLAGS & DEV_FLAGS_DONE)"],
  ["wrong-wait", "unit->COUNT = v; while (!(«DEV»->FLAGS & DEV_FLAGS_DONE)) {}", "unit"],
  ["no-effect", "«DEV->ENSET &= ~DEV_ENSET_DONE»;", "DEV->ENCLR = DEV_ENSET_DONE"],
  ["no-effect", "«DEV->ENCLR = 0»;"],
  ["narrowed-mask", "unsigned char before = «DEV->COUNT»; n = before != DEV->COUNT;"],
  ["wrong-complement", "DEV->CTRL &= («1u << 9»);"],
  ["wrong-complement", "DEV->CTRL &= («1u << n»);"],
  ["wrong-complement", "DEV->COUNT |= «~0x0Fu»;"],
  ["wrong-complement", "DEV->CTRL &= «DEV_CTRL_MODE_OFF»;", "~DEV_CTRL_MODE"],
  ["wrong-complement", "DEV->CTRL &= «~DEV_CTRL_MODE_OFF»;", "~DEV_CTRL_MODE"],
  ["wrong-complement", "«DEV->CTRL = ~(2 << n)»;", "DEV->CTRL &= ~(2 << n)"],
  ["wrong-shift", "DEV->PULL &= ~(3 << n * 2); DEV->KIND |= 1 << («n << 1»);"],
  ["wrong-shift", "DEV->KIND |= 1 << n; DEV->PULL &= ~(3 << «n»);"],
  ["wrong-complement", "DEV->PAIR &= «DEV_PAIR_RIGHT»; DEV->PAIR |= v << 16;", "~DEV_PAIR_RIGHT"],
  ["wrong-address", "DEV->PAR = (unsigned)«DEV->COUNT»;", "&DEV->COUNT"],
  ["wrong-address", "n = bit_of(«DEV->CTRL», 1);", "&DEV->CTRL"],
  ["wrong-address", "v = DEV->CTRL | 1; POKE(v, «CTRL_AT»);"],
  ["wrong-address", "v = DEV->CTRL | 1; put(«CTRL_AT», v);"],
  ["impossible-test", "if («DEV->CTRL & DEV_CTRL_ON & DEV_CTRL_FAST») n++;"],
  ["duplicate-mask", "DEV->CTRL = DEV_CTRL_PACE(0) | «DEV_CTRL_PACE(0)»;"],
  ["wrong-register", "DEV->PULL = v | «DEV_CTRL_PACE(n)»;"],
  ["wrong-register", "v = DEV->CTRL; v &= ~DEV_CTRL_FAST; DEV->«PULL» = v;"],
  ["wrong-complement", "v = DEV->CTRL; v &= «DEV_CTRL_MODE»; v |= n << 4; DEV->CTRL = v;", "~DEV_CTRL_MODE"],
  ["wrong-complement", "v = DEV->COUNT; v &= («0xF << n * 4»); v |= 2 << n * 4; DEV->COUNT = v;"],
  ["flag-clobber", "«*(volatile unsigned *)0xE000E180 |= 1 << 6»;", "*(volatile unsigned *)0xE000E180 = 1 << 6"],
])("%s: %s", (rule, marked, mended) => {
  const { text, findings } = checked(marked.replace(/[«»]/g, ""));
  const found = findings.map(({ severity, rule, range }) => [severity, rule, textOf(range)]);
  expect(found).toEqual([["warning", rule, /«(.*)»/.exec(marked)![1]]]);
  if (mended) expect(applied(text, findings[0]!.fixes[0]!).split("\n")[2]).toBe(marked.replace(/«.*»/, mended));
});

test.each([
  "NVIC->ISER[LINK_IRQn >> 5] = 1u << (LINK_IRQn & 31);",
  "DEV->ROUTE[n] = v; while (DEV->CTRL & (1u << n)) {}",
  "CLK_APB1UnitOn(CLK_APB1Unit_LINK); CLK_APB2UnitOn(CLK_APB1Unit_BOTH);",
  "gyro_wake_cfg_t now; gyro_read_reg(0, GYRO_WAKE_CFG, (unsigned char *)&now, 1);",
  "DEV->PAIR = (n & 0xFFF) | ((v & 0xFFF) << 16);",
  "DEV->ROUTE[(n & 8) >> 3] |= v << ((n & 7) * 4);",
  "if (n < 8) DEV->ROUTE[n / 8] |= v << (n * 4);",
  "DEV->ROUTE[n & 3] = v;",
  "volatile unsigned *end = &DEV->ROUTE[2];",
  `${WORDS} *(words + 4) = v; words[0x14 / 4] = v; words[0x04] = v;`,
  "DEV->COUNT = CTRL_AT & 0xFFFF; if (CTRL_AT & 3) n++;",
  "if ((v = DEV->CTRL) & DEV_CTRL_ON) n++; if ((DEV->CTRL & (1 << 9)) == (0 << 9)) n++;",
  "DEV->FLAGS = DEV_FLAGS_DONE; while (DEV->FLAGS & DEV_FLAGS_DONE) {}",
  "while (DEV->FLAGS & DEV_FLAGS_DONE) DEV->FLAGS = DEV_FLAGS_DONE;",
  "unit->COUNT = v; while (!(DEV->FLAGS & DEV_FLAGS_DONE)) {} DEV->COUNT = v;",
  "#define DEV_CLR ((DEV_Type *)(DEV_BASE + 0x3000))\nDEV_CLR->CTRL = 1; while (!(DEV->FLAGS & DEV_FLAGS_DONE)) {}",
  "DEV->ENSET = (v = (DEV->ENSET >> 1) & 1) << 1;",
  "DEV->CTRL &= (3 << 4); DEV->CTRL |= v << 9;",
  "DEV->FLAGS = ~(1 << n); DEV->KIND = ~(1 << n);",
  "DEV->PULL &= ~(3 << n * 2); DEV->KIND |= 1 << n; DEV->PULL &= ~(3 << v);",
  "DEV->PAR = (unsigned)&DEV->COUNT; DEV->PAR = unit->PAR;",
  "DEV->COUNT &= ~(0xFF & (1u << (n & 0xF)));",
  "DEV->CTRL |= 1u << (unsigned char)n; v = DEV->COUNT & (n >> 8);",
  "DEV->CTRL &= 1 << 0; DEV->CTRL |= v << 4;",
  "DEV->PAIR &= DEV_PAIR_RIGHT; DEV->PAIR |= v;",
  "DEV->COUNT |= (v & 0x400) & ~0x400;",
  "v = DEV->CTRL | 1; put(v, CTRL_AT); POKE(CTRL_AT, v);",
  "v = DEV->CTRL; v &= DEV_CTRL_MODE; v |= DEV_CTRL_FAST; DEV->CTRL = v;",
  "v = DEV->CTRL; v &= DEV_CTRL_MODE; DEV->PULL = v;",
  "DEV->ENSET |= DEV_ENSET_DONE; DEV->ENSET = v;",
  "unsigned char low = DEV->COUNT; n = low != (unsigned char)DEV->COUNT;",
  "DEV->COUNT &= 0x0F; DEV->CTRL &= ~(1u << 9);",
  "DEV->CTRL = DEV->CTRL & DEV_CTRL_FAST | v;",
  "DEV->CTRL &= DEV_CTRL_MODE; DEV->COUNT = 0;",
])("silent on %s", (line) => {
  expect(checked(line).findings.map(({ message }) => message)).toEqual([]);
});

test("a field that is kept beside a reset, and then set, lacks its ~", () => {
  const { findings } = checked("DEV->COUNT = 0; DEV->CTRL &= DEV_CTRL_MODE; DEV->CTRL |= 1u << 4;");
  expect(findings[0]?.rule).toBe("wrong-complement");
});

describe("a bit that two registers have", () => {
  const header = (second: string) => `#define PIPE (*(volatile unsigned char *)0xA6)\n#define FULL 7\n#define SENT 2\n
#define POINT (*(volatile unsigned char *)0xE8)\n${second}\n#define STALL 1\n#define TAKEN 4\n`;
  const rules = (text: string) =>
    rulesFiring(analyse(`${text}void f(void) { PIPE |= 1 << FULL; POINT |= 1 << FULL; }`));

  test("belongs to both if it is defined under both", () => expect(rules(header("#define FULL 7"))).toEqual([]));
  test("and else to one", () => expect(rules(header(""))).toEqual(["wrong-register"]));
});

test("a write-only register may be rewritten by a helper that masks out all that it read", () => {
  const svd = svdOf({
    name: "CTRL",
    description: "Load value",
    access: "write-only",
    fields: { LOW: [0, 4], HIGH: [4, 4] },
  });
  const text = (mask: string) =>
    `#define R (*(volatile unsigned *)0x50000000)\nvoid f(int v) { R = (R & ~${mask}) | v; }`;
  const rules = (mask: string) => rulesFiring(analyse(text(mask), { svd }));
  expect(rules("0xFF")).toEqual([]);
  expect(rules("0x0F")).toEqual(["read-write-only"]);
});

test("a project's constant is not a register's because it starts with that one word", () => {
  const header = `#define ADC (*(volatile unsigned short *)0x78)\n\n#define MUTE (*(volatile unsigned char *)0x7E)\n#define MUTE0 0\n#define MUTE1 1\n`;
  const [mask, use] = ["#define ADC_CHANNELS_MSK 0x03\n", "void f(void) { MUTE |= ADC_CHANNELS_MSK; }"];
  const rules = (inHeader: string, inSource: string) =>
    rulesFiring(analyse(`#include "io.h"\n${inSource}${use}`, { headers: { "io.h": inHeader + header } }));
  expect(rules("", mask)).toEqual([]);
  expect(rules(mask, "")).toEqual(["wrong-register"]);
});

test("a wide field for an address takes one whose high bits it lacks", () => {
  const rules = (name: string) =>
    rulesFiring(
      analyse("void f(void) { *(volatile unsigned *)0x50000000 = 0x402000; }", {
        svd: svdOf({ name, fields: { [name]: [0, 22] } }),
      }),
    );
  expect(rules("ADDR")).not.toContain("value-too-wide");
  expect(rules("LOAD")).toEqual(["value-too-wide"]);
});

test("a gap in a struct is not read-only", () => {
  const text = (name: string) => `typedef struct { const volatile unsigned ${name}[4]; volatile unsigned DATA; } Port;
#define PORT ((Port *)0x40058000)\nvoid f(int n) { ((volatile unsigned *)PORT)[2] = n; PORT->${name}[n] = 1; }`;
  expect(rulesFiring(analyse(text("RESERVED0")))).toEqual([]);
  expect(rulesFiring(analyse(text("STATUS")))).toContain("write-read-only");
});

test("a pin's position may be a channel's number", () => {
  const register = (name: string, at: number, bits: string[]) =>
    `#define ${name} (*(volatile unsigned char *)${at})\n${bits.map((bit, i) => `#define ${bit} ${i}\n`).join("")}\n`;
  const pins = (name: string) => [0, 1, 2, 3].map((pin) => name + pin);
  const header =
    register("OUT", 0x28, pins("P")) +
    register("DIR", 0x27, pins("D")) +
    register("SELECT", 0x7c, ["MUX0", "MUX1", "LEFT"]);
  expect(rulesFiring(analyse(`${header}void f(void) { SELECT |= P3; }`))).toEqual([]);
  expect(rulesFiring(analyse(`${header}void f(void) { DIR |= P3; }`))).toEqual(["position-as-mask"]);
});

test("a member that lacks volatile is reported once in a function", () => {
  const text = `typedef struct { unsigned CTRL; volatile unsigned FLAGS; } Dev;\n#define DEV ((Dev *)0x50000000)
void f(Dev *unit) { unit->CTRL |= 1; unit->CTRL &= ~1; }`;
  expect(rulesFiring(analyse(text, { svd: SVD }))).toEqual(["missing-volatile"]);
});

test("a word of a buffer takes any register's constants", () => {
  const masks = (name: string, lsb: number, bits: string) =>
    `#define BUS_${name}_SHIFT ${lsb}\n#define BUS_${name}_MASK (${bits} << ${lsb})\n`;
  const text = (
    field: (byte: number) => string,
  ) => `typedef struct { volatile unsigned WAKE, RAM; } BUS_Type;\n#define BUS ((BUS_Type *)0x60000000)
${masks("WAKE_LENGTH", 16, "15")}${[0, 1, 2, 3].map((byte) => masks(`RAM_${field(byte)}`, byte * 8, "255u")).join("")}
int f(void) { return BUS->RAM & BUS_WAKE_LENGTH_MASK; }`;
  expect(rulesFiring(analyse(text((byte) => `BYTE${byte}`)))).toEqual([]);
  expect(rulesFiring(analyse(text((byte) => "WXYZ"[byte]!)))).toEqual(["wrong-register"]);
});

test("a peripheral that is passed as a plain pointer is not a register", () => {
  const text = `typedef union { struct { unsigned char DIV : 8; } bit; unsigned char reg; } CLOCK_RATE_Type;
typedef struct { volatile CLOCK_RATE_Type SOURCE, RATE; } Clock;\n#define CLOCK ((Clock *)0x40000800)\n#define CLOCK_INST_NUM 1
void f(void) { void *hw = (void *)CLOCK; clock_write_RATE_reg(hw, 1); }`;
  expect(
    analyse(text)
      .analysis.accesses()
      .map(({ register }) => register.path),
  ).toEqual([]);
});
