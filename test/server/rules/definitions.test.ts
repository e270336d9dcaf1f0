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

const inStruct = (text: string) => check(analyse(text).analysis).map(({ severity, rule }) => `${severity} ${rule}`);

test("a comment that alone gives another offset is only a note", () => {
  const struct = (...offsets: number[]) =>
    `typedef struct {\n${offsets.map((each, i) => `volatile unsigned R${i}; /* Offset: 0x${each.toString(16)} */`).join("\n")}\n} Pump;`;
  expect(inStruct(struct(0, 0, 8))).toEqual(["info layout-mismatch"]);
  expect(inStruct(struct(0, 8, 12))).toEqual(["warning layout-mismatch"]);
});

test("a union may show a register as each mode lays it out", () => {
  const text = (mode: string) => `typedef union {
  struct { unsigned short BAUD : 16; } bit;
  struct { unsigned short BAUD : 13; unsigned short FP : 3; } FRAC;
  unsigned short reg;
} PORT_BAUD_Type;
typedef struct { volatile PORT_BAUD_Type BAUD; volatile unsigned short DATA; } Port;
#define PORT ((Port *)0x42000000)
#define PORT_BAUD_BAUD_Pos 0\n#define PORT_BAUD_BAUD_Msk 0xFFFF\n${mode}`;
  expect(inStruct(text("#define PORT_BAUD_FRAC_BAUD_Pos 0\n#define PORT_BAUD_FRAC_BAUD_Msk 0x1FFF"))).toEqual([]);
  expect(inStruct(text(""))).toEqual(["warning layout-mismatch"]);
});
