import fs from "node:fs";
import type { Fixture } from "../../analyse";

const example = (file: string) => fs.readFileSync(new URL(`../../../examples/${file}`, import.meta.url), "utf8");

/** The example's header and SVD. */
export const DEMO: Fixture = { headers: { "chip.h": example("include/demo405.h") }, svd: example("demo405.svd") };

export const SVD_ONLY: Fixture = {
  headers: { "chip.h": "#define REG(address) (*(volatile unsigned *)(address))\n" },
  svd: DEMO.svd,
};

/** One register, `DEV->CTL`, with these constants. */
export function chipWith(constants: string, type = "uint32_t"): Fixture {
  const header = `#include <stdint.h>
typedef struct { volatile ${type} CTL; } DEV_Type;
#define DEV ((DEV_Type *)0x40001000)
#define BIT(n) (1u << (n))
${constants}
`;
  return { headers: { "chip.h": header } };
}

export const UNSHIFTED = chipWith(`
#define DEV_CTL_ON_Pos 0
#define DEV_CTL_ON_Msk (1u << DEV_CTL_ON_Pos)
#define DEV_CTL_PULL_Pos 2
#define DEV_CTL_PULL_Msk (3u << DEV_CTL_PULL_Pos)
#define DEV_CTL_PULL_Down 1u
#define DEV_CTL_PULL_Up 3u
#define DEV_CTL_MUX_Pos 8
#define DEV_CTL_MUX_Msk (7u << DEV_CTL_MUX_Pos)
#define DEV_CTL_MUX(x) (((x) << DEV_CTL_MUX_Pos) & DEV_CTL_MUX_Msk)
#define PUT(field, value) (((value) << field##_Pos) & field##_Msk)`);

export const BIT_NUMBERS: Fixture = {
  headers: {
    "chip.h": `#define MODE (*(volatile unsigned char *)0xC1)
#define RXEN 4
#define TXEN 3
#define WIDE 0
#define _BV(bit) (1 << (bit))
`,
  },
};

export const BIT_FIELDS: Fixture = {
  headers: {
    "chip.h": `#include <stdint.h>
typedef union { struct { uint16_t ID : 6, : 2, GEN : 4, reserved : 4; } bit; uint16_t reg; } CLK_CTRL_Type;
typedef struct { volatile uint32_t TXD; /* Transmit pin */ volatile uint32_t RXD; } CLK_PINS_Type;
typedef struct { volatile CLK_CTRL_Type CTRL; uint16_t RESERVED; CLK_PINS_Type PINS; } CLK_Type;
#define CLK ((CLK_Type *)0x40000C00)
#define CLK_CTRL_GEN_Pos 8
#define CLK_CTRL_GEN_Msk (0xFu << CLK_CTRL_GEN_Pos)
#define CLK_CTRL_GEN_SLOW_Val 3u
#define CLK_CTRL_GEN_SLOW (CLK_CTRL_GEN_SLOW_Val << CLK_CTRL_GEN_Pos)
`,
  },
};

export function inFunction(code: string): string {
  return `#include "chip.h"\nvoid f(unsigned x, int s) {\n${code}\n}\n`;
}
