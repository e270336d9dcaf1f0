export const PART = "STM32Z901xx";

/** A project with only a header, for the invented chip of test/svd/stm32-data.ts. */
export const FIRMWARE = {
  "stm32z901xx.h": `typedef struct { volatile unsigned MODER, RESERVED[7], AFR[2]; } GPIO_TypeDef;
typedef struct { volatile unsigned CR1, RESERVED[10], ARR; } TIM_TypeDef;
#define GPIOA ((GPIO_TypeDef *)0x40020000)
#define TIM3 ((TIM_TypeDef *)0x40000400)
#define TIM_ARR_ARR_Pos 0
#define TIM_ARR_ARR_Msk (0xFFFFFFFFUL << TIM_ARR_ARR_Pos)
`,
  "main.c": `#include "stm32z901xx.h"

int main(void) {
  GPIOA->AFR[0] |= 7 << 8;
  TIM3->ARR = 100000;
}
`,
};
