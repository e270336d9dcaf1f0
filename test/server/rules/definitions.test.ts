import fc from "fast-check";
import { expect, test } from "vitest";
import { textOf } from "../../../server/c/lines";
import { check } from "../../../server/rules/check";
import { analyse } from "../../analyse";
import { applied } from "./findings";
import { svdOf } from "./svd-of";

/** Slips in headers that people write themselves. */

const SVD = svdOf(
  { name: "CTRL", fields: { ON: [0, 1], IDLE: [1, 1], RATE: [3, 3], TIM9EN: [16, 1], TIM10EN: [17, 1] } },
  { name: "STAT", fields: { BUSY: [0, 1] } },
  { name: "DATA", fields: { DATA: [0, 8] } },
).replace(
  "</peripherals>",
  "<peripheral derivedFrom='DEV'><name>LINK</name><baseAddress>0x50004000</baseAddress></peripheral>$&",
);

const START = "#define DEV_BASE 0x50000000\n#define DEV_CTRL (*(volatile unsigned *)(DEV_BASE + 0x00))\n";
const TIMERS = "TMR1_BASE 0x40000000; TMR2_BASE 0x40000400; TMR_A_OFFSET 0; TMR_B_OFFSET 4";
const MAKERS = "/* Copyright (c) 2020 STMicroelectronics. */\n";

function checked(lines: string, options = {}, settings = {}) {
  const text = `${lines.includes("Copyright") ? MAKERS : ""}${START}${lines.replaceAll("; ", "\n#define ").replace(/^/, "#define ")}\n`;
  return { text, findings: check(analyse(text, { svd: SVD, ...options }).analysis, settings) };
}

const summary = (...given: Parameters<typeof checked>) =>
  checked(...given).findings.map(({ severity, rule, range }) => `${severity} ${rule} ${textOf(range)}`);

/** The third entry is the wrong line after the first fix. */
test.each<[string, string, string?]>([
  ["svd-mismatch DEV_CTRL_ON", "DEV_CTRL_ON (1 << 2)", "DEV_CTRL_ON (1 << 0)"],
  ["svd-mismatch DEV_CTRL_IDLE", "DEV_CTRL_IDLE 0x0040", "DEV_CTRL_IDLE 0x0002"],
  ["svd-mismatch DEV_CTRL_RATE", "DEV_CTRL_RATE(n) (((n) & 0x3) << 3)", "DEV_CTRL_RATE(n) (((n) & 0x7) << 3)"],
  [
    "svd-mismatch DEV_CTRL_TIM10EN",
    "DEV_CTRL_TIM9EN (1 << 16); DEV_CTRL_TIM10EN (1 << 16)",
    "DEV_CTRL_TIM10EN (1 << 17)",
  ],
  ["svd-mismatch DEV_DATA_OFFSET", "DEV_STAT_OFFSET 0x04; DEV_DATA_OFFSET 0x0c", "DEV_DATA_OFFSET 0x08"],
  [
    "svd-mismatch HAL_RATE_MASK",
    "LINK_CTRL (*(volatile unsigned *)0x50004000)\n\n/** DEV_CTRL bits. */; HAL_ON (1 << 0); HAL_RATE_MASK (7 << 4); HAL_RATE_LOW (1 << 4)",
    "HAL_RATE_MASK (7 << 3)",
  ],
  ["mask-shift-mismatch DEV_CTRL_RATE_OF", "DEV_CTRL_RATE_OF(n) ((n) << 24)", "DEV_CTRL_RATE_OF(n) ((n) << 3)"],
  [
    "mask-shift-mismatch PMU_RATE_TOP",
    "PMU_RATE_MASK (3 << 4); PMU_RATE_LOW (1 << 4); PMU_RATE_TOP (2 << 6)",
    "PMU_RATE_TOP (2 << 4)",
  ],
  [
    "field-overlap PMU_CR_D_MASK",
    "PMU_CR_OFFSET 0x10; PMU_CR_A (1 << 0); PMU_CR_B_MASK (7 << 12); PMU_CR_C_MASK (31 << 16); PMU_CR_D_MASK (31 << 11); PMU_CR_E (1 << 26)",
  ],
  ["wrong-address PMU_SEL2_OFFSET", "PMU_SEL1_OFFSET 0x60; PMU_SEL2_OFFSET 0x60; PMU_SEL3_OFFSET 0x60"],
  ["wrong-address TMR3_BASE", "TMR1_BASE 0x40000000; TMR2_BASE 0x40000400; TMR3_BASE 0x40000400"],
  [
    "wrong-address TMR2_B",
    `${TIMERS}; TMR2_A (TMR2_BASE + TMR_A_OFFSET); TMR2_B (TMR2_BASE + TMR_A_OFFSET)`,
    "TMR2_B (TMR2_BASE + TMR_B_OFFSET)",
  ],
  [
    "wrong-address TMR2_A",
    `${TIMERS}; TMR1_A (TMR1_BASE + TMR_A_OFFSET); TMR2_A (TMR1_BASE + TMR_A_OFFSET)`,
    "TMR2_A (TMR2_BASE + TMR_A_OFFSET)",
  ],
  ["wrong-address PMU_C_OFFSET", "PMU_A_OFFSET 0x10; PMU_B_OFFSET 0x14; PMU_C_OFFSET 0x14; PMU_D_OFFSET 0x1C"],
  ["wrong-address PMU_B_OFFSET", "PMU_A_OFFSET 0x10; PMU_B_OFFSET 0x18; PMU_C_OFFSET 0x18; PMU_D_OFFSET 0x1C"],
  [
    "field-overlap PMU_C",
    "PMU_A(n) (((n) & 3) << 6); PMU_B(n) (((n) & 3) << 4); PMU_C(n) (((n) & 3) << 4); PMU_D(n) (((n) & 3) << 0)",
    "PMU_C(n) (((n) & 3) << 2)",
  ],
  ["svd-mismatch MY_DEV_STAT_BUSY", "MY_DEV_STAT_BUSY (1 << 3)", "MY_DEV_STAT_BUSY (1 << 0)"],
  ["svd-mismatch MY_DEV_DATA", "MY_DEV_STAT 0x50000004; MY_DEV_DATA 0x5000000a", "MY_DEV_DATA 0x50000008"],
  ["duplicate-mask BOTH", "ONE 1; TWO 2; BOTH (ONE | ONE)"],
  ["mask-as-shift FIRST_Pos", "DEV_CTRL_IDLE (1 << 1); FIRST_Pos DEV_CTRL_IDLE"],
  ["wrong-address LINK_BASE", "LINK_BASE (DEV_BASE + 0x3000)"],
  ["field-overlap DEV_CTRL_NAP", "DEV_CTRL_IDLE (1 << 1); DEV_CTRL_NAP (1 << 1)"],
  ["field-overlap PMU_C", "PMU_A (1 << 3); PMU_B (1 << 4); PMU_C (1 << 4); PMU_D (1 << 6)", "PMU_C (1 << 5)"],
  [
    "mask-shift-mismatch PMU_B_FAST",
    "PMU_A_SHIFT 2; PMU_B_SHIFT 6; PMU_B_FAST (1 << PMU_A_SHIFT)",
    "PMU_B_FAST (1 << PMU_B_SHIFT)",
  ],
  ["mask-shift-mismatch PMU_A_FAST", "PMU_A_SHIFT 2; PMU_A_MASK (3 << PMU_A_SHIFT); PMU_A_FAST (1 << PMU_A_MASK)"],
  ["mask-shift-mismatch PMU_A_FAST", "PMU_A_SHIFT 2; PMU_A_MASK (3 << PMU_A_SHIFT); PMU_A_FAST (4 << PMU_A_SHIFT)"],
  [
    "layout-mismatch PMU_D",
    "PMU_A (1 << 0) /* Bit 0: a */; PMU_B (1 << 2) /* Bit 2: b */; PMU_C (1 << 4) /* Bit 4: c */; PMU_D (1 << 0) /* Bit 7: d */",
    "PMU_D (1 << 7)",
  ],
])("%s", (expected, lines, mended) => {
  expect(summary(lines)).toEqual([`warning ${expected}`]);
  const { text, findings } = checked(lines);
  if (mended) expect(applied(text, findings[0]!.fixes[0]!)).toContain(`#define ${mended}`);
});

test.each([
  ["an alias by name", "DEV_CTRL_IDLE (1 << 1); DEV_CTRL_NAP DEV_CTRL_IDLE"],
  ["a second name that is like the first", "DEV_CTRL_IDLE (1 << 1); DEV_CTRL_GO_IDLE (1 << 1)"],
  ["a name for another mode", "DEV_CTRL_IDLE (1 << 1); DEV_CTRL_NAP (1 << 1) /* in host mode */"],
  ["values", "DEV_CTRL_ON (1 << 0); DEV_CTRL_SLEEP (0 << 0); DEV_CTRL_WAKE (1 << 0); DEV_CTRL_RATE_2 (2 << 3)"],
  ["two layouts at one offset", "PMU_VIEW1_OFFSET 0x60; PMU_VIEW2_OFFSET 0x60"],
  ["a flag that is named after a field", "PMU_RATE_MASK (3 << 4); PMU_RATE_LOW (1 << 4); PMU_RATE_LOCK (1 << 9)"],
  ["a bit that is named like an address", "DEV_DATA_OFFSET 0x08; DEV_STAT_ADDR (1 << 1)"],
  ["a mask that takes in the next field whole", "DEV_CTRL_IDLE_MASK (3 << 0)"],
  ["a mask that is named like an offset", "DEV_DATA_OFFSET 0x08; DEV_STAT_ADDR 0x007F"],
  ["a mask of several lines, from position 0", "DEV_CTRL_ALL_Pos 0; DEV_CTRL_ALL_Msk (0x3F4 << DEV_CTRL_ALL_Pos)"],
  [
    "values that have a position and a mask",
    "DEV_CTRL_X_Pos 8; DEV_CTRL_X_Msk (7 << 8); DEV_CTRL_X_A_Pos 8; DEV_CTRL_X_A_Msk (3 << 8); DEV_CTRL_X_B_Pos 9; DEV_CTRL_X_B_Msk (3 << 9)",
  ],
  [
    "a field whose name ends like a position's",
    "DEV_CTRL_BP_Pos 8; DEV_CTRL_BP_Msk (1 << 8); DEV_CTRL_BP DEV_CTRL_BP_Msk",
  ],
  [
    "one place for reading and writing",
    "PMU_A_OFFSET 0x10; PMU_RX_OFFSET 0x14 /* Receive */; PMU_TX_OFFSET 0x14; PMU_D_OFFSET 0x1C",
  ],
  [
    "a register's offset beside its masks",
    "DEV_CTRL_OFFSET 0x00; DEV_CTRL_STRIDE 0x02; DEV_CTRL_IDLE_Pos 1; DEV_CTRL_IDLE_Msk (1 << 1)",
  ],
  [
    "three layouts at one offset",
    "PMU_DITH4_OFFSET 0x34; PMU_DITH5_OFFSET 0x34; PMU_DITH6_OFFSET 0x34; PMU_NEXT_OFFSET 0x38",
  ],
  ["a position under the bare name", "DEV_CTRL_RATE 3"],
  ["a mask that ends like an address", "DEV_STAT_ADDR 0xFFFFFFE0"],
  ["a base in another region, or within its peripheral", "LINK_BASE 0x40004000; X_DEV_BASE 0x50000100"],
  [
    "a number for the bits in its comment",
    "LIB_VERSION_MAIN (0x04U) /* [31:16] main */; LIB_VERSION_SUB (0x1EU) /* [15:0] sub */",
  ],
  [
    "a field that is read one bit lower",
    "DEV_CTRL_W_DIV_SHIFT 10; DEV_CTRL_W_DIV_MASK (3 << 10); DEV_CTRL_R_DIV_SHIFT 9; DEV_CTRL_R_DIV_MASK (3 << 9)",
  ],
])("silent on %s", (_, lines) => {
  expect(summary(lines)).toEqual([]);
  expect(summary(lines, { svd: undefined })).toEqual([]);
});

test("a difference is only a note where the header may be right", () => {
  const NOTE = ["info svd-mismatch DEV_CTRL_ON"];
  expect(summary("DEV_CTRL_ON (1 << 2) // Copyright")).toEqual(NOTE);
  expect(summary("DEV_CTRL_ON (1 << 2)", { isChipGuessed: true })).toEqual(NOTE);
  expect(summary("DEV_CTRL_RATE (1 << 3)")).toEqual(["info svd-mismatch DEV_CTRL_RATE"]);
  expect(summary("DEV_CTRL_RATE_MASK (0xF << 3)")).toEqual(["info svd-mismatch DEV_CTRL_RATE_MASK"]);
});

test("the chip maker's header draws a warning where it contradicts itself", () => {
  expect(summary("DEV_CTRL_ON (1 << 2) /* Bit 0: on. Copyright */")).toEqual(["warning svd-mismatch DEV_CTRL_ON"]);
});

test("a setting gives every difference its severity", () => {
  const settings = { "svd-mismatch": "error" };
  expect(summary("DEV_CTRL_ON (1 << 2) // Copyright", {}, settings)).toEqual(["error svd-mismatch DEV_CTRL_ON"]);
});

test("one bit of a numbered field is not the field of a longer number, and a field may have a bit apart", () => {
  const svd = svdOf({ name: "CTRL", fields: { MODE1: [2, 2], MODE10: [20, 2], SEL: [4, 3] } });
  const lines =
    "DEV_CTRL_MODE1 (3 << 2); DEV_CTRL_MODE1_0 (1 << 2); DEV_CTRL_SEL_Pos 4; DEV_CTRL_SEL_Msk (0x1007 << 4)";
  expect(summary(lines, { svd })).toEqual([]);
});

const inStruct = (text: string, svd?: string) =>
  check(analyse(text, { svd }).analysis).map(({ severity, rule }) => `${severity} ${rule}`);

test("a comment that alone gives another offset is only a note", () => {
  const struct = (...offsets: number[]) =>
    `typedef struct {\n${offsets.map((each, i) => `volatile unsigned R${i}; /* Offset: 0x${each.toString(16)} */`).join("\n")}\n} Pump;`;
  expect(inStruct(struct(0, 0, 8))).toEqual(["info layout-mismatch"]);
  expect(inStruct(struct(0x40001000, 0x40001004).replace("{", "{ unsigned RESERVED[4];"))).toEqual([]);
  expect(inStruct(struct(0, 8, 12))).toEqual(["warning layout-mismatch"]);
});

test("a union may show a register as each mode lays it out", () => {
  const text = (view: string) => `typedef union {
  ${view}
  struct { unsigned short BAUD : 13; unsigned short FP : 3; } FRAC;
  unsigned short reg;
} PORT_BAUD_Type;
typedef struct { volatile PORT_BAUD_Type BAUD; volatile unsigned short DATA; } Port;
#define PORT ((Port *)0x42000000)
#define PORT_BAUD_BAUD_Pos 0\n#define PORT_BAUD_BAUD_Msk 0xFFFF\n`;
  expect(inStruct(text("struct { unsigned short BAUD : 16; } bit;"))).toEqual([]);
  expect(inStruct(text(""))).toEqual(["warning layout-mismatch"]);
});

test("the chip maker's header is a witness, for the project's header and against it", () => {
  const found = (own: number, makers: number, svd?: string) => {
    const headers = {
      "chip.h": `${MAKERS}${START}#define DEV_CTRL_RATE_Pos ${makers}\n#define DEV_CTRL_RATE_Msk (7 << ${makers})\n`,
    };
    const text = `#include "chip.h"\n/* DEV_CTRL */\n#define HAL_RATE_MASK (7 << ${own})\n`;
    return check(analyse(text, { headers, svd }).analysis).map(({ severity, rule }) => `${severity} ${rule}`);
  };
  expect(found(4, 3)).toEqual(["warning svd-mismatch"]);
  expect(found(3, 3)).toEqual([]);
  expect(found(4, 4, SVD)).toEqual([]);
});

test("a register of the same name at another address is another chip's", () => {
  const rules = (base: string) =>
    inStruct(`#define UNIT ${base}\n#define DEV_CTRL (UNIT + 0x00)\n#define DEV_CTRL_ON (1 << 6)\n`, SVD);
  expect(rules("0x50000000")).toEqual(["warning svd-mismatch"]);
  expect(rules("0x50002000")).toEqual([]);
});

test("whatever numbers a header has, checking it does not fail, and no fix joins or splits lines", () => {
  const number = fc.oneof(
    fc.integer({ min: -2, max: 70 }),
    fc.constantFrom("0x40000000", "0xFFFFFFFFFFFFFFFF", "0x50000004"),
  );
  const name = fc
    .tuple(
      fc.constantFrom("DEV_CTRL", "DEV_STAT", "PMU", "LINK"),
      fc.constantFrom("", "_ON", "_RATE", "_RATE_LOW", "_SEL1", "_SEL2"),
    )
    .map((parts) => parts.join(""));
  const ending = fc.constantFrom("", "_MASK", "_SHIFT", "_OFFSET", "_BASE", "(n)");
  const operand = fc.oneof(
    number,
    fc.tuple(name, fc.constantFrom("_MASK", "_SHIFT", "_BASE")).map((parts) => parts.join("")),
  );
  const line = fc
    .tuple(name, ending, operand, fc.constantFrom("<<", "|", "+", "&"), operand, number)
    .map(([name, ending, a, operator, b, bit]) => `${name}${ending} (${a} ${operator} ${b}) /* Bits 1-${bit} */`);
  const plain = fc.tuple(name, ending, number).map(([name, ending, value]) => `${name}${ending} ${value}`);
  fc.assert(
    fc.property(fc.array(fc.oneof(line, plain), { minLength: 1, maxLength: 14 }), (lines) => {
      const { text, findings } = checked(lines.join("; "));
      for (const fix of findings.flatMap(({ fixes }) => fixes))
        expect(applied(text, fix).split("\n")).toHaveLength(text.split("\n").length);
    }),
    { seed: 18, numRuns: 300 },
  );
});

test("each instance may have a layout of its own for a register", () => {
  const field = (name: string, lsb: number) => `#define ${name}_Pos ${lsb}\n#define ${name}_Msk (3 << ${lsb})\n`;
  const text = (second: string) => `typedef struct { volatile unsigned CR, OPT; } TMR_Type;
#define TMR2 ((TMR_Type *)0x40000000)\n#define TMR15 ((TMR_Type *)0x40014000)\n${field("TMR2_OPT_MAP", 2)}${field(`${second}_OPT_MODE`, 1)}`;
  expect(inStruct(text("TMR15"))).toEqual([]);
  expect(inStruct(text("TMR2"))).toEqual(["warning field-overlap"]);
});

test("a register that has only an offset is held against the SVD's of that name and offset", () => {
  const text = (offset: string) => `#define CHIP_DEV_STAT_OFFSET ${offset}\n#define DEV_STAT_BUSY (1 << 5)\n`;
  expect(inStruct(text("0x04"), SVD)).toEqual(["warning svd-mismatch"]);
  expect(inStruct(text("0x40"), SVD)).toEqual([]);
});
