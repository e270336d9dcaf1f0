import { once } from "../../../base/memoize";
import { FrontEnd } from "../../c/front-end";
import type { Segment } from "../../c/segment";

/**
 * Many projects leave the Cortex-M core's header to their toolchain. These do to the registers what the architecture's
 * usual functions do. How many bits a priority has is the chip's secret, so a priority is not known.
 */
const TEXT = `
#define WORD(address) (*(volatile unsigned *)(address))
extern unsigned __not_known;
void NVIC_EnableIRQ(int n) { if (n >= 0) WORD(0xE000E100 + n / 32 * 4) = 1u << n % 32; }
void NVIC_DisableIRQ(int n) { if (n >= 0) WORD(0xE000E180 + n / 32 * 4) = 1u << n % 32; }
void NVIC_SetPriority(int n) { *(volatile unsigned char *)(n < 0 ? 0xE000ED24 + n : 0xE000E400 + n) = __not_known & 0xFF; }
void NVIC_SetPriorityGrouping(unsigned group) { WORD(0xE000ED0C) = 0x05FA0000 | (group & 7) << 8; }
unsigned SysTick_Config(unsigned period) {
  if (period - 1 > 0xFFFFFF) return 1;
  WORD(0xE000E014) = period - 1;
  NVIC_SetPriority(-1);
  WORD(0xE000E018) = 0;
  WORD(0xE000E010) = 7;
  return 0;
}
`;

export const standIns = once((): Segment => {
  const flags = { defines: [], forcedIncludes: [], findInclude: () => undefined };
  return new FrontEnd().read({ path: "<CMSIS>", text: TEXT }, flags, "c");
});
