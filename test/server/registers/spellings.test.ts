import { expect, test } from "vitest";
import { formatRange } from "../../../svd/bits";
import { analyse } from "../../analyse";

/** The register that `lvalue` is, learned from `header` alone. */
function learned(header: string, lvalue: string) {
  const { analysis } = analyse(`#include <stdint.h>\n${header.replace(/^ +/gm, "")}\nvoid f(int n) { n = ${lvalue}; }`);
  const { register } = analysis.accesses()[0]!;
  return {
    register,
    registerMap: analysis.registerMap,
    fields: register.fields.map((field) =>
      [field.name, formatRange(field), ...field.enumeratedValues.map(({ name, value }) => `${name}=${value}`)].join(
        " ",
      ),
    ),
    roles: Object.fromEntries(register.constants.map(({ name, role }) => [name, role])),
  };
}
const struct = (type: string, member: string, instance: string) =>
  `typedef struct { volatile uint32_t first, ${member}; } ${type};\n#define ${instance} ((${type} *)0x40001000)\n`;

test.each([
  [
    "shifted values and single bits",
    `${struct("PUMP_TypeDef", "CR", "PUMP1")}#define PUMP_CR_MODE_Pos 4\n#define PUMP_CR_MODE_Msk (3u << PUMP_CR_MODE_Pos)\n#define PUMP_CR_MODE PUMP_CR_MODE_Msk\n#define PUMP_CR_MODE_0 0x10\n#define PUMP_CR_MODE_FAST 0x20`,
    "PUMP1->CR",
    ["MODE 5:4 FAST=2"],
    {
      PUMP_CR_MODE_Pos: "position",
      PUMP_CR_MODE_Msk: "mask",
      PUMP_CR_MODE: "mask",
      PUMP_CR_MODE_0: "value",
      PUMP_CR_MODE_FAST: "value",
    },
  ],
  [
    "unshifted values, under a vendor's prefix",
    `${struct("ACME_PUMP_Type", "CR", "ACME_PUMP0")}#define PUMP_CR_MODE_Pos 1\n#define PUMP_CR_MODE_Msk (3 << 1)\n#define PUMP_CR_MODE_Slow 1\n#define PUMP_CR_MODE_Fast 2`,
    "ACME_PUMP0->CR",
    ["MODE 2:1 Slow=1 Fast=2"],
    { PUMP_CR_MODE_Slow: "unshifted-value", PUMP_CR_MODE_Fast: "unshifted-value" },
  ],
  [
    "a macro that takes the value",
    `${struct("PUMP_Type", "CR", "PUMP0")}#define PUMP_CR_RATE_MASK 0x700u\n#define PUMP_CR_RATE_SHIFT 8\n#define PUMP_CR_RATE(x) (((x) << 8) & 0x700u)`,
    "PUMP0->CR",
    ["RATE 10:8"],
    { PUMP_CR_RATE: "builder" },
  ],
  [
    "members that an offset macro ties to their constants",
    `${struct("pump_hw_t", "cr", "pump_hw")}#define PUMP_PUMPCR_OFFSET 4\n#define PUMP_PUMPCR_BITS 0xFF\n#define PUMP_PUMPCR_RATE_BITS 0x60\n#define PUMP_PUMPCR_RATE_LSB 5\n#define PUMP_PUMPCR_RATE_VALUE_TOP 3`,
    "pump_hw->cr",
    ["RATE 6:5 TOP=3"],
    { PUMP_PUMPCR_BITS: "other", PUMP_PUMPCR_RATE_VALUE_TOP: "unshifted-value" },
  ],
  [
    "the block under a register's definition",
    `#define PUMP_CONF_REG(i) (0x60000000 + (i) * 0x100 + 8)\n#define PUMP_RATE 3\n#define PUMP_RATE_M (PUMP_RATE_V << PUMP_RATE_S)\n#define PUMP_RATE_V 3\n#define PUMP_RATE_S 2
    #define PUMP_NEXT_REG(i) (0x60000000 + (i) * 0x100 + 12)\n#define PUMP_ON_V 1\n#define PUMP_ON_S 0`,
    "*(volatile uint32_t *)PUMP_CONF_REG(n)",
    ["RATE 3:2"],
    { PUMP_RATE: "unshifted-mask", PUMP_RATE_M: "mask", PUMP_RATE_S: "position" },
  ],
  [
    "base plus offset",
    "#define WORD(a) (*(volatile uint32_t *)(a))\n#define PUMP_O_CTL 0x30\n#define PUMP_CTL_ON 0x01\n#define PUMP_CTL_RATE_M 0xF0\n#define PUMP_CTL_RATE_S 4",
    "WORD(n + PUMP_O_CTL)",
    ["ON 0", "RATE 7:4"],
    { PUMP_CTL_RATE_M: "mask" },
  ],
  [
    "bit numbers on an 8-bit part",
    "#define _IO8(a) (*(volatile uint8_t *)((a) + 0x20))\n#define PUMPCR _IO8(5)\n#define PR0 0\n#define PR1 1\n#define PON 7\n#define PUMPSR _IO8(6)\n#define PBUSY 3",
    "PUMPCR",
    ["PR0 0", "PR1 1", "PON 7"],
    { PR1: "position" },
  ],
  [
    "enumerators and const objects",
    `${struct("Pump", "CR", "PUMP0")}enum { PUMP_CR_ON = 1 << 0 };\nstatic const uint32_t PUMP_CR_RATE_MASK = 0x30;`,
    "PUMP0->CR",
    ["ON 0", "RATE 5:4"],
    { PUMP_CR_ON: "mask", PUMP_CR_RATE_MASK: "mask" },
  ],
  [
    "a union of bit-fields and a word",
    "typedef struct { union { volatile uint32_t CR; struct { volatile uint32_t ON : 1, : 3, RATE : 2; } CR_b; }; volatile uint32_t SR; } Pump;\n#define PUMP0 ((Pump *)0x40001000)",
    "PUMP0->CR_b.RATE",
    ["ON 0", "RATE 5:4"],
    {},
  ],
])("%s", (_, header, lvalue, fields, roles) => expect(learned(header, lvalue)).toMatchObject({ fields, roles }));

test("qualifiers and comments", () => {
  const header = `#define __O volatile\ntypedef struct {\n  /** Starts the pump. */\n  __O uint32_t GO;\n  volatile const uint32_t SR; /*!< Status, Address offset: 0x04 */\n} Pump;
    #define PUMP0 ((Pump *)0x40001000)\n#define PUMP_SR_DRY (1u << 2) /* No water. Write 1 to clear. */`;
  expect(learned(header, "PUMP0->GO").register).toMatchObject({
    access: "write-only",
    description: "Starts the pump.",
    address: 0x40001000n,
  });
  expect(learned(header, "PUMP0->SR").register).toMatchObject({
    description: "Status",
    fields: [{ name: "DRY", onWrite: { value: "oneToClear", source: "prose" } }],
  });
});

test("a constant goes to the register with the longest name, and other families to none", () => {
  const header = `${struct("Pump", "CR, CR_EXT", "PUMP0")}#define PUMP_CR_ON (1 << 0)\n#define PUMP_CR_EXT_ON (1 << 1)\n#define PAGE_SHIFT 12\n#define PAGE_MASK 0xFFF`;
  const { registerMap } = learned(header, "PUMP0->CR");
  expect(["PUMP_CR_ON", "PUMP_CR_EXT_ON", "PAGE_MASK"].map((name) => registerMap.ownerOf(name)?.register.name)).toEqual(
    ["CR", "CR_EXT", undefined],
  );
});
