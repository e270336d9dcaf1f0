import { expect, test } from "vitest";
import { learned } from "./learned";

const word = (name: string, address: number) => `#define ${name} (*(volatile uint32_t *)${address}u)\n`;
const block = (type: string, members: string, instance: string) =>
  `typedef struct { ${members} } ${type};\n#define ${instance} ((${type} *)0x40001000)\n`;
const ON = (stem: string) => `#define ${stem}_ON (1u << 3)\n`;

test.each([
  ["an instance's number", word("SER0_CTL_R", 0x4000c030) + "\n/* Bits */\n" + ON("SER_CTL"), "SER0_CTL_R"],
  ["an instance's letter", word("PORTB_PCR5", 0x4000c030) + "\n/* Bits */\n" + ON("PORT_PCR"), "PORTB_PCR5"],
  ["a letter for the number", word("PWM0_3_CTL_R", 0x4000c030) + "\n/* Bits */\n" + ON("PWM_X_CTL"), "PWM0_3_CTL_R"],
  [
    "the chip's prefix on the register alone",
    `#define QX_LINK_CTL_OFFSET 4\n${ON("LINK_CTL")}`,
    "*(volatile uint32_t *)(n + QX_LINK_CTL_OFFSET)",
  ],
  [
    "a prefix on the fields alone",
    `#define REG_MODE (*(volatile uint8_t *)0x80)\n#define REG_RATE (*(volatile uint8_t *)0x81)\n${ON("RF_MODE")}`,
    "REG_MODE",
  ],
  [
    "no prefix on either",
    block("usb_regs_t", "volatile uint32_t gctl, gintsts;", "USB") + ON("GINTSTS"),
    "USB->gintsts",
  ],
  [
    "a unit's initial and x",
    block("MOVER_Stream_TypeDef", "volatile uint32_t CR, NDTR;", "MOVER1_Stream2") + ON("MOVER_SxCR"),
    "MOVER1_Stream2->CR",
  ],
  [
    "a channel's register alone",
    block("PULSE_Type", "volatile uint32_t SC; struct { volatile uint32_t CnSC, CnV; } CH[2];", "PULSE0") +
      ON("PULSE_CnSC"),
    "PULSE0->CH[1].CnSC",
  ],
])("a field is tied to its register despite %s", (_, header, lvalue) =>
  expect(learned(header, `n = ${lvalue};`).fields).toEqual(["ON 3"]),
);

test("instances share their constants, and another register's is still a mistake", () => {
  const registers = ["SER0_CTL", "SER0_STAT", "SER1_CTL", "SER1_STAT"].map((name, i) => word(name, 0x40001000 + i * 4));
  const header = `${registers.join("")}\n/* Bits */\n${ON("SER_CTL")}#define SER_STAT_FULL (1u << 5)`;
  expect(learned(header, "SER1_CTL |= SER_CTL_ON; SER0_CTL |= SER_CTL_ON;").rules).toEqual([]);
  expect(learned(header, "SER1_CTL |= SER_STAT_FULL;").rules).toEqual(["wrong-register"]);
});

const HEADED = `${block("LINK_t", "volatile uint8_t CTRLA, INTCTRL, INTFLAGS;", "LINK0")}
  typedef enum { LINK_CMD_NONE_gc = (0 << 1), LINK_CMD_HALT_gc = (3 << 1) } LINK_CMD_t;

  /* LINK.CTRLA  bit masks and bit positions */
  #define LINK_CMD_gm 0x06
  #define LINK_CMD_gp 1

  /* LINK.INTCTRL  bit masks and bit positions */
  #define LINK_OVF_bm 0x01
  #define LINK_OVF_bp 0

  /* LINK.INTFLAGS  bit masks and bit positions */
  /* LINK_OVF  is already defined. */`;

test("a heading gives a register its constants, with their values and those that an earlier register has too", () => {
  expect(learned(HEADED, "LINK0->CTRLA = 0;").fields).toEqual(["CMD 2:1 NONE=0 HALT=3"]);
  expect(learned(HEADED, "LINK0->INTFLAGS = LINK_OVF_bm;")).toMatchObject({ fields: ["OVF 0"], rules: [] });
  expect(learned(HEADED, "LINK0->INTCTRL |= LINK_CMD_HALT_gc;").rules).toEqual(["wrong-register"]);
});

test.each([
  [
    "a mask with values and no shift",
    "#define CLK_CFG_XTAL_M 0x000007C0\n#define CLK_CFG_XTAL_8MHZ 0x00000400",
    ["XTAL 10:6 8MHZ=16"],
  ],
  ["a macro that places a value, alone", "#define CLK_CFG_DIV(n) (((n) & 3) << 4)", ["DIV 5:4"]],
  ["a mask of other fields", "#define CLK_CFG_INIT_MASK ((1 << 0) | (1 << 1))\n#define CLK_CFG_ON (1 << 4)", ["ON 4"]],
  [
    "a mask that keeps the other bits",
    "#define CLK_CFG_MODE_MASK 0xF8\n#define CLK_CFG_MODE_SEND 0x03",
    ["MODE_SEND 1:0"],
  ],
  [
    "values of a field that has no name",
    "#define CLK_CFG_IDLE 0x04\n#define CLK_CFG_TUNE 0x08\n#define CLK_CFG_SEND 0x0C\n#define CLK_CFG_ON 0x80",
    ["ON 7"],
  ],
])("the fields of %s", (_, constants, fields) =>
  expect(learned(word("CLK_CFG_R", 0x400f0060) + constants, "n = CLK_CFG_R;").fields).toEqual(fields),
);

test("each element of an array has the constants at its own offset", () => {
  const header = `#define GEN_OUT_OFFSET 0\n#define GEN_OUT_RUN_BITS 0x800\n#define GEN_OUT_RUN_LSB 11
    #define GEN_CORE_OFFSET 4\n#define GEN_CORE_PICK_BITS 3\n#define GEN_CORE_PICK_LSB 0
    ${block("gen_hw_t", "volatile uint32_t ctrl[2];", "gen_hw")}`;
  expect(learned(header, "gen_hw->ctrl[1] &= ~GEN_CORE_PICK_BITS;")).toMatchObject({ fields: ["PICK 1:0"], rules: [] });
});

test("an array's element has the constants of its number, counted as the header counts", () => {
  const constants = [1, 2].map((n) => `#define SYS_LINE${n}_SEL${n} (1u << 3)\n`).join("");
  const header = block("SYS_TypeDef", "volatile uint32_t LINE[2];", "SYS") + constants;
  expect(learned(header, "SYS->LINE[1] = 8; SYS->LINE[0] = 8;").listed).toEqual([
    "write SYS.LINE[1] 0x40001004 SEL2",
    "write SYS.LINE[0] 0x40001000 SEL1",
  ]);
});

test("where each register has its fields under it, their place counts for more than their names", () => {
  const entry = (register: string, field: string, offset: number) =>
    `#define IO_${register}_REG (0x3FF44000 + ${offset})\n#define IO_${field}_V 3\n#define IO_${field}_S ${offset}\n\n`;
  const header = entry("OUT", "OUT_DATA", 4) + entry("OUT_SET", "OUT_DATA_SET", 8);
  const fieldsOf = (name: string) => learned(header, `n = *(volatile uint32_t *)${name};`).fields;
  expect([fieldsOf("IO_OUT_REG"), fieldsOf("IO_OUT_SET_REG")]).toEqual([["DATA 5:4"], ["OUT_DATA_SET 9:8"]]);
});

test("an address that is a base plus a named offset has the fields of its kind, in an accessor too", () => {
  const header = `#define QX_CLK_CR_OFFSET 4\n#define QX_CLK_CR (0x40021000 + QX_CLK_CR_OFFSET)\n\n/* Bits */\n${ON("CLK_CR")}
    void modifyreg32(unsigned addr, uint32_t clearbits, uint32_t setbits);`;
  expect(learned(header, "*(volatile uint32_t *)QX_CLK_CR = 8; modifyreg32(QX_CLK_CR, 8, 0);").listed).toEqual([
    "write QX_CLK_CR 0x40021004 ON",
    "modify QX_CLK_CR 0x40021004 ON",
  ]);
});

test("a field's own name may end like a position's", () => {
  const family = (name: string, lsb: number) =>
    `#define UHCI_${name} 7\n#define UHCI_${name}_V 7\n#define UHCI_${name}_S ${lsb}\n`;
  const header = `#define UHCI_CONF_REG 0x60000000\n${family("WAIT", 0)}${family("WAIT_SHIFT", 8)}`;
  expect(learned(header, "n = *(volatile uint32_t *)UHCI_CONF_REG;")).toMatchObject({
    fields: ["WAIT 2:0", "WAIT_SHIFT 10:8"],
    rules: [],
  });
});

test("of a bit's name for reading and its name for writing, the one in the code is meant", () => {
  const header = `${word("BUS_MCS_R", 0x40020004)}#define BUS_MCS_ERROR 0x00000002 // Error\n#define BUS_MCS_START 0x00000002 // Generate START\n`;
  expect(learned(header, "BUS_MCS_R = BUS_MCS_START; n = BUS_MCS_R & BUS_MCS_ERROR;").listed).toEqual([
    "write BUS_MCS_R 0x40020004 START",
    "read BUS_MCS_R 0x40020004 ERROR",
  ]);
});

test("a register with its peripheral's name does not own all that peripheral's constants", () => {
  const header = `${word("ADC_CTL_REG", 0x26)}#define ADC_CTL_ON (1u << 7)\n${word("ADC_REG", 0x24)}\n/* Settings */\n#define ADC_RATE_MASK 0xF8`;
  expect(learned(header, "ADC_CTL_REG = (ADC_CTL_REG & ADC_RATE_MASK) | n;").rules).toEqual([]);
});

test("a positive edge is no position", () => {
  const header = `${word("TIMER_CTL_R", 0x40030000)}#define TIMER_CTL_EVENT_M 0x0C\n#define TIMER_CTL_EVENT_POS 0x00\n#define TIMER_CTL_EVENT_NEG 0x04`;
  expect(learned(header, "TIMER_CTL_R |= TIMER_CTL_EVENT_POS;")).toMatchObject({
    fields: ["EVENT 3:2 POS=0 NEG=1"],
    rules: [],
  });
});

test("the bits that an eUSCI's modes share are tied to each of its registers", () => {
  const header = `#define sfrw(name) extern volatile unsigned name\nsfrw(UCB0CTLW0);\nsfrw(UCA0IFG);
    #define UCSWRST (0x0001)\n#define UCTXSTT (0x0002)\n#define UCTXIFG (0x0002)\n#define UCTXIFG3 (0x2000)`;
  expect(learned(header, "UCB0CTLW0 |= UCSWRST;").fields).toEqual(["UCSWRST 0", "UCTXSTT 1"]);
  expect(learned(header, "n = UCA0IFG;").fields).toEqual(["UCTXIFG 1"]);
});

test("a plain address on the private bus has the fields of its name", () => {
  const header = `#define QX_DEBUG_CR 0xE0042004\n${ON("DEBUG_CR")}`;
  expect(learned(header, "*(volatile uint32_t *)QX_DEBUG_CR |= 8;").listed).toEqual([
    "modify QX_DEBUG_CR 0xE0042004 ON",
  ]);
});
